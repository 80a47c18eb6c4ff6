#include "tests/support/isomorphism.h"
#include "tests/support/trip.h"

namespace rjl::test {
namespace {

Result strictly(std::string_view syntax, std::string_view text) {
  return Trip{syntax, "nquads", options_with(&Options::strict)}.of(text);
}

TEST(nquads, every_writer_serializes_a_term_alike) {
  const std::string input = R"(<urn:\u00e9> <urn:p> "\u001f\u007f\uffff\uff01\u0009\'"@ar--rtl .)";
  const std::string literal = R"("\u001F\u007F\uFFFF！\t'"@ar--rtl)";
  for (const char* syntax : {"nquads", "ntriples", "nquads-canonical"})
    CHECK_EQUAL(concat("<urn:é> <urn:p> ", literal, " .\n"),
                (Trip{"nquads", syntax}.of(input).clean()));
  CHECK_CONTAINS((Trip{"nquads", "turtle"}.of(input).clean()), literal);
}

TEST(nquads, a_forbidden_label_is_read_unless_strict_and_never_written) {
  const std::string input = "_:a,b <urn:p> _:0ZZa_2Cb _:-é .\n_:a,b <urn:p> _:é.1 .\n";
  const std::string written = Trip{"nquads"}.of(input).clean();
  CHECK_DATASET("_:a <urn:p> _:b _:c .\n_:a <urn:p> _:d .\n", strictly("nquads", written).clean());
  CHECK_CONTAINS(written, " _:é.1 ");
  CHECK_CONTAINS(strictly("nquads", input).failure(), "1:3: ");
}

TEST(nquads, what_only_strict_refuses) {
  for (const char* line : {"<urn:s> <urn:p> <urn:o> <urn:g> .\n", "<urn:s> _:p <urn:o> .\n"}) {
    CHECK_EQUAL(line, Trip{"ntriples"}.of(line).clean());
    CHECK_CONTAINS(strictly("ntriples", line).failure(), "invalid N-Triples");
  }
  const std::string paired = R"(<urn:s> <urn:p> "\ud83d\uDE00" .)";
  CHECK_EQUAL("<urn:s> <urn:p> \"😀\" .\n", Trip{"nquads"}.of(paired).clean());
  CHECK_CONTAINS(strictly("nquads", paired).failure(), "is no character");
  const Result spaced = Trip{"nquads"}.of("<urn:a b> <urn:p> <urn:o> .");
  CHECK_CONTAINS(spaced.warnings, "1:1: malformed IRI");
  CHECK_EQUAL("<urn:a\\u0020b> <urn:p> <urn:o> .\n", spaced.text);
}

TEST(nquads, a_triple_term_is_refused_by_the_name_of_rdf_1_2) {
  CHECK_CONTAINS(Trip{"nquads"}.of("<urn:s> <urn:p> <<( <urn:a> <urn:b> <urn:c> )>> .").failure(),
                 "1:17: loading document failed: a triple term is RDF 1.2");
}

TEST(nquads, under_lenient_a_bad_line_costs_only_itself) {
  const std::string good = "<urn:s> <urn:p> \"good\" .\n";
  for (const char* bad :
       {"<urn:s> <urn:p> \"unclosed .", "<urn:s> <urn:p> \"a\" . more", "<urn:s> <urn:p> \"\\",
        "<urn:s> <urn:p", "<urn:s> <urn:p> \"caf\xe9\" .", "<urn:s> <urn:p> \"\\u12", "_"}) {
    for (const size_t piece_size : {3, 1000}) {
      const Result result =
          Trip{"nquads", "nquads", options_with(&Options::lenient), "", piece_size}.of(
              concat(good, bad, "\n", good, bad));
      CHECK_EQUAL(good + good, result.text);
      CHECK(result.warnings.starts_with("2:"));
      CHECK_CONTAINS(result.warnings, "\n4:");
      CHECK_CONTAINS(result.warnings, "line skipped");
    }
  }
}

TEST(nquads, lenient_keeps_every_line_that_is_kept_without_it) {
  const Trip lenient{"nquads", "nquads", options_with(&Options::lenient)};
  for (const char* line : {"<urn:s> <urn:p> \"a\"@zh-classical .\n", "<s> <urn:p> <urn:o> .\n",
                           "<urn:s> <urn:p> \"a\"@1 .\n", "<urn:s> _:p \"a\"^^<int> <g> .\n"})
    CHECK_EQUAL(line, lenient.of(line).text);
  const Result repaired = lenient.of("< urn:s > <urn:p|> \"a\"^^<urn:a b> <urn:g#h#i> .");
  CHECK_EQUAL("<urn:s> <urn:p%7C> \"a\"^^<urn:a%20b> <urn:g#h%23i> .\n", repaired.text);
  CHECK_CONTAINS(repaired.warnings, "mended IRI");
}

TEST(nquads, any_line_break_and_a_byte_order_mark_on_any_line_are_read) {
  const std::string line = "<urn:s> <urn:p> <urn:o> .";
  CHECK_EQUAL(repeated(line + "\n", 3),
              Trip{"nquads"}.of(concat(line, "\r\n\ufeff", line, "# a\r", line)).clean());
}

TEST(nquads, separate_lines_have_their_own_blank_nodes) {
  const Trip trip{"nquads", "nquads", options_with(&Options::separate_lines)};
  CHECK_DATASET("_:a <urn:p> _:a .\n_:b <urn:q> _:b .\n",
                trip.of("_:x <urn:p> _:x .\n_:x <urn:q> _:x .\n").clean());
}

}  // namespace
}  // namespace rjl::test
