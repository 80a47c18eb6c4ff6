#include <raptor-jsonld.h>

#include <cerrno>
#include <map>

#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/processor.h"
#include "tests/support/random_dataset.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

constexpr const char* kJsonLdSyntaxes[] = {"jsonld", "jsonld-expanded", "jsonld-flattened",
                                           "jsonld-lines"};

/// Gives the JSON literals of random_dataset() their canonical lexical form.
std::string with_canonical_json(std::string_view nquads) {
  static const std::map<std::string, std::string> kCanonicalForms = {
      {"-0", "0"}, {"1.0E0", "1"}, {"2.5E0", "2.5"}, {"9007199254740993", "9007199254740992"}};
  std::vector<raptor_jsonld::Quad> quads = quads_in(nquads);
  for (raptor_jsonld::Quad& quad : quads) {
    raptor_jsonld::Term& object = quad.object;
    if (object.datatype.ends_with("#JSON") && kCanonicalForms.contains(object.value))
      object.value = kCanonicalForms.at(object.value);
  }
  return nquads_of(quads);
}

void check_lossless(World& world, const char* syntax, const std::string& nquads,
                    const std::string& options = "") {
  Result written = world.write(syntax, nquads, options);
  // jsonld-expanded follows the specification, which canonicalizes JSON literals. It must say so,
  // and change nothing else.
  const bool is_canonicalized = std::string_view(syntax) == "jsonld-expanded" &&
                                contains(before(written.warnings, '\n'), "JSON literal respelled");
  if (is_canonicalized) written.warnings = std::string(after(written.warnings, '\n'));
  const std::string back =
      world.read(reader_for(syntax), written.clean(), {"", "https://elsewhere.example/"}).clean();
  CPPUNIT_ASSERT_MESSAGE(
      concat(syntax, " wrote ", written.text.substr(0, 3000), " for ", nquads.substr(0, 3000)),
      is_same_dataset(is_canonicalized ? with_canonical_json(nquads) : nquads, back));
}

TEST(serializer, writes_what_a_person_would) {
  const std::string trig =
      with_prefixes(R"(@prefix : <http://v.test/> . @prefix unused: <http://u.test/> .
    e:a :name "A" . e:z :size 3, "007"^^xsd:integer; a :Thing; dct:title "Tür"@de; :part [ :of e:a; :steps (1 2) ] .)");
  CHECK_EQUAL(R"({
  "@context": {
    "@vocab": "http://v.test/",
    "dct": "http://purl.org/dc/terms/",
    "e": "http://e.test/",
    "xsd": "http://www.w3.org/2001/XMLSchema#"
  },
  "@graph": [
    {
      "@id": "e:z",
      "@type": "Thing",
      "dct:title": {"@value": "Tür", "@language": "de"},
      "part": {
        "of": {"@id": "e:a"},
        "steps": {"@list": [1, 2]}
      },
      "size": [
        3,
        {"@value": "007", "@type": "xsd:integer"}
      ]
    },
    {
      "@id": "e:a",
      "name": "A"
    }
  ]
}
)",
              World().convert("trig", "jsonld", trig).clean());
}

TEST(serializer, does_not_depend_on_order_repeats_or_labels) {
  for (const char* syntax : {"jsonld", "jsonld-flattened", "aref", "aref-yaml"}) {
    CHECK_EQUAL(
        write(syntax, statements("e:a e:p 1, _:x . e:b e:p _:x . _:x foaf:name 2 .")).clean(),
        write(syntax, statements("_:y foaf:name 2 . e:b e:p _:y . e:a e:p _:y, 1, 1 .")).clean());
  }
}

TEST(serializer, round_trips_random_datasets) {
  World world;
  for (unsigned seed = 0; seed < 600; ++seed) {
    const std::string dataset = random_dataset(seed, true);
    for (const char* syntax : kJsonLdSyntaxes)
      check_lossless(world, syntax, dataset, seed % 5 == 0 ? "processingMode=json-ld-1.0" : "");
  }
}

TEST(serializer, round_trips_random_datasets_under_a_demanding_context) {
  const Scratch scratch;
  const std::string options = "context=" + scratch.write("context.jsonld", R"({"@context": {
    "@vocab": "http://e.test/", "@language": "en", "@base": "https://example.org/base/", "id": "@id", "type": "@type", "graph": "@graph",
    "list": {"@id": "a", "@container": "@list"}, "json": {"@id": "a", "@type": "@json"},
    "texts": {"@id": "1", "@container": "@language"}, "byId": {"@id": "1", "@container": "@id"},
    "byType": {"@id": "a.b", "@container": "@type"}, "link": {"@id": "urn:x", "@type": "@vocab", "@container": "@set"},
    "indexed": {"@id": "é", "@container": "@index", "@type": "@id"}, "back": {"@reverse": "foaf:name"}}})");
  World world;
  for (unsigned seed = 1000; seed < 1400; ++seed) {
    for (const char* syntax : {"jsonld", "jsonld-flattened", "jsonld-lines"})
      check_lossless(world, syntax, random_dataset(seed, true), options);
  }
}

TEST(serializer, writes_long_chains_cycles_and_lists) {
  constexpr int kLength = 100'000;
  const std::string rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  World world;
  for (const std::string& link : {std::string("http://e.test/next"), rdf + "rest"}) {
    const bool is_list = link.ends_with("rest");
    std::string nquads = is_list ? "<http://e.test/s> <http://e.test/p> _:n0 .\n" : "";
    for (int i = 0; i < kLength; ++i) {
      const std::string next = is_list && i + 1 == kLength
                                   ? concat("<", rdf, "nil>")
                                   : concat("_:n", std::to_string((i + 1) % kLength));
      nquads += concat("_:n", std::to_string(i), " <", rdf, "first> \"", std::to_string(i),
                       "\" .\n_:n", std::to_string(i), " <", link, "> ", next, " .\n");
    }
    check_lossless(world, "jsonld", nquads);
    check_lossless(world, is_list ? "jsonld-expanded" : "aref", nquads);
  }
}

TEST(serializer, keeps_what_the_specification_would_drop_or_warns) {
  const std::string typed_cell = statements(
      R"(e:s e:p _:l . _:l a rdf:List; rdf:first 1; rdf:rest rdf:nil . e:s e:q "[1, 2]"^^rdf:JSON .)");
  World world;
  check_lossless(world, "jsonld", typed_cell + statements(R"(e:s e:q "{"^^rdf:JSON .)"));
  const std::string warnings = world.write("jsonld-expanded", typed_cell).warnings;
  CHECK_CONTAINS(warnings, "list type dropped");
  CHECK_CONTAINS(warnings, "JSON literal respelled");
  CHECK_CONTAINS(world.write("jsonld", "<http://e.test/a b> <http://e.test/p> \"x\" .").warnings,
                 "malformed IRI");
}

TEST(serializer, writes_a_file_context_inline_and_a_url_as_that_url) {
  const Scratch scratch;
  const std::string file = scratch.write(
      "c.jsonld",
      R"({"@context": {"age": {"@id": "http://e.test/age", "@type": "http://www.w3.org/2001/XMLSchema#integer"}}})");
  const std::string catalog = scratch.write("catalog.json", R"({"https://c.test/c": "c.jsonld"})");
  const std::string nquads = statements("e:s e:age 7 .");
  CHECK(parse_json(write("jsonld", nquads, "context=" + file).clean())["@context"].isObject());
  CHECK(
      parse_json(R"({"@context": "https://c.test/c", "@id": "http://e.test/s", "age": 7})") ==
      parse_json(
          write("jsonld", nquads, "offline context=https://c.test/c catalog=" + catalog).clean()));
}

TEST(serializer, frames) {
  const Scratch scratch;
  const std::string frame =
      scratch.write("frame.jsonld", document(R"("@type": "Book", "missing": {})"));
  CHECK(
      parse_json(document(
          R"("@id": "e:b", "@type": "Book", "by": {"@id": "e:a", "name": "A"}, "missing": null)")) ==
      parse_json(write("jsonld", statements(R"(e:b a e:Book; e:by e:a . e:a e:name "A" .)"),
                       "frame=" + frame)
                     .clean()));
}

TEST(serializer, writes_nothing_if_its_context_or_frame_is_bad) {
  const Scratch scratch;
  for (const std::string& option : {"context=" + scratch.path("absent"),
                                    "frame=" + scratch.write("frame", R"({"@embed": "x"})"),
                                    std::string("offline context=https://c.test/c")}) {
    const Result result = write("jsonld", statements("e:s e:p 1 ."), option);
    CHECK(!result.failure().empty());
    CHECK_EQUAL("", result.text);
  }
}

TEST(serializer, writes_lines_as_statements_arrive) {
  CHECK_EQUAL(R"({"@id":"_:a","@type":["e:T"],"e:p":[{"@value":"1"}]}
{"@id":"e:g","@graph":[{"@id":"_:a","e:p":[{"@id":"_:b"}]}]}
)",
              write("jsonld-lines",
                    "_:a <e:p> \"1\" .\n_:a <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> "
                    "<e:T> .\n_:a <e:p> _:b <e:g> .")
                  .clean());
}

TEST(serializer, reports_a_failing_write_and_can_be_used_again) {
  World world;
  raptor_iostream_handler full{};
  full.version = 2;
  full.write_bytes = [](void*, const void*, size_t, size_t) {
    errno = ENOSPC;
    return 0;
  };
  const Handle<raptor_iostream, raptor_free_iostream> stream(
      raptor_new_iostream_from_handler(world.get(), nullptr, &full));
  const Handle<raptor_iostream, raptor_free_iostream> sink(
      raptor_new_iostream_to_sink(world.get()));
  const Scratch scratch;
  for (const char* syntax : {"jsonld", "jsonld-expanded", "aref", "aref-yaml"}) {
    const SerializerHandle serializer(raptor_new_serializer(world.get(), syntax));
    raptor_serializer_start_to_iostream(serializer.get(), nullptr, stream.get());
    CHECK_CONTAINS(world.take_log(raptor_serializer_serialize_end(serializer.get())).failure(),
                   "writing failed");
    raptor_serializer_start_to_filename(serializer.get(), scratch.path("out").c_str());
    CHECK_EQUAL(0, raptor_serializer_serialize_end(serializer.get()));
  }
}

/// Writes an empty dataset to a handler that has room for `room` bytes.
Result write_to_handler(bool counts, size_t room) {
  struct Target {
    bool counts;
    size_t room;
    std::string text = {};
  } target{counts, room};
  raptor_iostream_handler handler{};
  handler.version = 2;
  handler.write_bytes = [](void* data, const void* bytes, size_t /*size*/, size_t count) {
    Target& to = *static_cast<Target*>(data);
    if (to.text.size() + count > to.room) return to.counts ? 0 : 1;
    to.text.append(static_cast<const char*>(bytes), count);
    errno = ENOTTY;
    return to.counts ? static_cast<int>(count) : 0;
  };
  World world;
  const IostreamHandle stream(raptor_new_iostream_from_handler(world.get(), &target, &handler));
  const SerializerHandle serializer(raptor_new_serializer(world.get(), "jsonld"));
  raptor_serializer_start_to_iostream(serializer.get(), nullptr, stream.get());
  Result result = world.take_log(raptor_serializer_serialize_end(serializer.get()));
  result.text = target.text;
  return result;
}

TEST(serializer, takes_a_count_or_zero_for_success) {
  const std::string whole = write("jsonld", "").clean();
  for (const bool counts : {true, false}) {
    CHECK_EQUAL(whole, write_to_handler(counts, whole.size()).clean());
    CHECK_CONTAINS(write_to_handler(counts, whole.size() - 1).failure(), "writing failed");
  }
}

}  // namespace
}  // namespace rjl::test
