#include "core/base/text.h"

#include <charconv>
#include <numeric>

#include "core/base/utf8.h"

namespace rjl {
namespace {

/// The length of the `user:password@` that the rest of a URL starts with, or 0.
size_t length_of_login(std::string_view after_slashes) {
  const std::string_view authority = after_slashes.substr(0, after_slashes.find_first_of("/?#\""));
  const size_t length = authority.rfind('@') + 1;
  return contains(authority.substr(0, length), ':') ? length : 0;
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = to_lower(c);
  return lower;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, to_lower, to_lower);
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (; !text.empty(); text = after(text, separator)) parts.push_back(before(text, separator));
  return parts;
}

size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<size_t>> steps(a.size() + 1, std::vector<size_t>(b.size() + 1));
  std::iota(steps[0].begin(), steps[0].end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    steps[i][0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      steps[i][j] = std::min(
          {steps[i - 1][j] + 1, steps[i][j - 1] + 1, steps[i - 1][j - 1] + (a[i - 1] != b[j - 1])});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        steps[i][j] = std::min(steps[i][j], steps[i - 2][j - 2] + 1);
    }
  }
  return steps[a.size()][b.size()];
}

std::optional<uint64_t> parse_unsigned(std::string_view digits, int radix) {
  uint64_t number = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, number, radix);
  if (error != std::errc() || stop != end) return std::nullopt;
  return number;
}

std::string hexadecimal(uint64_t number, int digits) {
  std::string text;
  while (digits-- > 0) text += "0123456789abcdef"[(number >> (4 * digits)) & 15];
  return text;
}

std::string printable(std::string_view text) {
  constexpr size_t kLongest = 200;
  std::string shown;
  while (!text.empty() && shown.size() < kLongest) {
    const utf8::Character next = utf8::decode(text);
    if (next.length == 0) {
      shown += concat("\\x", hexadecimal(static_cast<unsigned char>(text[0]), 2));
    } else if (next.code == '\n') {
      shown += "\\n";
    } else if (next.code < 0x20 || (next.code >= 0x7f && next.code < 0xa0) ||
               is_unicode_space(next.code) || is_bidi_control(next.code)) {
      shown += concat("\\u", hexadecimal(next.code, 4));
    } else {
      shown += text.substr(0, next.length);
    }
    text.remove_prefix(std::max<size_t>(next.length, 1));
    if (shown.ends_with("://")) text.remove_prefix(length_of_login(text));
  }
  return text.empty() ? shown : shown + "...";
}

}  // namespace rjl
