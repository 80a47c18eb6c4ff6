// The quick ways to write a dataset give what the plain way gives.
#include <random>

#include "core/formats/table.h"
#include "core/json/parser.h"
#include "core/jsonld/operations/operations.h"
#include "core/pipeline/job.h"
#include "core/rdf/dataset.h"
#include "tests/support/files.h"
#include "tests/support/process.h"
#include "tests/support/test.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

void add_random_statements(unsigned seed, rdf::Sink& sink) {
  std::mt19937 chance(seed);
  for (int i = 0; i < 120; ++i) {
    const std::string names[] = {std::to_string(chance() % 40), std::to_string(chance() % 60),
                                 std::to_string(chance() % 60)};
    const std::string iris[] = {"http://e.test/" + names[0], "http://e.test/" + names[1],
                                "https://e.test/p" + names[2]};
    const auto node = [&](int n) {
      return chance() % 3 ? rdf::Term::iri(iris[n]) : rdf::Term::blank(names[n]);
    };
    const rdf::Term graph = rdf::Term::blank(names[2]);
    sink.add({node(0), rdf::Term::iri(iris[2]),
              chance() % 2 ? node(1) : rdf::Term::literal(names[1]),
              chance() % 9 ? nullptr : &graph});
  }
}

/// The text, and then the hints.
std::string written(const char* name, unsigned seed, const Options& options) {
  std::string text;
  std::string hints;
  Workspace workspace;
  Job job(options, workspace, nullptr);
  job.reporter().set_hint_handler([&](const Diagnostic& hint) { hints += hint.message(); });
  Output output([&](std::string_view piece) { text += piece; });
  const auto writer = formats::find(name, formats::Use::writing_statements)
                          ->make_writer({job.environment(), {}, output});
  add_random_statements(seed, *writer);
  writer->finish();
  return text + hints;
}

TEST(batches, the_text_and_the_hints_are_the_same_on_any_number_of_threads) {
  const Scratch scratch;
  const std::string context =
      scratch.write("c", R"({"@vocab": "http://e.test/", "all": "@graph"})");
  for (unsigned seed = 0; seed < 24; ++seed) {
    const char* const name = std::array{"jsonld", "jsonld-expanded", "jsonld-flattened"}[seed % 3];
    Options options;
    options.context = seed % 2 ? context : "";
    const std::string plain = written(name, seed, options);
    options.large_size = 1000;
    const std::string in_batches = written(name, seed, options);
    CHECK_EQUAL(plain, in_batches);
    options.jobs = 3;
    CHECK_EQUAL(in_batches, written(name, seed, options));
  }
}

TEST(batches, flattening_gives_the_same_text_in_batches) {
  std::string document = "[{}";
  for (int i = 0; i < 60; ++i)
    document += concat(R"(,{"@id": "urn:)", std::to_string(i % 40),
                       R"(", "urn:p": [{"@id": "urn:x"}, {"@graph": {"urn:q": 1}}]})");
  document += "]";
  const Scratch scratch;
  const auto flattened = [&](const Options& options) {
    Workspace workspace;
    Job job(options, workspace, nullptr);
    Arena arena;
    const json::Value documents = json::Parser({options.max_depth, kUsualLargeSize}, job.reporter())
                                      .parse_document(document, arena);
    const auto form = jsonld::form_from_options(job.environment(), {}, false,
                                                jsonld::Provenance::document, arena);
    std::string text;
    Output output([&](std::string_view piece) { text += piece; });
    jsonld::ExpandedDocument(job.environment(), {}, documents).write_flattened(form.get(), output);
    output.flush();
    return text;
  };
  for (const std::string& context : {std::string(), scratch.write("c", R"({"p": "urn:p"})")}) {
    Options options;
    options.context = context;
    const std::string plain = flattened(options);
    CHECK_CONTAINS(plain, "_:b119");
    options.large_size = 1000;
    options.jobs = 3;
    CHECK_EQUAL(plain, flattened(options));
  }
}

TEST(batches, iris_are_numbered_in_code_point_order) {
  std::mt19937 chance(1);
  Reporter silent = Reporter::silent();
  rdf::Dataset dataset(silent);
  for (int i = 0; i < 2000; ++i) {
    std::string iri = "urn:" + std::string(chance() % 2 ? 3 : 300, 'x');
    for (unsigned n = chance() % 20; n > 0; --n)
      iri += std::array<std::string_view, 3>{"a", "é", {"\0", 1}}[chance() % 3];
    dataset.add({rdf::Term::iri(iri), rdf::Term::iri(iri), rdf::Term::blank("b")});
  }
  dataset.seal();
  for (rdf::ResourceId id = 1; id < dataset.iri_count(); ++id) {
    CHECK(dataset.name_of(id - 1).text() < dataset.name_of(id).text());
    CHECK_EQUAL(id, dataset.find_iri(dataset.name_of(id).text()));
  }
}

TEST(batches, a_line_without_a_context_is_in_expanded_form) {
  const std::string nquads = statements(
      concat(R"(e:g { e:s a e:T, _:t; e:p "a\"b", "c"@en, 1, "[1]"^^rdf:JSON, _:o, e:o, ")",
             repeated("x\\n", 50000), "\" }"));
  const std::string line = write("jsonld-lines", nquads).clean();
  CHECK_EQUAL(run_tool({"expand", "--indent=0", "-"}, line).output(),
              concat("[", before(line, '\n'), "]\n"));
}

}  // namespace
}  // namespace rjl::test
