#include "cli/commands.h"

#include "core/json/writer.h"
#include "core/jsonld/operations/operations.h"
#include "core/rdf/nquads_writer.h"
#include "core/syntax/jsonld.h"

namespace rjl::cli {
namespace {

void from_rdf(syntax::Input& input, Job& job, Output& output) {
  const bool is_shaped = !job.options().context.empty() || !job.options().frame.empty();
  const auto writer = (is_shaped ? syntax::make_jsonld_writer : syntax::make_expanded_writer)(
      {job.environment(), input.origin(), output});
  input.set_syntax(*syntax::find("nquads", syntax::Use::reading_statements));
  input.read_statements(job.environment(), "b", *writer);
  writer->finish();
}

void reshape(Command command, syntax::Input& input, Job& job, Output& output) {
  Arena arena;
  const auto documents = input.read_documents(false, arena).items();
  const auto form = command == Command::expand
                        ? nullptr
                        : jsonld::form_from_options(job.environment(), input.origin(),
                                                    command == Command::frame, true, arena);
  jsonld::ExpandedDocument document(job.environment(), input.origin(), documents);
  json::Writer writer(output);
  switch (command) {
    case Command::compact: writer.write(document.compacted(*form)); break;
    case Command::flatten: writer.write(document.flattened(form.get())); break;
    case Command::frame: writer.write(form->frame(document.nodes())); break;
    default: writer.write(document.expanded());
  }
  output.put('\n');
}

}  // namespace

syntax::Input open_input(const std::string& name, const Arguments& arguments, Job& job,
                         Console& console) {
  console.begin_input(name);
  syntax::Input input(name, syntax::Use::reading_documents, job);
  console.begin_input(name, input.size());
  if (arguments.input_syntax) input.set_syntax(*arguments.input_syntax);
  input.set_observer([&console](size_t bytes) { console.count_read(bytes); });
  return input;
}

void convert(Command command, syntax::Input& input, Job& job, Output& output) {
  if (command == Command::to_rdf) {
    rdf::NQuadsWriter writer(output);
    input.read_statements(job.environment(), "b", writer);
  } else if (command == Command::from_rdf) {
    from_rdf(input, job, output);
  } else {
    reshape(command, input, job, output);
  }
  output.flush();
}

}  // namespace rjl::cli
