#include "cli/help.h"

#include "cli/arguments.h"
#include "core/base/text.h"
#include "core/options/table.h"

namespace rjl::cli {
namespace {

constexpr size_t kTermWidth = 30;
constexpr size_t kLineWidth = 80;

std::string entry(std::string_view term, std::string_view description) {
  std::string text;
  std::string line = concat("  ", term);
  for (const std::string_view word : split(description, ' ')) {
    const bool term_overflows =
        text.empty() && line.size() == term.size() + 2 && line.size() >= kTermWidth;
    if (term_overflows || line.size() + 1 + word.size() > kLineWidth)
      text += std::exchange(line, {}) + '\n';
    line.resize(std::max(line.size(), kTermWidth), ' ');
    line += concat(" ", word);
  }
  return concat(text, line, "\n");
}

std::string_view name_of(OptionScope scope) {
  switch (scope) {
    case OptionScope::reading: return "parsers";
    case OptionScope::writing: return "serializers";
    case OptionScope::both:
    case OptionScope::raptor: return "both";
    case OptionScope::processor: break;
  }
  return "neither";
}

}  // namespace

std::string help_text() {
  std::string text =
      "usage: raptor-jsonld COMMAND [OPTION...] FILE|URL|-\n"
      "       raptor-jsonld save-contexts --to DIR [OPTION...] FILE|URL...\n\nCommands:\n";
  for (const CommandInfo& info : commands()) text += entry(info.name, info.summary);
  text += "\nOptions (--switch=0 turns a switch off):\n";
  text += entry("-o, --output=FILE", "Write to FILE, which is replaced only on success");
  text += entry("-i, --input=SYNTAX",
                "Read jsonld, jsonld-lines or jsonld-html, whatever the input's name says");
  for (const Option& option : option_table()) {
    text +=
        entry(concat(flag_spelling(option.name), option.is_switch() ? "" : "=", option.argument),
              option.description());
  }
  text += entry("--list-options", "Print the options as a table, for scripts");
  text += entry("-h, --help, --version", "Print this help, or the version");
  return text +
         "\nRAPTOR_JSONLD_OPTIONS may hold options as name=value words.\n"
         "The exit status is 0 on success, 1 on an error and 2 on wrong usage.\n\n"
         "Examples:\n"
         "  raptor-jsonld to-rdf data.jsonld -o data.nq\n"
         "  raptor-jsonld compact --context https://schema.org data.jsonld\n"
         "  raptor-jsonld save-contexts --to contexts *.jsonld\n";
}

std::string option_list() {
  std::string text;
  for (const Option& option : option_table()) {
    text += concat(flag_spelling(option.name), "\t", option.argument, "\t",
                   option.scope == OptionScope::processor ? "" : option.raptor_name(), "\t",
                   name_of(option.scope), "\t", option.description(), "\n");
  }
  return text;
}

}  // namespace rjl::cli
