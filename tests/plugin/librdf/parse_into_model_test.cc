// raptor_jsonld_parse_into_model.
#include <raptor-jsonld.h>

#include "tests/plugin/librdf/redland.h"
#include "tests/support/isomorphism.h"
#include "tests/support/test.h"

namespace rjl::test {
namespace {

Result parse_into(Redland& redland, librdf_model* model, const char* syntax, std::string_view text,
                  const char* options = nullptr) {
  const int status = raptor_jsonld_parse_into_model(
      redland.get(), model, syntax, redland.file("input", text).get(), nullptr, options);
  Result result = redland.drain(LibrdfStream(librdf_model_as_stream(model)));
  result.status = status;
  return result;
}

constexpr const char* kOneNode = "_:x <urn:p> _:x .\n_:x <urn:q> <urn:o> .\n";

TEST(stores, each_file_has_its_own_blank_nodes_and_each_label_is_one_node) {
  const std::pair<const char*, std::string> inputs[] = {
      {"turtle", kOneNode},
      {"ntriples", kOneNode},
      {"nquads", kOneNode},
      {"trig", concat("{", kOneNode, "}")},
      {"jsonld", write("jsonld", kOneNode).clean()},
      {"rdfxml", write("rdfxml", kOneNode).clean()}};
  Redland redland;
  for (const auto& [syntax, text] : inputs) {
    const LibrdfModel model = redland.model();
    redland.parser("turtle").reset();
    CHECK_DATASET(kOneNode, parse_into(redland, model.get(), syntax, text).clean());
    CHECK_DATASET(concat(kOneNode, "_:y <urn:p> _:y .\n_:y <urn:q> <urn:o> .\n"),
                  parse_into(redland, model.get(), syntax, text).clean());
    const std::string named =
        parse_into(redland, redland.model().get(), syntax, text, "skolemize=urn:made:").clean();
    CHECK_LACKS(named, "_:");
    CHECK_CONTAINS(named, "<urn:made:");
  }
}

TEST(stores, the_programs_own_parser_still_takes_a_label_for_one_node) {
  Redland redland;
  const LibrdfParser turtle = redland.parser("turtle");
  parse_into(redland, redland.model().get(), "turtle", kOneNode).clean();
  CHECK_DATASET(kOneNode, redland.load(turtle.get(), kOneNode, redland.model().get()).clean());
}

TEST(stores, a_bad_line_does_not_cost_the_named_graphs) {
  Redland redland;
  const std::string quad = statements("e:g { e:s e:p 1 }");
  const Result result = parse_into(redland, redland.model().get(), "jsonld-lines",
                                   write("jsonld-lines", quad).clean() + "{,\n");
  CHECK_CONTAINS(result.failure(), "line 2");
  CHECK_DATASET(quad, result.text);
}

}  // namespace
}  // namespace rjl::test
