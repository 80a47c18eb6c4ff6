#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace rjl {

/// Like std::optional<std::string_view>, but no larger than a string_view.
class OptionalText {
 public:
  constexpr OptionalText() = default;
  // NOLINTNEXTLINE(google-explicit-constructor)
  constexpr OptionalText(std::string_view text) : text_(text.data() ? text : "") {}

  constexpr explicit operator bool() const { return text_.data() != nullptr; }
  /// Returns empty text if the text is absent.
  constexpr std::string_view operator*() const { return text_; }
  constexpr const std::string_view* operator->() const { return &text_; }

  constexpr bool operator==(const OptionalText& other) const {
    return static_cast<bool>(*this) == static_cast<bool>(other) && text_ == other.text_;
  }

 private:
  std::string_view text_;
};

// These know ASCII only, whatever locale the host has set.
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_hex_digit(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F');
}
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_letter(char c) { return is_lower(c) || is_upper(c); }
constexpr bool is_alphanumeric(char c) { return is_letter(c) || is_digit(c); }
constexpr bool is_space(char c) { return c == ' ' || c == '\n' || c == '\r' || c == '\t'; }
constexpr char to_lower(char c) { return is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c; }
constexpr char to_upper(char c) { return is_lower(c) ? static_cast<char>(c - 'a' + 'A') : c; }

/// The characters beyond ASCII that show as a space, or as nothing.
constexpr bool is_unicode_space(char32_t code) {
  return code == 0xa0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200b) || code == 0x2028 ||
         code == 0x2029 || code == 0x202f || code == 0x205f || code == 0x2060 || code == 0x3000 ||
         code == 0xfeff;
}

/// The characters that change the order in which text is shown: Unicode's Bidi_Control.
constexpr bool is_bidi_control(char32_t code) {
  return code == 0x61c || code == 0x200e || code == 0x200f || (code >= 0x202a && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069);
}

constexpr bool contains(std::string_view text, char c) {
  return text.find(c) != std::string_view::npos;
}
constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// Whether every character passes `test`. False for empty text.
template <class Test>
constexpr bool consists_of(std::string_view text, Test test) {
  return !text.empty() && std::ranges::all_of(text, test);
}

template <class... Pieces>
std::string concat(const Pieces&... pieces) {
  std::string text;
  ((text += pieces), ...);
  return text;
}

constexpr bool is_shorter_or_less(std::string_view a, std::string_view b) {
  return a.size() != b.size() ? a.size() < b.size() : a < b;
}

std::string lower_case(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);

/// The text before the first `separator`, or all of it.
inline std::string_view before(std::string_view text, char separator) {
  return text.substr(0, text.find(separator));
}

/// The text after the first `separator`, or empty text if there is no separator.
inline std::string_view after(std::string_view text, char separator) {
  const size_t at = text.find(separator);
  return text.substr(at == std::string_view::npos ? text.size() : at + 1);
}

/// Removes the first `size` bytes from `text`, which must have that many, and returns them.
inline std::string_view take_front(std::string_view& text, size_t size) {
  return std::exchange(text, text.substr(size)).substr(0, size);
}

inline std::string_view without_sign(std::string_view number) {
  return number.substr(number.starts_with('-') || number.starts_with('+'));
}

/// The number of characters to add, drop, change or swap, to turn one text into the other.
size_t edit_distance(std::string_view a, std::string_view b);

std::optional<uint64_t> parse_unsigned(std::string_view digits, int radix = 10);
std::string hexadecimal(uint64_t number, int digits);

/// Makes text safe to print on one line. It escapes control characters, unusual spaces and
/// characters that reorder text, removes the login from a URL that has a password, and cuts long
/// text short.
std::string printable(std::string_view text);
inline std::string quote(std::string_view text) { return concat('"', printable(text), '"'); }

/// Copies `size` bytes, at most twice `kWidth`, as two blocks that may overlap.
template <size_t kWidth>
[[gnu::always_inline]] inline void copy_both_ends(char* out, const char* in, size_t size) {
  std::memcpy(out, in, kWidth);
  std::memcpy(out + size - kWidth, in + size - kWidth, kWidth);
}

/// Returns the end of the copy. Most texts are short, and for those two moves cost less than a call
/// of memcpy. With memcpy alone, to-rdf and compact of 200,000 triples take 2% longer.
[[gnu::always_inline]] inline char* copy_text(char* out, std::string_view text) {
  const char* const in = text.data();
  const size_t size = text.size();
  if (size > 32) {
    std::memcpy(out, in, size);
  } else if (size >= 16) {
    copy_both_ends<16>(out, in, size);
  } else if (size >= 8) {
    copy_both_ends<8>(out, in, size);
  } else if (size >= 4) {
    copy_both_ends<4>(out, in, size);
  } else if (size > 0) {
    copy_both_ends<1>(out, in, size);
    out[size / 2] = in[size / 2];
  }
  return out + size;
}

}  // namespace rjl
