// https://www.rfc-editor.org/rfc/rfc9112#section-5 and
// https://www.rfc-editor.org/rfc/rfc9110#section-5
#include "core/load/header_reader.h"

#include "core/base/text.h"

namespace rjl::load {
namespace {

/// Whether the field is one that we read and that is not a list. Only its first line counts.
bool has_one_value(std::string_view name) {
  constexpr std::string_view kNames[] = {"age",     "content-type",  "date",    "etag",
                                         "expires", "last-modified", "location"};
  return std::ranges::find(kNames, name) != std::end(kNames);
}

// RFC 9110, section 5.5
std::string field_value(std::string_view written) {
  std::string value(written);
  std::ranges::replace_if(
      value, [](char c) { return c == '\0' || c == '\r' || c == '\n'; }, ' ');
  return std::string(trim(value));
}

}  // namespace

void HeaderReader::take_line(std::string_view line) {
  if (line.starts_with("HTTP/") && (has_ended_ || headers_.empty())) {
    // What came before was an interim response.
    *this = {};
  } else if (has_ended_) {
    // RFC 9110, section 6.5.1: a trailer is no header.
  } else if (line.starts_with(' ') || line.starts_with('\t')) {
    // RFC 9112, section 5.2
    if (const std::string more = field_value(line); latest_ && !more.empty())
      *latest_ += concat(latest_->empty() ? "" : " ", more);
  } else if (contains(line, ':')) {
    const auto [field, is_new] = headers_.try_emplace(lower_case(trim(before(line, ':'))));
    latest_ = !is_new && has_one_value(field->first) ? nullptr : &field->second;
    if (latest_) *latest_ += concat(latest_->empty() ? "" : ", ", field_value(after(line, ':')));
  } else {
    has_ended_ = trim(line).empty();
    latest_ = nullptr;
  }
}

}  // namespace rjl::load
