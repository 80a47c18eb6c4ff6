#include "cli/diff.h"

#include "core/canon/difference.h"
#include "core/pipeline/read.h"

namespace rjl::cli {
namespace {

/// A folder or an archive is one dataset.
void read_dataset(const Arguments& arguments, const std::string& name, Console& console,
                  rdf::Dataset& dataset) {
  pipeline::InputRequest request = input_request_for(arguments, nullptr);
  request.names = {name};
  pipeline::Inputs inputs(request, console);
  while (const std::optional<pipeline::Entry> entry = inputs.next()) {
    console.begin_input(entry->name, true);
    if (entry->failure) throw Error(*entry->failure);
    Session session(inputs.session(), console.make_reporter(arguments.options), *entry->loader);
    inputs.with_advice(*entry, [&] { pipeline::read(session, *entry->input, dataset); });
  }
  console.end_inputs();
  if (const auto ignored = inputs.ignored_files())
    console.report(pipeline::Severity::hint, *ignored);
  dataset.seal();
}

}  // namespace

Outcome diff(const Arguments& arguments, Console& console) {
  const Options& options = arguments.options;
  Reporter reporter = console.make_reporter(options);
  rdf::Dataset before(reporter, options, rdf::BlankNodeOrder::as_given);
  rdf::Dataset after(reporter, options, rdf::BlankNodeOrder::as_given);
  read_dataset(arguments, arguments.inputs[0], console, before);
  read_dataset(arguments, arguments.inputs[1], console, after);
  console.stop_progress();
  Destination destination({}, options.jobs);
  Output output([&](std::string_view bytes) { destination.write(bytes); });
  const bool differs = canon::write_difference(before, after, options, output);
  output.flush();
  destination.commit();
  return differs ? Outcome::failure : Outcome::success;
}

}  // namespace rjl::cli
