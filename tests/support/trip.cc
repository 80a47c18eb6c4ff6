#include "tests/support/trip.h"

#include "core/formats/table.h"
#include "core/pipeline/read.h"

namespace rjl::test {

Result Trip::of(std::string_view input) const {
  const auto line_for = [](const Diagnostic& diagnostic) {
    return concat(std::to_string(diagnostic.position.line), ":",
                  std::to_string(diagnostic.position.column), ": ", diagnostic.message(), "\n");
  };
  Result result;
  Caches caches;
  Session session(options, caches,
                  [&](const Diagnostic& warning) { result.warnings += line_for(warning); });
  const load::Origin origin{base, base, load::Zone::local_file, {}};
  Output output([&](std::string_view piece) { result.text += piece; });
  try {
    const formats::Syntax& syntax = *formats::find(to, formats::Use::writing_statements);
    const auto writer = syntax.open_writer({session, origin, output});
    pipeline::Input source(origin, formats::Transport(), options);
    source.syntax = formats::find(from, formats::Use::reading_statements);
    pipeline::InputReader reader(session, source, *writer);
    while (!input.empty())
      reader.push(take_front(input, std::min(input.size(), piece_size)), false);
    reader.push({}, true);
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
