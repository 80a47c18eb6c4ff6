#include "cli/commands.h"

#include "core/json/writer.h"
#include "core/jsonld/operations/operations.h"
#include "core/rdf/nquads_reader.h"
#include "core/rdf/nquads_writer.h"
#include "core/syntax/jsonld_readers.h"
#include "core/syntax/jsonld_writers.h"

namespace rjl::cli {
namespace {

void read_all(const load::Input& input, rdf::Reader& reader) {
  input.read_to([&](std::string_view piece) { reader.feed(piece); });
  reader.finish();
}

void from_rdf(const load::Input& input, Job& job, Output& output) {
  const bool is_shaped = !job.options().context.empty() || !job.options().frame.empty();
  const auto writer = (is_shaped ? jsonld::make_readable_writer : jsonld::make_expanded_writer)(
      {job.environment(), input.origin(), output});
  rdf::NQuadsReader reader(*writer);
  read_all(input, reader);
  writer->finish();
}

void reshape(Command command, load::Input& input, Job& job, Output& output) {
  Arena arena;
  const auto documents = input.read_documents(false, job.reporter(), arena);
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

load::Input open_input(const std::string& name, const Arguments& arguments, Job& job,
                       Console& console) {
  console.begin_input(name);
  load::Input input(name, job.loader().fetcher(), job.options());
  if (const auto& content = input.resource().content) console.begin_input(name, content->size);
  if (arguments.input_format) input.set_format(*arguments.input_format);
  input.set_observer([&console](size_t bytes) { console.count_read(bytes); });
  return input;
}

void read_statements(const load::Input& input, const jsonld::Environment& environment,
                     rdf::Sink& sink) {
  const load::Resource& resource = input.resource();
  const jsonld::ReaderSetup setup{environment, input.origin(),
                                  jsonld::labels_for(environment.options, "b"), sink,
                                  resource.charset};
  switch (resource.format) {
    case load::Format::json: return read_all(input, *jsonld::make_document_reader(setup));
    case load::Format::json_lines: return read_all(input, *jsonld::make_lines_reader(setup));
    case load::Format::html: return read_all(input, *jsonld::make_html_reader(setup));
    case load::Format::other: throw load::media_type_refusal(resource);
  }
}

void convert(Command command, load::Input& input, Job& job, Output& output) {
  if (command == Command::to_rdf) {
    rdf::NQuadsWriter writer(output);
    read_statements(input, job.environment(), writer);
  } else if (command == Command::from_rdf) {
    from_rdf(input, job, output);
  } else {
    reshape(command, input, job, output);
  }
  output.flush();
}

}  // namespace rjl::cli
