#include "cli/output_syntax.h"

#include "cli/advice.h"
#include "core/io/destination.h"
#include "core/load/location.h"
#include "core/syntax/guess.h"

namespace rjl::cli {
namespace {

const syntax::Syntax& writer_named(std::string_view name) {
  return *syntax::find(name, syntax::Use::writing_statements);
}

bool shapes_output(const Options& options) {
  return !options.context.empty() || !options.frame.empty();
}

const syntax::Syntax& own_syntax_of(const Arguments& arguments) {
  switch (arguments.command->command) {
    case Command::to_rdf: return writer_named("nquads");
    case Command::canonicalize: return writer_named("nquads-canonical");
    case Command::from_rdf:
      return writer_named(shapes_output(arguments.options) ? "jsonld" : "jsonld-expanded");
    default: return syntax::default_syntax();
  }
}

bool has_plain_yaml_ending(std::string_view name) {
  return (name.ends_with(".yaml") || name.ends_with(".yml")) && !contains(name, ".aref.y");
}

/// Null if the name leaves the choice to the command.
const syntax::Syntax* syntax_by_name(const syntax::Sample& name, const CommandInfo& command) {
  const syntax::Syntax* named = syntax::named_by(name, command.writes);
  if (!named || !command.can_write(*named)) return nullptr;
  // Scripts rely on to-rdf keeping the graphs in a .nt file, and on from-rdf expanding.
  if (command.command == Command::to_rdf && named->name == "ntriples") return nullptr;
  return command.command == Command::from_rdf && named == &syntax::default_syntax() ? nullptr
                                                                                    : named;
}

/// Empty if the name fits what is written.
std::string misfit_of(const syntax::Sample& name, const Arguments& arguments) {
  const syntax::Syntax& written = *arguments.output_syntax;
  const std::string gets = concat(printable(arguments.output), " gets ", written.label, "; ");
  if (syntax::find(arguments.output, syntax::Use::writing_statements))
    return concat("-o names a file, so the file ", gets,
                  "to choose the syntax, give --format=", arguments.output);
  if (has_plain_yaml_ending(name.name))
    return gets + "the ending .yamlld names YAML-LD, and .aref.yaml names aREF";
  const syntax::Syntax* named = syntax::named_by(name, syntax::Use::writing_statements);
  if (!named) {
    named = syntax::named_by(name, syntax::Use::reading_statements);
    return named ? concat(gets, "its ending names a syntax that is only read") : "";
  }
  const bool is_json = named == &syntax::default_syntax() &&
                       (arguments.wants_label_map || written.name == "jsonld-expanded");
  if (named == &written || is_json ||
      (named->spells_statements_apart && written.name.starts_with("nquads")))
    return {};
  return concat(gets, "for ", named->label, ", use ", command_writing(*named));
}

}  // namespace

void choose_output_syntax(std::string_view format, Arguments& arguments) {
  const CommandInfo& command = *arguments.command;
  const syntax::Sample name({}, load::percent_encoded_path(OutputName(arguments.output).content),
                            {});
  const syntax::Syntax* asked = syntax::find(format, command.writes);
  if (asked && command.can_write(*asked)) {
    arguments.output_syntax = asked;
    return;
  }
  if (!format.empty() && command.flags.has(Flag::format)) {
    // Scripts may give these two a --format that they have always ignored.
    if (command.command != Command::to_rdf && command.command != Command::from_rdf)
      throw Error(ErrorCode::invalid_option, advice_on_syntax(format, Flag::format, command));
    arguments.add_hint(Hint::idle_option, concat("--format does nothing here: ",
                                                 advice_on_syntax(format, Flag::format, command)));
  }
  const syntax::Syntax* named = syntax_by_name(name, command);
  arguments.output_syntax = named ? named : &own_syntax_of(arguments);
  arguments.expands_to_yaml = named && command.command == Command::from_rdf &&
                              named->name == "yamlld" && !shapes_output(arguments.options);
  arguments.may_misname_graphs =
      arguments.output_syntax->name.starts_with("nquads") && !arguments.wants_label_map &&
      syntax::named_by(name, command.writes) == &writer_named("ntriples");
  if (!command.flags.has(Flag::output)) return;
  if (std::string misfit = misfit_of(name, arguments); !misfit.empty())
    arguments.add_hint(Hint::output_name, std::move(misfit));
}

}  // namespace rjl::cli
