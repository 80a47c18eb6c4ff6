// aREF as a series of records, which is how Catmandu reads and writes it.
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/process.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

/// Statements that Catmandu's own decoder can represent.
std::string library_graph() {
  return statements(R"trig(@prefix geo: <http://www.opengis.net/ont/geosparql#> .
    e:b1 a schema:Book; dct:title "One"@en, "foaf_name", "a@en", "", "é"; dct:creator _:ada .
    e:b2 dct:creator _:ada, <urn:isbn:1>; e:pages 12; e:part [ e:size "7"^^e:T ] .
    _:ada foaf:name "Ada"; geo:asWKT "POINT(1 2)"^^geo:wktLiteral;
      <http://www.w3.org/2003/01/geo/wgs84_pos#lat> "48.2" .)trig");
}

void require_catmandu() { require({"perl", "-MCatmandu::RDF", "-e", "1"}, "libcatmandu-rdf-perl"); }

std::string guessed_for_records(
    const std::string& name,
    std::string content) {  // NOLINT(performance-unnecessary-value-param): Raptor writes into it
  const World world;
  const char* syntax = raptor_world_guess_parser_name(
      world.get(), nullptr, nullptr, bytes_of(content), content.size(), bytes_of(name));
  return syntax ? syntax : "";
}

TEST(aref, reads_and_guesses_every_export_of_catmandu) {
  require_catmandu();
  const Scratch scratch;
  const std::string graph = library_graph();
  const Words import{"catmandu", "convert", "RDF", "--file", scratch.write("a.nt", graph)};
  for (const Words& exporter : {Words{"JSON"}, {"JSON", "--line_delimited", "1"}, {"YAML"}}) {
    for (const char* triples : {"0", "1"}) {
      const std::string records =
          run(import + Words{"--type", "ntriples", "--triples", triples, "to"} + exporter).output();
      const std::string file = scratch.write(exporter[0] == "YAML" ? "a.yaml" : "a.json", records);
      CHECK_DATASET(graph, run_rapper({"-q", "-g", file}).output());
      CHECK_DATASET(graph, run_tool({"to-rdf", "--strict", "-"}, records).output());
    }
  }
}

TEST(aref, writes_lines_that_catmandu_reads) {
  require_catmandu();
  const Run catmandu = run(
      {"catmandu", "convert", "JSON", "--line_delimited", "1", "to", "RDF", "--type", "ntriples"},
      write("aref-lines", library_graph()).clean());
  CHECK_EQUAL("", catmandu.err);
  CHECK_DATASET(library_graph(), catmandu.output());
}

TEST(aref, writes_one_record_for_each_subject_with_its_own_prefixes) {
  const std::string trig =
      with_prefixes(R"(e:a a foaf:A . e:b e:p [ dct:title "x" ] . e:a e:q 1 .)");
  CHECK_EQUAL(
      R"({"_id":"http://e.test/a","_ns":{"e":"http://e.test/","foaf":"http://xmlns.com/foaf/0.1/",)"
      R"("xsd":"http://www.w3.org/2001/XMLSchema#"},"a":"foaf_A","e_q":"1^xsd_integer"})"
      "\n"
      R"({"_id":"http://e.test/b","_ns":{"e":"http://e.test/"},"e_p":"_:b1b44ffeb"})"
      "\n"
      R"({"_id":"_:b1b44ffeb","_ns":{"dct":"http://purl.org/dc/terms/"},"dct_title":"x"})"
      "\n",
      World().convert("trig", "aref-lines", trig).clean());
  CHECK_EQUAL("", read("aref-lines", write("aref-lines", "").clean()).clean());
}

TEST(aref, prefers_the_users_table_and_that_of_a_date_to_built_in_prefixes) {
  const Scratch scratch;
  const std::string table =
      "arefPrefixFile=" +
      scratch.write("table", "geo\thttp://e.test/old/\t20120101\ngeo\thttp://e.test/\t20150101\n");
  const char* records = R"({"_id": "geo_s", "geo_lat": "1", "a": "foaf_A"}
    {"_ns": "20130101", "_id": "geo_s", "geo_p": "2"} {"_id": "geo_s", "geo_p": "3"})";
  CHECK_DATASET(statements(R"(e:s e:lat "1"; a foaf:A; e:p "3" .
                              <http://e.test/old/s> <http://e.test/old/p> "2" .)"),
                read("aref", records, {table}).clean());
}

TEST(guess, tells_records_of_aref_from_those_of_jsonld) {
  const std::string record = R"({"http://e.test/s": {"http://e.test/p": "x@"}})";
  CHECK_EQUAL("aref", guessed_for_records("a.json", concat("[", record, "]")));
  CHECK_EQUAL("aref", guessed_for_records("a", R"([{"_id": "urn:a"}])"));
  CHECK_EQUAL("aref-lines", guessed_for_records("a.json", concat(record, "\n", record)));
  CHECK_EQUAL("aref-lines", guessed_for_records("a.jsonl", record));
  CHECK_EQUAL("aref-lines", guessed_for_records("a.aref.ndjson", ""));
  CHECK_EQUAL("aref-yaml", guessed_for_records("a", "---\nurn:s:\n  urn:p: x@\n...\n"));
  CHECK_EQUAL("jsonld", guessed_for_records("a.json", R"([{"http://e.test/p": "x"}])"));
  CHECK_EQUAL("jsonld", guessed_for_records("a.json", R"([{"_id": 1, "@id": "urn:a"}])"));
  CHECK_EQUAL("jsonld-lines", guessed_for_records("a.jsonl", R"({"_id": 1, "@id": "urn:a"})"));
}

}  // namespace
}  // namespace rjl::test
