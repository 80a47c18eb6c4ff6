// A statement that cannot be written costs no other, least of all in a `file` store.
#include "core/formats/table.h"
#include "core/io/file.h"
#include "tests/plugin/librdf/redland.h"
#include "tests/support/isomorphism.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

namespace rjl::test {
namespace {

std::string sound_triples() { return statements(R"(e:a e:p "one", [ e:p "two" ] .)"); }

librdf_node* iri_node(const Redland& redland, std::string_view iri) {
  return librdf_new_node_from_uri(redland.get(), redland.uri(iri).get());
}

void add_object(const Redland& redland, librdf_model* model, librdf_node* object) {
  CHECK_EQUAL(0, librdf_model_add(model, librdf_new_node(redland.get()),
                                  iri_node(redland, "http://e.test/p"), object));
}

/// The faulty statement comes between sound ones.
void check_left_out(Redland& redland, const std::string& syntax, librdf_node* object,
                    std::string_view reason) {
  const LibrdfModel model = redland.model("");
  redland.load(redland.parser("turtle").get(), with_prefixes(R"(e:a e:p "one" .)"), model.get());
  add_object(redland, model.get(), object);
  redland.load(redland.parser("turtle").get(), with_prefixes(R"(e:a e:p [ e:p "two" ] .)"),
               model.get());
  const Scratch scratch;
  const LibrdfSerializer serializer = redland.serializer(syntax.c_str());
  const int status = librdf_serializer_serialize_model_to_file(
      serializer.get(), scratch.path("out").c_str(), nullptr, model.get());
  CHECK_CONTAINS(redland.take_log(status).failure(), reason);
  const std::string written = read_file(scratch.path("out"));
  const char* const reader = any_reader_for(syntax);
  CHECK_DATASET(sound_triples(), read(reader, written).clean());
  if (syntax == "nquads-canonical")
    CHECK_EQUAL(write(syntax.c_str(), sound_triples()).clean(), written);
  const RaptorText text(
      librdf_serializer_serialize_model_to_string(serializer.get(), nullptr, model.get()));
  CHECK_EQUAL(written, text_of(text.get()));
  redland.take_log();
}

librdf_node* typed_node(const Redland& redland, const char* text, std::string_view type) {
  return librdf_new_node_from_typed_literal(redland.get(), bytes_of(text), nullptr,
                                            redland.uri(type).get());
}

TEST(stores, every_serializer_leaves_out_just_what_is_not_utf8) {
  Redland redland;
  for (const formats::Syntax& row : formats::table()) {
    if (!row.is_offered_to_raptor(formats::Use::writing_statements)) continue;
    for (librdf_node* object :
         {redland.literal("caf\xe9").release(), iri_node(redland, "urn:caf\xe9"),
          typed_node(redland, "x", "urn:caf\xe9"),
          librdf_new_node_from_blank_identifier(redland.get(), bytes_of("caf\xe9"))})
      check_left_out(redland, std::string(row.name), object, "is not UTF-8");
  }
}

TEST(stores, a_serializer_leaves_out_just_what_its_syntax_or_its_options_refuse) {
  Redland redland;
  check_left_out(redland, "jsonld-expanded",
                 typed_node(redland, "{", "http://www.w3.org/1999/02/22-rdf-syntax-ns#JSON"),
                 "invalid JSON literal");
  const Scratch scratch;
  const ScopedVariable options(
      "RAPTOR_JSONLD_OPTIONS",
      "strict context=" + scratch.write("context", R"({"@context": {"tag": "urn:tags:"}})"));
  for (const char* syntax : {"jsonld", "jsonld-flattened", "jsonld-lines", "yamlld"}) {
    check_left_out(redland, syntax, iri_node(redland, "tag:x"), "confused with prefix");
    check_left_out(redland, syntax, iri_node(redland, "urn:a b"), "malformed IRI");
  }
}

TEST(stores, a_file_store_keeps_its_statements_whatever_goes_wrong_in_saving) {
  require({"rdfproc", "--version"}, "redland-utils");
  const Scratch scratch;
  const std::string store = scratch.write("store", write("jsonld", sound_triples()).clean());
  const auto add = [&](const char* options, const char* literal) {
    return run_librdf({"env", concat("RAPTOR_JSONLD_OPTIONS=", options), "rdfproc", "-q", "-s",
                       "file", "-t", "format='jsonld'", store, "add", "urn:s", "urn:p", literal});
  };
  CHECK_CONTAINS(add("", "caf\xe9").err, "is not UTF-8");
  CHECK_DATASET(sound_triples(), read("jsonld", read_file(store)).clean());
  CHECK_CONTAINS(add("context=/nonexistent", "lost").err, "nonexistent");
  CHECK_DATASET(sound_triples(), read("jsonld", read_file(store)).clean());
  CHECK_EQUAL("", add("", "new").err);
  CHECK_DATASET(sound_triples() + "<urn:s> <urn:p> \"new\" .\n",
                read("jsonld", read_file(store)).clean());
  CHECK(!exists(store + ".new"));
}

}  // namespace
}  // namespace rjl::test
