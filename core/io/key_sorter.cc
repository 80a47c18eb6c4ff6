#include "core/io/key_sorter.h"

#include <algorithm>
#include <queue>

#include "core/base/hash.h"
#include "core/io/binary_encoding.h"

namespace rjl {
namespace {

/// Reads the entries of one sorted run back from the spool.
class RunReader {
 public:
  RunReader(const Spool& runs, uint64_t begin, uint64_t end, size_t buffer_size)
      : runs_(runs), offset_(begin), end_(end), buffer_size_(buffer_size) {}

  const KeySorter::Entry& entry() const { return entry_; }

  /// False at the end of the run.
  bool advance() {
    if (offset_ == end_) return false;
    entry_.rank = take<uint32_t>();
    entry_.number = take<uint64_t>();
    entry_.key = take(take<uint32_t>());
    return true;
  }

 private:
  std::string_view take(size_t size) {
    if (ahead_.size() < size)
      ahead_ = runs_.view(offset_, std::min<uint64_t>(std::max(size, buffer_size_), end_ - offset_),
                          buffer_);
    offset_ += size;
    return take_front(ahead_, size);
  }

  template <class T>
  T take() {
    std::string_view bytes = take(sizeof(T));
    return decode_value<T>(bytes);
  }

  const Spool& runs_;
  uint64_t offset_;
  uint64_t end_;
  size_t buffer_size_;
  std::string buffer_;
  std::string_view ahead_;
  KeySorter::Entry entry_{};
};

}  // namespace

void KeySorter::add(std::string_view key, uint64_t number) {
  entries_.push_back({order_ == Order::any ? hash_text(key) : 0, keys_.copy(key), number});
  bytes_ += key.size() + sizeof(Entry);
  if (bytes_ > most_bytes_) end_run();
}

void KeySorter::end_run() {
  std::ranges::sort(entries_);
  std::string bytes;
  for (const Entry& entry : entries_) {
    bytes.clear();
    encode_value(bytes, entry.rank);
    encode_value(bytes, entry.number);
    encode_text(bytes, entry.key);
    runs_.append(bytes);
  }
  run_ends_.push_back(runs_.size());
  entries_.clear();
  keys_.reset();
  bytes_ = 0;
}

bool KeySorter::all_of(FunctionRef<bool(const Entry&)> visit) {
  if (run_ends_.empty()) {
    std::ranges::sort(entries_);
    return std::ranges::all_of(entries_, visit);
  }
  if (!entries_.empty()) end_run();
  return merge_runs(visit);
}

bool KeySorter::merge_runs(FunctionRef<bool(const Entry&)> visit) const {
  constexpr size_t kSmallestBuffer = 512;
  const size_t buffer_size = std::max(most_bytes_ / run_ends_.size(), kSmallestBuffer);
  const auto comes_later = [](const RunReader* a, const RunReader* b) {
    return a->entry() > b->entry();
  };
  std::priority_queue<RunReader*, std::vector<RunReader*>, decltype(comes_later)> next;
  std::vector<RunReader> readers;
  readers.reserve(run_ends_.size());
  uint64_t begin = 0;
  for (const uint64_t end : run_ends_) {
    readers.emplace_back(runs_, std::exchange(begin, end), end, buffer_size).advance();
    next.push(&readers.back());
  }
  while (!next.empty()) {
    RunReader* const reader = next.top();
    next.pop();
    if (!visit(reader->entry())) return false;
    if (reader->advance()) next.push(reader);
  }
  return true;
}

void KeySorter::for_each_repeated(FunctionRef<void(const Entry&)> visit) {
  std::string last_key;
  std::optional<uint64_t> last_number;
  all_of([&](const Entry& entry) {
    if (last_number && entry.key == last_key) visit({entry.rank, last_key, *last_number});
    last_key = entry.key;
    last_number = entry.number;
    return true;
  });
}

}  // namespace rjl
