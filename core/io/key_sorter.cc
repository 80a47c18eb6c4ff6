#include "core/io/key_sorter.h"

#include <endian.h>

#include <algorithm>
#include <queue>

#include "core/base/hash.h"
#include "core/base/output.h"
#include "core/io/binary_encoding.h"

namespace rjl {
namespace {

constexpr size_t kSmallestRunBuffer = 4096;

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

struct SortedEntry {
  uint64_t digit;
  const KeySorter::Entry* entry;
};

/// Eight bytes of the key, filled up with zeros, as a number that has their order.
uint64_t digit_at(std::string_view key, size_t offset) {
  uint64_t digit = 0;
  if (offset < key.size()) key.copy(reinterpret_cast<char*>(&digit), sizeof digit, offset);
  return be64toh(digit);
}

/// Sorts by the digits, and entries with the same digit by their keys from `offset` on. Most
/// comparisons thus read no key, which would seldom be in the processor's cache.
void sort_by_digits(std::span<SortedEntry> entries, size_t offset) {
  constexpr size_t kFewestForDigits = 24;
  constexpr size_t kDeepestOffset = 256;
  if (!std::ranges::is_sorted(entries, {}, &SortedEntry::digit))
    std::ranges::sort(entries, {}, &SortedEntry::digit);
  for (size_t first = 0, end = 0; first < entries.size(); first = end) {
    while (end < entries.size() && entries[end].digit == entries[first].digit) ++end;
    const std::span<SortedEntry> alike = entries.subspan(first, end - first);
    if (alike.size() < kFewestForDigits || offset > kDeepestOffset) {
      std::ranges::sort(alike, [](const auto& a, const auto& b) { return *a.entry < *b.entry; });
      continue;
    }
    for (SortedEntry& each : alike) each.digit = digit_at(each.entry->key, offset);
    sort_by_digits(alike, offset + sizeof(uint64_t));
  }
}

void append_entry(const KeySorter::Entry& entry, Output& run) {
  const auto bytes_of = [](const auto& value) {
    return std::string_view(reinterpret_cast<const char*>(&value), sizeof value);
  };
  const auto size = static_cast<uint32_t>(entry.key.size());
  run.write(bytes_of(entry.rank), bytes_of(entry.number), bytes_of(size), entry.key);
}

Output output_to(Spool& spool) {
  return Output([&spool](std::string_view bytes) { spool.append(bytes); });
}

}  // namespace

void KeySorter::add(std::string_view key, uint64_t number) {
  entries_.push_back({order_ == Order::any ? hash_text(key) : 0, store(key), number});
  // Growing the vector and sorting it each take more room for a while.
  bytes_ += key.size() + 2 * sizeof(Entry);
  if (bytes_ > most_bytes_) end_run();
}

std::string_view KeySorter::store(std::string_view key) {
  if (!run_ends_.empty() && reused_.empty()) reused_.resize(most_bytes_ / 2);
  if (key.size() >= reused_.size() - reused_size_) return keys_.copy(key);
  char* const copy = &reused_[std::exchange(reused_size_, reused_size_ + key.size())];
  return {copy, copy_text(copy, key)};
}

void KeySorter::end_run() {
  LargeVector<SortedEntry> sorted;
  sorted.reserve(entries_.size());
  for (const Entry& entry : entries_) sorted.push_back({entry.rank, &entry});
  sort_by_digits(sorted, 0);
  Output run = output_to(runs_);
  for (const SortedEntry& each : sorted) append_entry(*each.entry, run);
  run.flush();
  run_ends_.push_back(runs_.size());
  entries_.clear();
  keys_.reset();
  bytes_ = reused_size_ = 0;
}

bool KeySorter::all_of(FunctionRef<bool(const Entry&)> visit) {
  constexpr size_t kFewestMergedAtOnce = 16;
  if (run_ends_.empty()) {
    std::ranges::sort(entries_);
    return std::ranges::all_of(entries_, visit);
  }
  if (!entries_.empty()) end_run();
  entries_ = LargeVector<Entry>();
  reused_ = LargeVector<char>();
  const size_t most_runs = std::max(most_bytes_ / kSmallestRunBuffer, kFewestMergedAtOnce);
  while (run_ends_.size() > most_runs) merge_groups_of(most_runs);
  return merge_runs(0, run_ends_.size(), visit);
}

/// Replaces each `count` runs by one.
void KeySorter::merge_groups_of(size_t count) {
  Spool merged(large_size_);
  Output run = output_to(merged);
  std::vector<uint64_t> ends;
  for (size_t first = 0; first < run_ends_.size(); first += count) {
    merge_runs(first, std::min(first + count, run_ends_.size()), [&](const Entry& entry) {
      append_entry(entry, run);
      return true;
    });
    run.flush();
    ends.push_back(merged.size());
  }
  runs_ = std::move(merged);
  run_ends_ = std::move(ends);
}

bool KeySorter::merge_runs(size_t first, size_t end, FunctionRef<bool(const Entry&)> visit) const {
  const size_t buffer_size =
      std::clamp(most_bytes_ / (end - first), kSmallestRunBuffer, kUsualLargeSize);
  const auto comes_later = [](const RunReader* a, const RunReader* b) {
    return a->entry() > b->entry();
  };
  std::priority_queue<RunReader*, std::vector<RunReader*>, decltype(comes_later)> next;
  std::vector<RunReader> readers;
  readers.reserve(end - first);
  for (size_t run = first; run < end; ++run) {
    readers.emplace_back(runs_, run == 0 ? 0 : run_ends_[run - 1], run_ends_[run], buffer_size)
        .advance();
    next.push(&readers.back());
  }
  while (!next.empty()) {
    RunReader* const reader = next.top();
    next.pop();
    // Neighbours often come from the same run, and then need no change of the queue.
    bool has_more = true;
    do {
      if (!visit(reader->entry())) return false;
      has_more = reader->advance();
    } while (has_more && (next.empty() || !comes_later(reader, next.top())));
    if (has_more) next.push(reader);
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
