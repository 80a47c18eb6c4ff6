#include "core/yaml/stand_ins.h"

#include <set>

#include "core/base/byte_block.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/utf8.h"

namespace rjl::yaml {
namespace {

/// The characters that get stand-ins. A backslash gets one only in an escaped surrogate pair, and
/// `?` and `:` only at the start of a word.
constexpr std::string_view kHidden[] = {"\\", "?", ":", "\u0085", "\u2028", "\u2029"};
constexpr size_t kEscapeSize = std::string_view("\\ud83d").size();
constexpr char32_t kFirstStandIn = 0x100000;

/// The character for two texts such as `ud83d` and `ude00`, if they are a pair.
std::optional<char32_t> paired_character(std::string_view first, std::string_view second) {
  const auto unit_in = [](std::string_view text) {
    const bool is_unit = text.size() >= kEscapeSize - 1 && text[0] == 'u';
    return is_unit ? parse_unsigned(text.substr(1, 4), 16).value_or(0) : 0;
  };
  const uint64_t high = unit_in(first) - 0xd800;
  const uint64_t low = unit_in(second) - 0xdc00;
  if (high >= 0x400 || low >= 0x400) return std::nullopt;
  return 0x10000 + (high << 10 | low);
}

std::optional<char32_t> escaped_pair_at(std::string_view text) {
  if (text.size() <= kEscapeSize || text[0] != '\\' || text[kEscapeSize] != '\\')
    return std::nullopt;
  return paired_character(text.substr(1), text.substr(kEscapeSize + 1));
}

/// Whether the indicator at `at` has text after it, and stands where a flow collection could have a
/// new scalar. It does no harm to hide one that only seems to.
bool starts_word(std::string_view text, size_t at) {
  if (at + 1 == text.size() || is_space(text[at + 1]) || contains(",[]{}", text[at + 1]))
    return false;
  size_t start = at;
  while (start > 0 && is_space(text[start - 1])) --start;
  return start > 0 && (contains("[{,", text[start - 1]) || (text[start - 1] == ':' && start < at));
}

/// Calls `visit(offset, index in kHidden)` for all that must be hidden.
template <class Visit>
void for_each_to_hide(std::string_view text, Visit visit) {
  const auto is_suspect = [](auto c) {
    return (c == '\\') | (c == '?') | (c == ':') | (c == static_cast<signed char>(0xc2)) |
           (c == static_cast<signed char>(0xe2));
  };
  const char* const end = text.data() + text.size();
  for (size_t at = 0; at < text.size(); ++at) {
    at = find_byte(text.data(), text.data() + at, end, is_suspect) - text.data();
    const std::string_view rest = text.substr(at);
    if (escaped_pair_at(rest)) {
      visit(at, 0);
      visit(at += kEscapeSize, 0);
    } else if (rest.starts_with("\\\\")) {
      ++at;
    }
    if ((rest.starts_with('?') || rest.starts_with(':')) && !starts_word(text, at)) continue;
    for (size_t index = 1; index < std::size(kHidden); ++index) {
      if (rest.starts_with(kHidden[index])) visit(at, index);
    }
  }
}

/// The characters of plane 16 that the text has, literally or escaped. They cannot be stand-ins.
std::set<char32_t> taken_characters(std::string_view text) {
  std::set<char32_t> taken;
  for (; !text.empty(); text.remove_prefix(1)) {
    const uint64_t code = text.starts_with("\\U")
                              ? parse_unsigned(text.substr(2, 8), 16).value_or(0)
                              : utf8::decode(text).code;
    if (code >= kFirstStandIn) taken.insert(static_cast<char32_t>(code));
  }
  return taken;
}

}  // namespace

StandIns::StandIns(std::string_view text) : original_(text) {
  bool is_needed = false;
  for_each_to_hide(text, [&](size_t, size_t) { is_needed = true; });
  if (!is_needed) return;
  const std::set<char32_t> taken = taken_characters(text);
  char32_t code = kFirstStandIn;
  for (const std::string_view hidden : kHidden) {
    while (taken.contains(code)) ++code;
    if (!utf8::is_scalar_value(code)) {
      throw Error(ErrorCode::loading_document_failed,
                  "YAML that uses every private character of plane 16 cannot be read",
                  kStartOfText);
    }
    utf8::append(swaps_.emplace_back(Swap{hidden, {}}).stand_in, code++);
  }
  size_t copied = 0;
  for_each_to_hide(text, [&](size_t at, size_t index) {
    swapped_.append(text.substr(copied, at - copied)).append(swaps_[index].stand_in);
    copied = at + kHidden[index].size();
  });
  swapped_ += text.substr(copied);
}

std::string_view StandIns::restore(std::string_view scalar, bool is_double_quoted) {
  if (swaps_.empty()) return scalar;
  restored_.clear();
  while (!scalar.empty()) {
    const auto swap = std::ranges::find_if(
        swaps_, [&](const Swap& known) { return scalar.starts_with(known.stand_in); });
    if (swap == swaps_.end()) {
      restored_ += scalar[0];
      scalar.remove_prefix(1);
      continue;
    }
    scalar.remove_prefix(swap->stand_in.size());
    const size_t second = std::min(kEscapeSize - 1 + swap->stand_in.size(), scalar.size());
    const auto character = is_double_quoted && swap->original == "\\"
                               ? paired_character(scalar, scalar.substr(second))
                               : std::nullopt;
    if (character) {
      utf8::append(restored_, *character);
      scalar.remove_prefix(second + kEscapeSize - 1);
    } else {
      restored_ += swap->original;
    }
  }
  return restored_;
}

}  // namespace rjl::yaml
