// https://yaml.org/spec/1.2.2/#692-node-anchors
#include "core/yaml/anchor_names.h"

#include "core/base/byte_block.h"
#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/yaml/parser_state.h"

namespace rjl::yaml {
namespace {

bool fits_libyaml(char c) { return is_alphanumeric(c) || c == '-' || c == '_'; }

/// All that follows the `&` or `*` at `mark`, up to where a name must end.
std::string_view word_after(std::string_view text, size_t mark) {
  const std::string_view rest = text.substr(mark + 1);
  return rest.substr(0, rest.find_first_of(" \t\r\n,[]{}"));
}

/// The part of a word that can be replaced even if it stands in a scalar, and is no name at all.
/// The rest may end that scalar.
std::string_view replaceable_part(std::string_view word) {
  word = word.substr(0, word.find_first_of("\"'\\"));
  return word.substr(0, word.size() - word.ends_with(':'));
}

/// The names that the text would have if each `&` and `*` at the start of a word began one. Empty
/// if libyaml would read them all rightly.
std::vector<std::string_view> possible_names(std::string_view text) {
  std::vector<std::string_view> names;
  bool has_odd_one = false;
  const char* const end = text.data() + text.size();
  std::string_view word;
  for (size_t at = 0; at < text.size(); ++at) {
    at = find_byte(text.data(), text.data() + at, end,
                   [](auto c) { return (c == '&') | (c == '*'); }) -
         text.data();
    if (at == text.size() || (at > 0 && is_alphanumeric(text[at - 1]))) continue;
    const char* const start = text.data() + at + 1;
    const char* const word_end = word.data() + word.size();
    word = !word.empty() && start <= word_end ? std::string_view(start, word_end)
                                              : word_after(text, at);
    has_odd_one = has_odd_one || !std::ranges::all_of(word, fits_libyaml);
    at += names.emplace_back(replaceable_part(word)).size();
  }
  if (!has_odd_one) names.clear();
  return names;
}

/// `names` are parts of `text`, in their order.
std::string with_plain_names(std::string_view text, const std::vector<std::string_view>& names) {
  std::string plain;
  for (const std::string_view name : names) {
    if (name.empty()) continue;
    plain += take_front(text, name.data() - text.data());
    for (const char c : take_front(text, name.size())) {
      if (!utf8::is_continuation(c)) plain += fits_libyaml(c) ? c : '_';
    }
  }
  return plain += text;
}

}  // namespace

AnchorNames::AnchorNames(std::string_view text, size_t max_depth) : original_(text) {
  const std::vector<std::string_view> possible = possible_names(text);
  if (possible.empty()) return;
  // libyaml counts characters, after any byte-order mark.
  size_t at = text.starts_with(utf8::kByteOrderMark) ? utf8::kByteOrderMark.size() : 0;
  size_t characters = 0;
  scan_tokens(with_plain_names(text, possible), max_depth, [&](const yaml_token_t& token) {
    if (token.type != YAML_ANCHOR_TOKEN && token.type != YAML_ALIAS_TOKEN) return true;
    for (; characters < token.start_mark.index && at < text.size(); ++characters)
      at += std::max(utf8::decode(text.substr(at)).length, 1U);
    if (at == text.size()) return false;
    const std::string_view word = word_after(text, at);
    const std::string_view name = replaceable_part(word);
    // People write `*key: value`, which YAML 1.1 allows.
    const bool is_whole =
        name == word || (token.type == YAML_ALIAS_TOKEN && word.substr(name.size()) == ":");
    names_.push_back(is_whole ? name : "");
    return is_whole;
  });
  if (!names_.empty()) plain_ = with_plain_names(text, names_);
}

}  // namespace rjl::yaml
