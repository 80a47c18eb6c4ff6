#include "cli/commands.h"

#include "cli/advice.h"
#include "cli/removal_on_signal.h"
#include "core/formats/guess.h"
#include "core/formats/nquads/canonical.h"
#include "core/pipeline/conversion.h"
#include "core/pipeline/reshaping.h"

namespace rjl::cli {
namespace {

using pipeline::Severity;

const formats::Syntax& syntax_to_read(const pipeline::Input& input, const Arguments& arguments) {
  if (arguments.input_syntax) return *arguments.input_syntax;
  const CommandInfo& command = *arguments.command;
  const formats::Syntax& nquads = *formats::find("nquads", formats::Use::reading_statements);
  const bool reads_only_rdf = command.command == Command::from_rdf;
  const formats::Syntax* found = reads_only_rdf ? formats::guess(input.sample(), command.reads)
                                                : &input.syntax_for(command.reads);
  // Many a .nt file holds quads, which even strict must go on reading. Only check complains.
  const bool is_ntriples = found && found->name == "ntriples" && command.command != Command::check;
  return !found || is_ntriples || !command.can_read(*found) ? nquads : *found;
}

/// Passes statements on to a writer, and notes whether any is in a named graph.
class GraphWatch : public rdf::Writer {
 public:
  GraphWatch(std::unique_ptr<rdf::Writer> writer, std::atomic<bool>& has_graph)
      : writer_(std::move(writer)), has_graph_(has_graph) {}

  void add(const rdf::Quad& quad) override {
    if (quad.graph && !has_graph_) has_graph_ = true;
    writer_->add(quad);
  }
  bool wants_prefixes() const override { return false; }
  void finish() override { writer_->finish(); }

 private:
  std::unique_ptr<rdf::Writer> writer_;
  std::atomic<bool>& has_graph_;
};

pipeline::Tally convert_statements(const Arguments& arguments, const pipeline::Reading& reading,
                                   Console& console, Output& output) {
  const formats::Syntax& syntax = *arguments.output_syntax;
  const auto make_writer = arguments.wants_label_map   ? formats::make_label_map_writer
                           : arguments.expands_to_yaml ? formats::make_expanded_yaml_writer
                                                       : syntax.make_writer;
  pipeline::Writing writing{make_writer, syntax.output_can_be_concatenated, arguments.keeps_going,
                            arguments.command->command == Command::convert};
  std::atomic<bool> has_graph = false;
  if (arguments.may_misname_graphs) {
    writing.make_writer = [&](const formats::WriterSetup& setup) {
      return std::make_unique<GraphWatch>(make_writer(setup), has_graph);
    };
  }
  pipeline::Tally tally = pipeline::convert(reading, writing, console, output);
  if (tally.passed_over) console.report(Severity::hint, *tally.passed_over);
  if (has_graph) {
    console.report(Severity::hint,
                   {name_of(Hint::output_name),
                    concat(printable(arguments.output),
                           " has named graphs, so it is no N-Triples; end its name with .nq, or "
                           "drop the names of the graphs with convert"),
                    {}});
  }
  return tally;
}

std::optional<jsonld::Operation> operation_of(Command command) {
  switch (command) {
    case Command::expand: return jsonld::Operation::expand;
    case Command::compact: return jsonld::Operation::compact;
    case Command::flatten: return jsonld::Operation::flatten;
    case Command::frame: return jsonld::Operation::frame;
    default: return std::nullopt;
  }
}

pipeline::Tally write_result(const Arguments& arguments, Destination& destination,
                             Console& console) {
  const bool shares_terminal = destination.is_terminal();
  Output output([&](std::string_view bytes) {
    if (shares_terminal) console.stop_progress();
    destination.write(bytes);
    console.count_written(bytes.size());
  });
  const pipeline::Reading reading = reading_for(arguments, &destination);
  try {
    const auto operation = operation_of(arguments.command->command);
    if (!operation) return convert_statements(arguments, reading, console, output);
    pipeline::reshape(*operation, reading, *arguments.output_syntax, console, output);
    return {.read = 1};
  } catch (const Error& error) {
    if (error.code() != ErrorCode::refused_by_strict ||
        arguments.command->command != Command::canonicalize)
      throw;
    Diagnostic refusal = error.diagnostic();
    refusal.detail += "; canonicalize is strict unless given --strict=0";
    throw Error(error.code(), std::move(refusal));
  }
}

std::string counted(size_t count, std::string_view noun) {
  return concat(std::to_string(count), " ", noun, count == 1 ? "" : "s");
}

}  // namespace

pipeline::Reading reading_for(const Arguments& arguments, const Destination* destination) {
  return {arguments.options,
          arguments.inputs,
          arguments.command->reads,
          [&](const pipeline::Input& input) -> const formats::Syntax& {
            return syntax_to_read(input, arguments);
          },
          [&](const pipeline::Input& input) { return advice_on_input(input, arguments); },
          destination};
}

Outcome produce(const Arguments& arguments, Console& console) {
  Destination destination(arguments.output, arguments.options.jobs);
  const RemovalOnSignal removal(destination.temporary_path());
  const pipeline::Tally tally = write_result(arguments, destination, console);
  if (tally.has_result()) {
    destination.commit();
  } else if (!arguments.output.empty()) {
    console.report(Severity::error,
                   {name_of(ErrorCode::writing_failed),
                    concat(printable(arguments.output), " is left as it was, since ",
                           tally.read == 0 ? "no input could be read"
                                           : "it is itself an input that was skipped"),
                    {}});
  }
  return tally.skipped == 0 ? Outcome::success : Outcome::failure;
}

Outcome check(const Arguments& arguments, Console& console) {
  console.report_for_editors();
  Output unused([](std::string_view) {});
  const pipeline::Tally tally =
      pipeline::convert(reading_for(arguments, nullptr), {.keeps_going = true}, console, unused);
  const size_t errors = console.count_of(Severity::error);
  const size_t warnings = console.count_of(Severity::warning);
  const size_t hints = console.count_of(Severity::hint);
  if (tally.passed_over) console.print(concat("passed over: ", tally.passed_over->detail));
  console.print(concat(counted(errors, "error"), ", ", counted(warnings, "warning"), " and ",
                       counted(hints, "hint"), " in ",
                       counted(tally.read + tally.skipped, "input")));
  return errors + warnings + hints == 0 ? Outcome::success : Outcome::failure;
}

}  // namespace rjl::cli
