#include "core/json/grouped_values.h"

#include "core/base/text.h"
#include "core/io/binary_encoding.h"
#include "core/json/record_splitter.h"
#include "core/json/writer.h"

namespace rjl::json {
namespace {

constexpr int kRankDigits = 12;

}  // namespace

void GroupedValues::add(std::string_view key, const Value& value) {
  std::string begin;
  encode_value(begin, texts_.size());
  Writer(output_, Layout::one_line).write(Value::array({&value, 1}));
  output_.flush();
  keys_.add(key, texts_.size());
  texts_.append(begin);
}

bool GroupedValues::all_values(std::span<const uint64_t> ends, Series<Value>::Visitor visit) {
  Reporter silent = Reporter::silent();
  std::string buffer;
  return std::ranges::all_of(ends, [&](uint64_t end) {
    bool goes_on = true;
    RecordSplitter text({SIZE_MAX, large_size_}, silent,
                        [&](const Value& value) { goes_on = visit(value); });
    std::string_view encoded = texts_.view(end, sizeof end, buffer);
    const auto begin = decode_value<uint64_t>(encoded);
    texts_.replay(begin, end - begin, [&](std::string_view piece) { text.feed(piece); });
    return goes_on;
  });
}

/// Adds each key to `sorted`, behind the offset of its first value in digits that sort as numbers.
void GroupedValues::sort_by_arrival(KeySorter& sorted) {
  std::string ranked;
  keys_.all_of([&](const KeySorter::Entry& entry) {
    if (ranked.empty() || std::string_view(ranked).substr(kRankDigits) != entry.key)
      ranked = concat(hexadecimal(entry.number, kRankDigits), entry.key);
    sorted.add(ranked, entry.number);
    return true;
  });
}

bool GroupedValues::all_groups(bool as_array, Series<Member>::Visitor visit) {
  KeySorter sorted(KeySorter::Order::by_key, large_size_);
  sort_by_arrival(sorted);
  std::string key;
  std::vector<uint64_t> ends;
  const auto visit_group = [&] {
    const auto visit_value = [&](const Value& value) {
      return visit({std::string_view(key).substr(kRankDigits), {}, value});
    };
    if (ends.size() == 1 && !as_array) return all_values(ends, visit_value);
    Arena arena;
    return visit_value(Value::lazy(
        make_series<Value>(arena, [&](auto visit_item) { return all_values(ends, visit_item); })));
  };
  const bool goes_on = sorted.all_of([&](const KeySorter::Entry& entry) {
    if (entry.key != key && !ends.empty()) {
      if (!visit_group()) return false;
      ends.clear();
    }
    key = entry.key;
    ends.push_back(entry.number);
    return true;
  });
  return goes_on && (ends.empty() || visit_group());
}

}  // namespace rjl::json
