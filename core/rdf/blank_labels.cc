#include "core/rdf/blank_labels.h"

#include <charconv>

#include "core/base/error.h"
#include "core/base/text.h"

namespace rjl::rdf {
namespace {

constexpr std::string_view kEscapedMark = "0Z";

constexpr char kAfterBatch = 'p';

bool is_like_count(std::string_view text) {
  return consists_of(before(text, kAfterBatch), is_digit) &&
         (!contains(text, kAfterBatch) || consists_of(after(text, kAfterBatch), is_digit));
}

std::string escaped(std::string_view label) {
  std::string text(kEscapedMark);
  for (const char c : label) {
    if (is_alphanumeric(c) && c != 'Z') {
      text += c;
    } else {
      text += concat('Z', hexadecimal(static_cast<unsigned char>(c), 2));
    }
  }
  return text;
}

}  // namespace

BlankLabels BlankLabels::private_to(std::string_view stem) {
  BlankLabels labels;
  labels.fresh_prefix_ = concat(stem, "n");
  labels.written_prefix_ = concat(stem, "x");
  return labels;
}

BlankLabels BlankLabels::keeping_written(std::string_view prefix) {
  BlankLabels labels;
  // The letter keeps node 11 of "part1" apart from node 1 of "part11".
  labels.fresh_prefix_ = concat(prefix, "n");
  return labels;
}

BlankLabels BlankLabels::verbatim(std::string_view prefix) {
  BlankLabels labels = keeping_written(prefix);
  labels.is_verbatim_ = true;
  return labels;
}

BlankLabels BlankLabels::for_input(size_t number) const {
  BlankLabels labels = *this;
  for (std::string* prefix : {&labels.fresh_prefix_, &labels.written_prefix_}) {
    if (!prefix->empty()) *prefix += concat(std::to_string(number), "f");
  }
  return labels;
}

void BlankLabels::begin_batch(uint64_t number) {
  if (batch_.empty()) count_outside_ = count_;
  batch_ = number == 0 ? "" : concat(std::to_string(number), kAfterBatch);
  count_ = number == 0 ? count_outside_ : 0;
}

std::string_view BlankLabels::fresh(Arena& arena) {
  char digits[24];
  const char* const end = std::to_chars(digits, std::end(digits), ++count_).ptr;
  return arena.join(fresh_prefix_, batch_, std::string_view(digits, end));
}

std::string_view BlankLabels::for_written(std::string_view label, Arena& arena,
                                          Position position) const {
  if (!is_verbatim_ && (!consists_of(label, is_alphanumeric) || label.starts_with(kEscapedMark))) {
    return arena.join(written_prefix_, escaped(label));
  }
  if (written_prefix_.empty() && label.starts_with(fresh_prefix_) &&
      is_like_count(label.substr(fresh_prefix_.size()))) {
    throw Error(ErrorCode::invalid_option,
                concat("the label _:", printable(label),
                       " could meet a generated one; choose another ", option_hint("blankPrefix")),
                position);
  }
  return arena.join(written_prefix_, label);
}

}  // namespace rjl::rdf
