#include "cli/output_syntax.h"

#include "cli/advice.h"
#include "core/formats/guess.h"
#include "core/io/destination.h"
#include "core/load/location.h"

namespace rjl::cli {
namespace {

const formats::Syntax& writer_named(std::string_view name) {
  return *formats::find(name, formats::Use::writing_statements);
}

bool shapes_output(const Options& options) {
  return !options.context.empty() || !options.frame.empty();
}

const formats::Syntax& own_syntax_of(const Arguments& arguments) {
  switch (arguments.command->command) {
    case Command::to_rdf: return writer_named("nquads");
    case Command::canonicalize: return writer_named("nquads-canonical");
    case Command::from_rdf:
      return writer_named(shapes_output(arguments.options) ? "jsonld" : "jsonld-expanded");
    default: return formats::default_syntax();
  }
}

bool has_plain_yaml_ending(std::string_view name) {
  return (name.ends_with(".yaml") || name.ends_with(".yml")) && !contains(name, ".aref.y");
}

/// Null if the name leaves the choice to the command.
const formats::Syntax* syntax_by_name(const formats::Sample& name, const CommandInfo& command) {
  const formats::Syntax* named = formats::named_by(name, command.writes);
  if (!named || !command.can_write(*named)) return nullptr;
  // Scripts rely on to-rdf keeping the graphs in a .nt file, and on from-rdf expanding.
  if (command.command == Command::to_rdf && named->name == "ntriples") return nullptr;
  return command.command == Command::from_rdf && named == &formats::default_syntax() ? nullptr
                                                                                     : named;
}

/// Empty if the name fits what is written.
std::string misfit_of(const formats::Sample& name, const Arguments& arguments) {
  const formats::Syntax& written = *arguments.output_syntax;
  const std::string gets = concat(printable(arguments.output), " gets ", written.label, "; ");
  if (formats::find(arguments.output, formats::Use::writing_statements))
    return concat("-o names a file, so the file ", gets,
                  "to choose the syntax, give --format=", arguments.output);
  if (has_plain_yaml_ending(name.name))
    return gets + "the ending .yamlld names YAML-LD, and .aref.yaml names aREF";
  const formats::Syntax* named = formats::named_by(name, formats::Use::writing_statements);
  if (!named) {
    named = formats::named_by(name, formats::Use::reading_statements);
    return named ? concat(gets, "its ending names a syntax that is only read") : "";
  }
  const bool is_json = named == &formats::default_syntax() &&
                       (arguments.wants_label_map || written.name == "jsonld-expanded");
  if (named == &written || is_json ||
      (named->output_can_be_concatenated && written.name.starts_with("nquads")))
    return {};
  return concat(gets, "for ", named->label, ", use ", command_writing(*named));
}

}  // namespace

void choose_output_syntax(std::string_view format, Arguments& arguments) {
  const CommandInfo& command = *arguments.command;
  const formats::Sample name({}, load::percent_encoded_path(OutputName(arguments.output).content),
                             {});
  const formats::Syntax* asked = formats::find(format, command.writes);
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
  const formats::Syntax* named = syntax_by_name(name, command);
  arguments.output_syntax = named ? named : &own_syntax_of(arguments);
  arguments.expands_to_yaml = named && command.command == Command::from_rdf &&
                              named->name == "yamlld" && !shapes_output(arguments.options);
  arguments.may_misname_graphs =
      arguments.output_syntax->name.starts_with("nquads") && !arguments.wants_label_map &&
      formats::named_by(name, command.writes) == &writer_named("ntriples");
  if (!command.flags.has(Flag::output)) return;
  if (std::string misfit = misfit_of(name, arguments); !misfit.empty())
    arguments.add_hint(Hint::output_name, std::move(misfit));
}

}  // namespace rjl::cli
