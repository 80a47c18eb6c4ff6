#include "core/formats/table.h"
#include "tests/support/isomorphism.h"
#include "tests/support/random_dataset.h"
#include "tests/turtle/trip.h"

namespace rjl::test {
namespace {

std::string as_trig(std::string_view trig, const Options& options = {}) {
  return Trip{"trig", "trig", options}.of(with_prefixes(trig)).clean();
}

std::string turtle_error(std::string_view text) {
  std::string whole = Trip{"turtle"}.of(text).failure();
  CHECK_EQUAL(whole, (Trip{"turtle", "nquads", {}, kBase, 1}.of(text).failure()));
  return whole;
}

TEST(turtle, is_laid_out_as_a_person_would_with_only_the_prefixes_in_use) {
  CHECK_EQUAL(R"(@prefix e: <http://e.test/> .

e:s
    a e:T, e:U ;
    e:list ( 1 2.5 true ) ;
    e:node [
        e:p [] ;
        e:q ()
    ] ;
    e:text """a
\"b\"""", "c"@ar--rtl .

[]
    e:p <http://e.test/a/b> .

e:g {
    e:s
        e:p e: .
}
)",
              as_trig(R"(GRAPH e:g { e:s e:p e: } [] e:p e:a\/b .
                e:s e:text "a\n\"b\"", "c"@ar--rtl ; e:list (1 2.5 true) ; a e:U, e:T ;
                    e:node [ e:q rdf:nil ; e:p [] ] .)"));
}

TEST(turtle, objects_that_do_not_fit_a_line_get_one_each) {
  const std::string text = repeated("x", 40);
  CHECK_CONTAINS(as_trig(concat("e:s e:p 'a", text, "', 'b", text, "' .")),
                 concat("    e:p \"a", text, "\",\n        \"b", text, "\" .\n"));
}

TEST(turtle, a_number_is_bare_only_where_it_reads_back_unchanged) {
  for (const char* bare : {"-7", "007", "2.50", "1.0E0", "false"})
    CHECK_CONTAINS(as_trig(concat("e:s e:p ", bare, " .")), concat("e:p ", bare, " ."));
  for (const char* typed :
       {R"("40"^^xsd:decimal)", R"("2.5"^^xsd:double)", R"("INF"^^xsd:double)",
        R"("1."^^xsd:decimal)", R"(""^^xsd:integer)", R"("1"^^xsd:boolean)", R"("1"^^xsd:int)"})
    CHECK_CONTAINS(as_trig(concat("e:s e:p ", typed, " .")), concat("e:p ", typed, " ."));
}

TEST(turtle, a_declared_prefix_wins_and_one_that_turtle_forbids_is_not_used) {
  CHECK_EQUAL("@prefix : <http://schema.org/> .\n\n:a\n    :b :c .\n",
              (Trip{"turtle", "turtle"}.of("PREFIX : <http://schema.org/> :a :b :c .").clean()));
  CHECK_EQUAL("<urn:a>\n    <urn:x:b> 1 .\n",
              (Trip{"jsonld", "turtle"}
                   .of(R"({"@context": {"1x": "urn:x:"}, "@id": "urn:a", "1x:b": 1})")
                   .clean()));
}

TEST(turtle, the_base_is_used_only_on_request) {
  const std::string input = "<a> <urn:p> </b> .";
  Options options;
  CHECK_LACKS(as_trig(input, options), "@base");
  CHECK_CONTAINS(as_trig(input, options), "<https://example.org/base/a>");
  options.write_base_uri = true;
  CHECK_EQUAL("@base <https://example.org/base/> .\n\n<a>\n    <urn:p> <https://example.org/b> .\n",
              as_trig(input, options));
  options.relative_uris = false;
  CHECK_CONTAINS(as_trig(input, options), "<https://example.org/base/a>");
}

TEST(turtle, ordered_0_keeps_the_order_of_the_input) {
  Options options;
  options.ordered = false;
  CHECK_EQUAL("<urn:z>\n    <urn:p> 2, 1 .\n\n<urn:a>\n    <urn:p> ( 2 1 ) .\n",
              as_trig("<urn:z> <urn:p> 2, 1 . <urn:a> <urn:p> (2 1) .", options));
}

TEST(turtle, what_it_cannot_hold_is_a_warning) {
  for (const char* syntax : {"turtle", "ntriples"}) {
    const Result result = Trip{"nquads", syntax}.of("\n<urn:s> <urn:p> <urn:o> <urn:g> .");
    CHECK_CONTAINS(result.warnings, "2:1: graph name dropped");
    CHECK_EQUAL("<urn:s> <urn:p> <urn:o> .\n", Trip{"turtle"}.of(result.text).clean());
  }
  const Result result = Trip{"nquads", "trig"}.of("<urn:s> _:p <urn:o> .");
  CHECK_CONTAINS(result.warnings, "blank node as predicate");
  CHECK_EQUAL("", result.text);
}

TEST(turtle, any_dataset_comes_back_from_trig) {
  for (unsigned seed = 0; seed < 500; ++seed) {
    const std::string nquads = random_dataset(seed, seed % 4 != 0);
    Options options;
    options.write_base_uri = seed % 3 == 0;
    if (seed % 2) options.ordered = false;
    const std::string trig = Trip{"nquads", "trig", options}.of(nquads).clean();
    const std::string message = concat("seed ", std::to_string(seed), ": ", nquads, trig);
    const Trip back{"trig", "nquads", options_with(&Options::strict), "", 1 + seed % 50};
    CPPUNIT_ASSERT_MESSAGE(message, is_same_dataset(nquads, back.of(trig).clean()));
    // Raptor's parser takes no blank node as the name of a graph.
    if (std::ranges::any_of(split(trig, '\n'), [](std::string_view line) {
          return line.starts_with("_:") && line.ends_with(" {");
        }))
      continue;
    // Otherwise Raptor 2.0.16 loses the lists of the last graph.
    const Reading at_once{.ends_with_last_piece = true};
    CPPUNIT_ASSERT_MESSAGE(message, is_same_dataset(nquads, read("trig", trig, at_once).clean()));
  }
}

TEST(turtle, a_long_chain_and_a_long_list_come_back) {
  const size_t length = 900;
  const std::string input =
      concat("<urn:s> <urn:p> (", repeated("1 ", length), "), ", repeated("[ <urn:q> ", length),
             "2", repeated("]", length), " .");
  CHECK_EQUAL((Trip{"turtle", "nquads-canonical"}.of(input).clean()),
              (Trip{"turtle", "nquads-canonical"}.of(as_trig(input)).clean()));
}

TEST(turtle, labels_stay_apart) {
  CHECK_DATASET("_:a <urn:p> _:b .\n_:a <urn:p> _:c .\n_:a <urn:p> _:d .\n",
                Trip{"turtle"}.of("_:B1 <urn:p> _:b1, [], _:bn1 .").clean());
}

TEST(turtle, an_error_has_its_place_and_its_cause) {
  CHECK_EQUAL(
      "2:16: loading document failed: invalid Turtle: expected ',', ';' or '.', but found "
      "\"<b>\"\n",
      turtle_error("# é\n<é> <p> '''a'''<b> ."));
  CHECK_CONTAINS(turtle_error("<s> <p> '''\n\né''', x:y ."), "3:7: ");
  CHECK_CONTAINS(turtle_error("x:s <p> 1 ."), "the prefix \"x:\" is not declared");
  CHECK_CONTAINS(turtle_error("<s> <p> 'caf\xe9' ."), "1:13: ");
  CHECK_CONTAINS(turtle_error("<s> <p> 'caf\xe9' ."), "not UTF-8");
  CHECK_CONTAINS(turtle_error(R"(<s> <p> '\ud83d\u0041' .)"), "is no character");
  CHECK_CONTAINS(turtle_error("<g> { <s> <p> 1 }"), "--input=trig");
  for (const char* cut : {"<s> <p> 1", "<s> <p> [ <q> 1", "<s> <p> '''a\n", "<s> <p", "@prefix"})
    CHECK_CONTAINS(turtle_error(cut), "cut off");
}

TEST(turtle, rdf_1_2_is_refused_by_that_name) {
  for (const char* text : {"<s> <p> <<( <a> <b> <c> )>> .", "<< <a> <b> <c> >> <p> 1 .",
                           "<s> <p> 1 {| <q> 2 |} .", "<s> <p> 1 ~ <r> .", "VERSION '1.2'"})
    CHECK_CONTAINS(turtle_error(text), "RDF 1.2");
}

TEST(turtle, nesting_is_limited_by_max_depth) {
  Options options;
  options.max_depth = 2;
  const Trip trip{"turtle", "nquads", options};
  CHECK_EQUAL(4, count_lines(trip.of("<s> <p> [ <q> (1) ] .").clean()));
  CHECK_CONTAINS(trip.of("<s> <p> [ <q> ([]) ] .").failure(), "1:16: limit exceeded");
}

TEST(turtle, a_relative_iri_without_a_base_costs_only_its_statements) {
  const Result result = Trip{"turtle", "nquads", {}, ""}.of("<urn:s> <urn:p> <o>, <urn:o> .");
  CHECK_CONTAINS(result.warnings, "1:17: relative IRI");
  CHECK_EQUAL("<urn:s> <urn:p> <urn:o> .\n", result.text);
}

TEST(turtle, vocabulary_that_depends_on_the_place_of_the_file_can_be_refused) {
  const Trip trip{"turtle", "nquads", options_with(&Options::refuses_located_vocabulary),
                  "file:///a/b.ttl"};
  for (const char* text :
       {"<urn:s> a <T> .", "PREFIX : <#> <urn:s> :p 1 .", "<s> <urn:p> ''^^<T> ."})
    CHECK_CONTAINS(trip.of(text).warnings, "undefined term");
  CHECK_EQUAL(2,
              count_lines(trip.of("<s> <urn:p> <o> . BASE <http://e.test/> <s> a <T> .").clean()));
}

TEST(turtle, content_alone_tells_the_syntax) {
  const auto recognised = [](std::string_view text) {
    const formats::Sample sample(text, {}, {});
    for (const formats::Syntax& row : formats::table()) {
      if (row.recognises && row.recognises(sample)) return row.name;
    }
    return std::string_view();
  };
  const std::string triple = "<urn:s> <urn:p> <urn:o> .\n";
  CHECK_EQUAL("nquads", recognised("# a dump\n" + triple));
  CHECK_EQUAL("nquads", recognised(triple + "<urn:s> <urn:p> \"cut\n" + triple));
  CHECK_EQUAL("turtle", recognised(triple + "<urn:s> a <urn:T> ."));
  CHECK_EQUAL("turtle", recognised("[ a <T> ] ."));
  CHECK_EQUAL("trig", recognised("PREFIX : <urn:> { :s :p 1 }"));
  for (const char* other : {"{}", "[]", "[1]", "a: b", "Some words.", "<a><b><c><d>"})
    CHECK_EQUAL("", recognised(other));
}

}  // namespace
}  // namespace rjl::test
