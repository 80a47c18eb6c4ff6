#include "core/options/words.h"

#include <cstdlib>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/options/table.h"

namespace rjl {
namespace {

constexpr const char* kVariable = "RAPTOR_JSONLD_OPTIONS";

std::string take_word(std::string_view& words) {
  std::string word;
  char open_quote = '\0';
  for (; !words.empty() && (open_quote || !is_space(words[0])); words.remove_prefix(1)) {
    const char c = words[0];
    if (c == '\\' && open_quote != '\'' && words.size() > 1) {
      words.remove_prefix(1);
      word += words[0];
    } else if (open_quote ? c == open_quote : c == '"' || c == '\'') {
      open_quote = open_quote ? '\0' : c;
    } else {
      word += c;
    }
  }
  if (open_quote)
    throw Error(ErrorCode::invalid_option, concat(quote(word), " lacks its closing quote"));
  return word;
}

void apply_word(Options& options, std::string_view word) {
  const Option& option = option_named(before(word, '='));
  if (contains(word, '=')) return option.set(options, after(word, '='));
  if (option.is_switch()) return option.set(options, "1");
  throw Error(ErrorCode::invalid_option,
              concat(word, " needs a value: ", word, "=", option.argument));
}

}  // namespace

void apply_words(Options& options, std::string_view words) {
  while (!words.empty()) {
    if (const std::string word = take_word(words); !word.empty()) apply_word(options, word);
    words.remove_prefix(!words.empty());
  }
}

std::string option_word(std::string_view name, std::string_view value) {
  std::string word = concat(name, "=");
  for (const char c : value) word += concat('\\', c);
  return word + ' ';
}

std::string words_in_environment() {
  const char* const words = getenv(kVariable);
  return words ? words : "";
}

Options options_from_environment(std::string_view words) {
  Options options;
  try {
    apply_words(options, words);
  } catch (const Error& error) {
    throw error.within(kVariable, {});
  }
  return options;
}

}  // namespace rjl
