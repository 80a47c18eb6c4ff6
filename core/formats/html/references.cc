// https://html.spec.whatwg.org/multipage/parsing.html#character-reference-state
#include "core/formats/html/references.h"

#include <unordered_map>

#include "core/base/text.h"
#include "core/base/text_decoder.h"
#include "core/base/utf8.h"
#include "core/formats/html/reference_names.h"

namespace rjl::html {
namespace {

/// From a name, with its semicolon if it needs one, to the code points in hexadecimal.
using ReferenceIndex = std::unordered_map<std::string_view, std::string_view>;

const ReferenceIndex& reference_index() {
  // Never freed, since a host may use Raptor while it exits.
  static const ReferenceIndex& kIndex = *[] {
    auto* const index = new ReferenceIndex;
    for (const std::string_view entry : split(kReferenceNames, ' '))
      index->emplace(before(entry, '='), after(entry, '='));
    return index;
  }();
  return kIndex;
}

// Each of these takes what follows an ampersand, and gives the length of the reference, or 0.

size_t append_named(std::string& decoded, std::string_view text, Within within) {
  constexpr size_t kLongestReference = 32;
  text = text.substr(0, kLongestReference + 1);
  size_t length = std::ranges::find_if_not(text, is_alphanumeric) - text.begin();
  length += text.substr(length).starts_with(';');
  for (; length > 1; --length) {
    const auto found = reference_index().find(text.substr(0, length));
    if (found == reference_index().end()) continue;
    const bool runs_on = text[length - 1] != ';' && length < text.size() &&
                         (text[length] == '=' || is_alphanumeric(text[length]));
    if (runs_on && within == Within::attribute) return 0;
    for (const std::string_view code : split(found->second, '+'))
      utf8::append(decoded, static_cast<char32_t>(parse_unsigned(code, 16).value_or(0)));
    return length;
  }
  return 0;
}

size_t append_numeric(std::string& decoded, std::string_view text) {
  const bool is_hexadecimal = text.starts_with("#x") || text.starts_with("#X");
  const size_t start = is_hexadecimal ? 2 : 1;
  const size_t end = std::min(
      text.find_first_not_of(is_hexadecimal ? "0123456789abcdefABCDEF" : "0123456789", start),
      text.size());
  if (end == start) return 0;
  const auto code = static_cast<char32_t>(std::min<uint64_t>(
      parse_unsigned(text.substr(start, end - start), is_hexadecimal ? 16 : 10).value_or(0),
      UINT32_MAX));
  if (code >= 0x80 && code < 0xa0) {
    const auto byte = static_cast<char>(code);
    decoded += TextDecoder::tolerant_of("windows-1252").decode({&byte, 1}, true);
  } else {
    utf8::append(decoded, code != 0 && utf8::is_scalar_value(code) ? code : utf8::kReplacement);
  }
  return end + text.substr(end).starts_with(';');
}

}  // namespace

std::string decode_references(std::string_view text, Within within) {
  std::string decoded;
  while (contains(text, '&')) {
    decoded += before(text, '&');
    text = after(text, '&');
    const size_t length =
        text.starts_with('#') ? append_numeric(decoded, text) : append_named(decoded, text, within);
    if (length == 0) decoded += '&';
    text.remove_prefix(length);
  }
  return decoded += text;
}

std::string ReferenceDecoder::decode(std::string_view piece, bool is_last) {
  const auto last_other = std::find_if(piece.rbegin(), piece.rend(),
                                       [](char c) { return !is_alphanumeric(c) && c != '#'; });
  const bool is_within_one = last_other == piece.rend() ? !held_.empty() : *last_other == '&';
  if (is_last || !is_within_one)
    return decode_references(std::exchange(held_, {}).append(piece), Within::text);
  if (last_other == piece.rend()) {
    held_ += piece;
    return {};
  }
  const size_t start = piece.rfind('&');
  return decode_references(
      std::exchange(held_, std::string(piece.substr(start))).append(piece.substr(0, start)),
      Within::text);
}

}  // namespace rjl::html
