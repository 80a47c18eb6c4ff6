#include "cli/commands.h"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <string>

#include "cli/advice.h"
#include "core/formats/guess.h"
#include "core/formats/jsonld/jsonld.h"
#include "core/formats/nquads/nquads.h"
#include "core/json/writer.h"
#include "core/pipeline/conversion.h"
#include "core/pipeline/reshaping.h"
#include "core/rdf/graph_filters.h"
#include "core/yaml/writer.h"

namespace rjl::cli {
namespace {

/// While this object lives, a signal that ends the program first removes the file at `path`, unless
/// that is empty.
class RemovalOnSignal {
 public:
  explicit RemovalOnSignal(std::string path) : own_path_(std::move(path)) {
    if (own_path_.empty()) return;
    path_ = own_path_.c_str();
    for (const int number :
         {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGALRM, SIGXCPU, SIGUSR1, SIGUSR2, SIGABRT}) {
      if (std::signal(number, remove_and_end) == SIG_IGN) std::signal(number, SIG_IGN);
    }
  }
  RemovalOnSignal(const RemovalOnSignal&) = delete;
  ~RemovalOnSignal() { path_ = nullptr; }

 private:
  static void remove_and_end(int number) {
    if (const char* path = path_) unlink(path);
    std::signal(number, SIG_DFL);
    std::raise(number);
  }

  std::string own_path_;
  static inline std::atomic<const char*> path_;
};

using pipeline::Severity;

const formats::Syntax& syntax_to_read(const pipeline::Input& input, const Arguments& arguments) {
  if (arguments.input_syntax) return *arguments.input_syntax;
  const CommandInfo& command = *arguments.command;
  const formats::Syntax& nquads = *formats::find("nquads", formats::Use::reading_statements);
  const bool reads_only_rdf = command.command == Command::from_rdf;
  const formats::Syntax* found = reads_only_rdf ? formats::guess(input.sample(), command.reads)
                                                : &input.syntax_for(command.reads);
  return !found || !command.can_read(*found) ? nquads : *found;
}

/// Notes whether any statement is in a named graph.
class GraphWatch : public rdf::Filter {
 public:
  GraphWatch(rdf::Sink& next, std::atomic<bool>& has_graph) : Filter(next), has_graph_(has_graph) {}

  void add(const rdf::Quad& quad) override {
    if (quad.graph && !has_graph_) has_graph_ = true;
    next().add(quad);
  }

 private:
  std::atomic<bool>& has_graph_;
};

/// Sets `is_found` once the graph that --from-graph names has been met.
void add_graph_filters(const Arguments& arguments, std::atomic<bool>& is_found,
                       std::vector<pipeline::MakeFilter>& filters) {
  if (arguments.from_graph) {
    filters.emplace_back([&](rdf::Sink& next, Reporter&) {
      return std::make_unique<rdf::GraphSelector>(next, *arguments.from_graph, is_found);
    });
  }
  if (arguments.to_graph) {
    filters.emplace_back([&](rdf::Sink& next, Reporter&) {
      return std::make_unique<rdf::GraphNamer>(next, *arguments.to_graph);
    });
  }
}

pipeline::Tally convert_statements(const Arguments& arguments,
                                   const pipeline::InputRequest& request, Console& console,
                                   Output& output) {
  pipeline::ConversionSettings settings{[&](const formats::WriterSetup& setup) {
                                          return arguments.output_syntax->open_writer(setup);
                                        },
                                        arguments.keeps_going,
                                        arguments.command->command == Command::convert};
  if (arguments.wants_label_map) settings.make_writer = formats::make_label_map_writer;
  if (arguments.expands_to_yaml)
    settings.make_writer =
        formats::make_document_writer<formats::JsonLdForm::expanded, yaml::write>;
  std::atomic<bool> has_found_graph = false;
  add_graph_filters(arguments, has_found_graph, settings.filters);
  std::atomic<bool> has_graph = false;
  if (arguments.may_misname_graphs) {
    settings.filters.emplace_back(
        [&](rdf::Sink& next, Reporter&) { return std::make_unique<GraphWatch>(next, has_graph); });
  }
  pipeline::Tally tally = pipeline::convert(request, settings, console, output);
  if (tally.ignored_files) console.report(Severity::hint, *tally.ignored_files);
  if (arguments.from_graph && !has_found_graph && tally.has_result()) {
    console.make_reporter(arguments.options)
        .warn(Loss::missing_graph,
              arguments.from_graph->empty() ? "default" : *arguments.from_graph);
  }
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

std::optional<pipeline::Operation> operation_of(Command command) {
  switch (command) {
    case Command::expand: return pipeline::Operation::expand;
    case Command::compact: return pipeline::Operation::compact;
    case Command::flatten: return pipeline::Operation::flatten;
    case Command::frame: return pipeline::Operation::frame;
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
  const pipeline::InputRequest request = input_request_for(arguments, &destination);
  try {
    const auto operation = operation_of(arguments.command->command);
    if (!operation) return convert_statements(arguments, request, console, output);
    pipeline::reshape(*operation, request, *arguments.output_syntax, console, output);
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

}  // namespace

pipeline::InputRequest input_request_for(const Arguments& arguments,
                                         const Destination* destination) {
  return {arguments.options,
          arguments.inputs,
          arguments.command->reads,
          [&](const pipeline::Input& input) -> const formats::Syntax& {
            return syntax_to_read(input, arguments);
          },
          [&](const pipeline::Input& input) { return advice_on_input(input, arguments); },
          destination,
          arguments.input_syntax,
          arguments.exclusions};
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

Outcome list_inputs(const Arguments& arguments, Console& console) {
  const pipeline::InputRequest request = input_request_for(arguments, nullptr);
  pipeline::Inputs inputs(request, console);
  const File file = File::duplicate(STDOUT_FILENO, "standard output");
  Output output([&](std::string_view bytes) { file.write(bytes); });
  std::string last;
  while (const std::optional<pipeline::Entry> entry = inputs.next()) {
    const std::string name = inputs.outermost_name(*entry);
    if (name == std::exchange(last, name)) continue;
    // A name that would not fit on one line is written as a JSON string.
    contains(name, '\n') || name.starts_with('"') ? json::write_quoted(output, name)
                                                  : output.write(name);
    output.put('\n');
  }
  output.flush();
  if (const auto hint = inputs.ignored_files()) console.report(Severity::hint, *hint);
  return Outcome::success;
}

}  // namespace rjl::cli
