#include "tests/turtle/trip.h"

#include "core/formats/table.h"
#include "core/pipeline/job.h"

namespace rjl::test {

Result Trip::of(std::string_view input) const {
  const auto line_for = [](const Diagnostic& diagnostic) {
    return concat(std::to_string(diagnostic.position.line), ":",
                  std::to_string(diagnostic.position.column), ": ", diagnostic.message(), "\n");
  };
  Result result;
  Workspace workspace;
  Job job(options, workspace,
          [&](const Diagnostic& warning) { result.warnings += line_for(warning); });
  const load::Origin origin{base, base, load::Zone::local_file, {}};
  Output output([&](std::string_view piece) { result.text += piece; });
  try {
    const auto writer = formats::find(to, formats::Use::writing_statements)
                            ->make_writer({job.environment(), origin, output});
    const auto reader = formats::find(from, formats::Use::reading_statements)
                            ->make_reader({{job.environment(), origin,
                                            formats::labels_for(options, "b"), *writer}});
    while (!input.empty()) reader->feed(take_front(input, std::min(input.size(), piece_size)));
    reader->finish();
    writer->finish();
  } catch (const Error& error) {
    result.status = 1;
    result.errors = line_for(error.diagnostic());
  }
  return result;
}

Options options_with(bool Options::*flag) {
  Options options;
  options.*flag = true;
  return options;
}

}  // namespace rjl::test
