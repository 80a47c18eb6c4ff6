#include <filesystem>

#include "core/io/file.h"
#include "tests/support/counted_tests.h"
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/process.h"
#include "tests/support/random_dataset.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

/// A case from the suite of the Perl module RDF::aREF. STEM.json is the input and STEM.nt the
/// expected graph. If STEM.err exists, a warning is expected.
void check_suite_case(const std::string& stem) {
  if (stem.ends_with("doi-example")) require({"perl", "-MRDF::NS", "-e", "1"}, "librdf-ns-perl");
  const std::string input = read_file(stem + ".json");
  const Result result = read("aref", input);
  CHECK_EQUAL("", result.errors);
  CHECK_DATASET(exists(stem + ".nt") ? read_file(stem + ".nt") : "", result.text);
  const bool is_for_strict = contains(stem, "/strict-");
  // rdf-trine-model repeats a key. RDF::aREF says nothing of that, but we warn on purpose.
  const bool is_due =
      (exists(stem + ".err") && !is_for_strict) || stem.ends_with("rdf-trine-model");
  CHECK_EQUAL(is_due, !result.warnings.empty());
  if (is_for_strict) CHECK_CONTAINS(read("aref", input, {"strict"}).failure(), "empty value");
}

void add_aref_suite() {
  for (const std::filesystem::path path : files_in(shared_path("aref-suite"), ".json"))
    add_test("aref", path.filename(),
             [path] { check_suite_case(path.parent_path() / path.stem()); });
}

const bool is_suite_added =
    add_generator([] { add_shared_tests("aref", "aref-suite", 29, add_aref_suite); });

const std::string kAda = R"(e:ada a foaf:Person; foaf:age 36; foaf:knows [ foaf:name "no" ] .)";

TEST(aref, writes_the_current_form_with_its_prefixes) {
  CHECK_EQUAL(R"(---
_ns:
  e: http://e.test/
  foaf: http://xmlns.com/foaf/0.1/
  xsd: http://www.w3.org/2001/XMLSchema#
_id: e_ada
a: foaf_Person
foaf_age: 36^xsd_integer
foaf_knows:
  foaf_name: 'no'
)",
              World().convert("trig", "aref-yaml", with_prefixes(kAda)).clean());
}

TEST(aref, writes_the_2013_form_on_request) {
  CHECK_CONTAINS(World().convert("trig", "aref", with_prefixes(kAda), "arefDialect=2013").clean(),
                 R"("foaf:age": "36^^xsd:integer")");
}

TEST(aref, names_a_namespace_that_is_much_used) {
  const std::string text =
      write("aref", statements("e:s <http://v.test/shop/size> 1, 2, 3, 4, 5, 6, 7, 8 .")).clean();
  CHECK_CONTAINS(text, R"("shop": "http://v.test/shop/")");
  CHECK_CONTAINS(text, "shop_size");
}

TEST(aref, merges_named_graphs_with_one_warning) {
  const Result written = write("aref", statements("e:g { e:s e:p 1 } e:h { e:s e:p 2 }"));
  CHECK_EQUAL(1, count_lines(written.warnings));
  CHECK_DATASET(statements("e:s e:p 1, 2 ."), read("aref", written.text).clean());
}

TEST(aref, takes_undeclared_prefixes_from_a_table_as_of_a_date) {
  const Scratch scratch;
  const std::string table =
      "arefPrefixFile=" +
      scratch.write("table", "zz\thttp://e.test/old/\t20120101\nzz\thttp://e.test/\t20150101\n");
  CHECK_DATASET(statements("e:s e:p <zz:o> ."),
                read("aref", R"({"zz_s": {"zz_p": "zz:o"}})", {table}).clean());
  CHECK_CONTAINS(read("aref", R"({"_ns": "20130101", "zz_s": {"a": "zz_T"}})", {table}).clean(),
                 "<http://e.test/old/T>");
  CHECK_CONTAINS(read("aref", R"({"zz_s": {"a": "zz_T"}})", {"arefPrefixFile=/dev/null"}).warnings,
                 "arefPrefixFile");
}

TEST(aref, takes_prefixes_from_a_context) {
  const Scratch scratch;
  scratch.write("c.jsonld", R"({"@context": {"zz": "http://e.test/", "name": "zz:name"}})");
  const std::string catalog =
      "offline catalog=" + scratch.write("catalog.json", R"({"https://c.test/c": "c.jsonld"})");
  CHECK_DATASET(
      statements("e:s e:p <name:x> ."),
      read("aref", R"({"zz_s": {"zz_p": "name:x"}, "_ns": "https://c.test/c"})", {catalog})
          .clean());
}

TEST(aref, round_trips_random_graphs_in_both_forms_and_encodings) {
  World world;
  for (unsigned seed = 0; seed < 400; ++seed) {
    const std::string graph = random_dataset(seed, false);
    for (const char* syntax : {"aref", "aref-yaml", "aref-lines"}) {
      for (const char* form : {"arefDialect=current", "arefDialect=2013"}) {
        CHECK_DATASET(graph, world.read(syntax, world.write(syntax, graph, form).clean()).clean());
      }
    }
  }
}

TEST(aref, is_read_rightly_by_the_perl_module) {
  require({"perl", "-MRDF::aREF", "-MYAML::XS", "-e", "1"},
          "librdf-aref-perl or libyaml-libyaml-perl");
  const std::string graph = statements(
      R"(<foaf:s> <dct:p> <mailto:a@host>, "foaf_name", "a@en", "<x>", "no", "007", "x^_y", "a\nb", "<b>"^^<http://t.test/T>, "a^"^^e:T .
    [] e:p [ e:q "é"@fr ] .)");
  for (const char* syntax : {"aref", "aref-yaml"}) {
    CHECK_DATASET(graph, run({"perl", source_path("tests/core/formats/aref/decode-aref.pl")},
                             write(syntax, graph).clean())
                             .output());
  }
}

}  // namespace
}  // namespace rjl::test
