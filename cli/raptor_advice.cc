#include "cli/raptor_advice.h"

#include "core/base/text.h"
#include "core/syntax/guess.h"

namespace rjl::cli {
namespace {

struct RaptorSyntax {
  std::string_view name;
  std::string_view label;
  std::vector<std::string_view> endings;
  std::string_view media_type;
  /// Text, in lower case, that gives the syntax away if it occurs in a sample.
  std::vector<std::string_view> telltales;
};

const RaptorSyntax kRaptorSyntaxes[] = {
    {"trig", "TriG", {".trig"}, "application/trig", {}},
    {"turtle", "Turtle", {".ttl", ".n3"}, "text/turtle", {"\n@prefix ", "\nprefix ", "\n@base "}},
    {"rdfxml", "RDF/XML", {".rdf", ".owl", ".rdfs"}, "application/rdf+xml", {"<rdf:rdf"}},
};

const RaptorSyntax* find_raptor_syntax(std::string_view name) {
  const auto* found = std::ranges::find(kRaptorSyntaxes, name, &RaptorSyntax::name);
  return found == std::end(kRaptorSyntaxes) ? nullptr : found;
}

std::string for_shell(std::string_view word) {
  if (consists_of(word, [](char c) { return is_alphanumeric(c) || contains("-_./:+@%", c); }))
    return std::string(word);
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? R"('\'')" : std::string(1, c);
  return quoted + "'";
}

std::string rapper_line(std::string_view from, std::string_view to, std::string_view input,
                        const Arguments& arguments) {
  std::string line = concat("with-jsonld rapper -i ", from, " -o ", to, " ", for_shell(input));
  // rapper wants a base for standard input.
  if (input == "-") line += " file:///";
  return arguments.output.empty() ? line : concat(line, " >", for_shell(arguments.output));
}

}  // namespace

bool is_raptor_syntax(std::string_view name) { return find_raptor_syntax(name) != nullptr; }

std::string_view raptor_syntax_of(const syntax::Sample& sample) {
  const std::string text = sample.is_json() ? "" : "\n" + lower_case(sample.text);
  for (const RaptorSyntax& row : kRaptorSyntaxes) {
    if (sample.media_type == row.media_type ||
        std::ranges::any_of(row.endings,
                            [&](auto ending) { return sample.name.ends_with(ending); }) ||
        std::ranges::any_of(row.telltales, [&](auto telltale) { return contains(text, telltale); }))
      return row.name;
  }
  return {};
}

std::string advice_on_reading(std::string_view raptor_syntax, std::string_view input,
                              const Arguments& arguments) {
  return concat(find_raptor_syntax(raptor_syntax)->label,
                " is read by Raptor, not by this command; run: ",
                rapper_line(raptor_syntax, arguments.output_syntax->name, input, arguments));
}

std::string advice_on_writing(std::string_view raptor_syntax, const Arguments& arguments) {
  const std::string& input = arguments.inputs[0];
  const syntax::Syntax* from = syntax::named_by({{}, input, {}}, syntax::Use::reading_statements);
  // Raptor has a parser for TriG, but no serializer.
  return concat(find_raptor_syntax(raptor_syntax)->label, " is not written by this command; run: ",
                rapper_line((from ? *from : syntax::default_syntax()).name,
                            raptor_syntax == "trig" ? "nquads" : raptor_syntax, input, arguments));
}

}  // namespace rjl::cli
