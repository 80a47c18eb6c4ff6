#include "tests/fuzz/harness.h"

#include <cstdio>

#include "core/formats/nquads/reader.h"
#include "core/formats/nquads/writer.h"
#include "core/load/address.h"
#include "core/pipeline/read.h"
#include "tests/support/isomorphism.h"

namespace rjl::fuzz {
namespace {

size_t warning_count = 0;

void expect(bool holds, const std::string& one, const std::string& other) {
  if (holds) return;
  std::fprintf(stderr, "These should agree:\n%s\n----\n%s\n", one.c_str(), other.c_str());
  std::abort();
}

std::optional<std::string> read(std::string_view syntax, std::string_view input, size_t piece_size,
                                const Options& options) {
  std::string nquads;
  Output output([&](std::string_view piece) { nquads += piece; });
  rdf::NQuadsWriter sink(output);
  const bool is_read = attempt(options, [&](Session& session) {
    pipeline::Input source(load::origin_at("urn://base.test/a/b"), formats::Transport(), options);
    source.syntax = formats::find(syntax, formats::Use::reading_statements);
    pipeline::InputReader reader(session, source, sink);
    for (size_t at = 0; at < input.size(); at += piece_size)
      reader.push(input.substr(at, piece_size), false);
    reader.push({}, true);
  });
  output.flush();
  return is_read ? std::optional(nquads) : std::nullopt;
}

}  // namespace

Options sealed_options() {
  Options options;
  options.offline = options.no_net = options.no_file = true;
  options.cache = false;
  options.max_alias_expansion = 10'000;
  options.max_frame_growth = 1;
  return options;
}

bool attempt(const Options& options, const std::function<void(Session&)>& work) {
  Caches caches;
  Session session(options, caches, [](const Diagnostic&) { ++warning_count; });
  try {
    work(session);
    return true;
  } catch (const Error&) {
    return false;
  }
}

std::string read_both_ways(std::string_view syntax, std::string_view input,
                           const Options& options) {
  const auto whole = read(syntax, input, input.size(), options);
  const auto in_pieces = read(syntax, input, 1 + input.size() % 7, options);
  expect(whole == in_pieces, whole.value_or("refused"), in_pieces.value_or("refused"));
  return whole.value_or("");
}

void check_round_trip(const std::string& nquads, std::string_view written_as,
                      std::string_view read_as, const Options& options) {
  if (nquads.empty()) return;
  std::string text;
  Output output([&](std::string_view piece) { text += piece; });
  warning_count = 0;
  const bool is_written = attempt(options, [&](Session& session) {
    const formats::Syntax& syntax = *formats::find(written_as, formats::Use::writing_statements);
    const auto make_writer = options.sort ? syntax.make_sorted_writer : syntax.make_writer;
    const auto writer = make_writer({session, {}, output});
    rdf::NQuadsReader reader(*writer);
    reader.feed(nquads);
    reader.finish();
    writer->finish();
  });
  expect(is_written, nquads, "refused");
  if (warning_count > 0) return;
  const std::string back = read(read_as, text, text.size(), options).value_or("");
  expect(test::is_same_dataset(nquads, back), nquads, text);
}

}  // namespace rjl::fuzz
