#include "cli/commands.h"

#include "cli/raptor_advice.h"
#include "core/jsonld/operations/operations.h"
#include "core/rdf/statement_spool.h"
#include "core/syntax/canonical.h"
#include "core/syntax/guess.h"

namespace rjl::cli {
namespace {

/// A job whose warnings and hints go to the console.
struct ConsoleJob : Job {
  ConsoleJob(const Arguments& arguments, Workspace& workspace, Console& console)
      : Job(arguments.options, workspace,
            [&](const Diagnostic& warning) { console.report("warning", warning); }) {
    reporter().set_hint_handler([&](const Diagnostic& hint) { console.report("hint", hint); });
  }
};

/// Empty unless the content is in a syntax that the command reads, but that nothing has named.
std::string advice_on_naming(const syntax::Sample& sample, const Arguments& arguments) {
  const syntax::Use use = arguments.command->reads;
  if (arguments.input_syntax || sample.is_json() || syntax::named_by(sample, use)) return {};
  for (const syntax::Syntax& row : syntax::table()) {
    if (row.serves(use) && row.recognises && row.recognises(sample))
      return concat("this is not JSON, but looks like ", row.label,
                    "; to read it so, give --input=", row.name);
  }
  return {};
}

/// Runs `read`. If the input turns out to be in another syntax, the error says how to read it.
template <class Read>
auto with_advice(const syntax::Input& input, std::string_view name, const Arguments& arguments,
                 Read read) {
  try {
    return read();
  } catch (const Error& error) {
    if (error.code() != ErrorCode::loading_document_failed) throw;
    const std::string_view other = raptor_syntax_of(input.sample());
    std::string advice = other.empty() ? advice_on_naming(input.sample(), arguments)
                                       : advice_on_reading(other, name, arguments);
    if (advice.empty()) throw;
    throw Error(error.code(), std::move(advice), error.diagnostic().position);
  }
}

void reshape(jsonld::Operation operation, const Arguments& arguments, Console& console,
             Output& output) {
  Workspace workspace;
  ConsoleJob job(arguments, workspace, console);
  syntax::Input input = open_input(arguments.inputs[0], arguments, job, console);
  Arena input_arena;
  const json::Value documents = with_advice(input, arguments.inputs[0], arguments, [&] {
    return input.read_documents(false, input_arena);
  });
  Arena arena;
  const auto form = operation == jsonld::Operation::expand
                        ? nullptr
                        : jsonld::form_from_options(job.environment(), input.origin(),
                                                    operation == jsonld::Operation::frame,
                                                    jsonld::Provenance::document, arena);
  jsonld::ExpandedDocument document(job.environment(), input.origin(), documents);
  arguments.output_syntax->write_document(document.reshaped(operation, form.get()), output);
  output.flush();
}

/// Sends the statements of all inputs to one writer.
class Conversion {
 public:
  Conversion(const Arguments& arguments, Console& console, Output& output)
      : arguments_(arguments),
        console_(console),
        output_(output),
        job_(arguments, workspace_, console) {}

  Outcome run() {
    Outcome outcome = Outcome::complete;
    for (size_t index = 0; index < arguments_.inputs.size(); ++index) {
      if (!add_input(index)) outcome = Outcome::with_inputs_skipped;
    }
    console_.end_inputs();
    writer({}).finish();
    return outcome;
  }

 private:
  /// Returns false if the input had an error and --keep-going skipped it.
  bool add_input(size_t index) {
    const std::string& name = arguments_.inputs[index];
    ConsoleJob job(arguments_, workspace_, console_);
    rdf::StatementSpool held_back;
    load::Origin origin;
    try {
      syntax::Input input = open_input(name, arguments_, job, console_);
      if (arguments_.inputs.size() > 1) input.set_number(index + 1);
      origin = input.origin();
      rdf::Sink& sink =
          arguments_.keeps_going ? static_cast<rdf::Sink&>(held_back) : writer(origin);
      with_advice(input, name, arguments_, [&] { input.read_statements(job.environment(), sink); });
    } catch (const Error& error) {
      if (!arguments_.keeps_going || error.code() == ErrorCode::writing_failed) throw;
      console_.report("error", error.diagnostic());
      return false;
    }
    held_back.replay(writer(origin));
    return true;
  }

  /// The first input gives the output its base.
  rdf::Writer& writer(const load::Origin& origin) {
    const auto make_writer = arguments_.wants_label_map ? syntax::make_label_map_writer
                                                        : arguments_.output_syntax->make_writer;
    if (!writer_) writer_ = make_writer({job_.environment(), origin, output_});
    return *writer_;
  }

  const Arguments& arguments_;
  Console& console_;
  Output& output_;
  Workspace workspace_;
  ConsoleJob job_;
  std::unique_ptr<rdf::Writer> writer_;
};

Outcome canonicalize(const Arguments& arguments, Console& console, Output& output) {
  try {
    return Conversion(arguments, console, output).run();
  } catch (const Error& error) {
    if (error.code() != ErrorCode::refused_by_strict) throw;
    Diagnostic refusal = error.diagnostic();
    refusal.detail += "; canonicalize is strict unless given --strict=0";
    throw Error(error.code(), std::move(refusal));
  }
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

}  // namespace

syntax::Input open_input(const std::string& name, const Arguments& arguments, Job& job,
                         Console& console) {
  console.begin_input(name, arguments.inputs.size() > 1);
  syntax::Input input(name, arguments.command->reads, job);
  console.set_input_size(input.size());
  if (arguments.input_syntax) input.set_syntax(*arguments.input_syntax);
  input.set_observer([&console](size_t bytes) { console.count_read(bytes); });
  return input;
}

Outcome produce(const Arguments& arguments, Console& console, Output& output) {
  if (arguments.command->command == Command::canonicalize)
    return canonicalize(arguments, console, output);
  const auto operation = operation_of(arguments.command->command);
  if (!operation) return Conversion(arguments, console, output).run();
  reshape(*operation, arguments, console, output);
  return Outcome::complete;
}

}  // namespace rjl::cli
