// Parts whose faults would show only on rare inputs.
#include <random>

#include "core/base/error.h"
#include "core/json/delimiter_scanner.h"
#include "core/json/number.h"
#include "core/options/words.h"
#include "core/rdf/iri.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"

namespace rjl::test {
namespace {

size_t find_delimiter_plainly(std::string_view text) {
  size_t depth = 0;
  bool in_string = false;
  for (size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"') in_string = !in_string;
    if (in_string) {
      at += c == '\\';
    } else if (depth == 0 && contains(",:]}", c)) {
      return at;
    } else {
      depth += contains("[{", c) - contains("]}", c);
    }
  }
  return std::string_view::npos;
}

TEST(units, the_scanner_agrees_with_a_plain_loop_wherever_pieces_end) {
  std::mt19937 random(1);
  const auto some_of = [&](std::initializer_list<const char*> parts) {
    return repeated(parts.begin()[random() % parts.size()], random() % 9);
  };
  for (int round = 0; round < 3000; ++round) {
    std::string text = "[[[[[[";
    while (text.size() < 300)
      text += concat("\"", some_of({"\\\\", "\\\"", "]", "é,"}), some_of({"\\\\", "\\\"", "{"}),
                     "\"", some_of({"[", "]", "}", ",", " "}));
    json::DelimiterScanner scanner;
    size_t found = std::string_view::npos;
    for (size_t at = 0, size = 0; at < text.size() && found == std::string_view::npos; at += size) {
      size = 1 + random() % 100;
      if (const size_t offset = scanner.find(std::string_view(text).substr(at, size));
          offset != std::string_view::npos)
        found = at + offset;
    }
    CHECK_EQUAL(find_delimiter_plainly(text), found);
  }
}

TEST(units, every_forbidden_character_spoils_an_iri_at_every_place) {
  for (int code = 0; code < 256; ++code) {
    const bool is_allowed =
        code > ' ' && code != 0x7f && !contains("<>\"{}|\\^`#", static_cast<char>(code));
    for (const size_t length : {0, 9, 20, 40}) {
      CHECK_EQUAL(is_allowed, rdf::is_well_formed_iri(concat("e:#", std::string(length, 'a'),
                                                             static_cast<char>(code))));
    }
  }
}

TEST(units, a_relative_iri_resolves_to_what_it_came_from) {
  for (const char* base : {"http://h/a/b?q#f", "http://h", "http://h/a/", "urn:x:y"}) {
    for (const char* iri :
         {"http://h/a/b", "http://h/a/", "http://h/", "http://h", "http://h/a/c:d", "http://h/a//b",
          "http://h/a/b?q", "http://h/a/b#g", "urn:x:z"}) {
      CHECK_EQUAL(iri, rdf::resolve_iri(rdf::relative_iri(iri, base), base));
    }
  }
}

TEST(units, numbers_are_serialized_as_in_javascript) {
  for (const char* text : {"0", "-1.5", "100000000000000000000", "1e+21", "0.000001", "1e-7",
                           "1.2345e-300", "123456.789"}) {
    CHECK_EQUAL(text, json::format_number(json::to_double(text)));
  }
  CHECK(json::to_double("-0.001e999") < -1e308);
  CHECK(json::to_double("1000e-999") == 0);
}

TEST(units, option_words_are_quoted_as_in_a_shell) {
  Options options;
  apply_words(options, concat("  jsonldCatalog=\"a b\"\\ c\toffline\n",
                              option_word("context", "it's \"x\" \\")));
  CHECK_EQUAL("a b c", options.catalog);
  CHECK_EQUAL("it's \"x\" \\", options.context);
  CHECK(options.offline);
  CHECK_CONTAINS(failure_of([&] { apply_words(options, "catalog='a"); }), "closing quote");
}

TEST(units, the_tests_own_comparison_tells_cycles_apart) {
  const std::string two_cycles =
      "_:a <e:p> _:b .\n_:b <e:p> _:a .\n_:c <e:p> _:d .\n_:d <e:p> _:c .";
  CHECK(is_same_dataset(two_cycles,
                        "_:a <e:p> _:c .\n_:c <e:p> _:a .\n_:b <e:p> _:d .\n_:d <e:p> _:b ."));
  CHECK(!is_same_dataset(two_cycles,
                         "_:a <e:p> _:b .\n_:b <e:p> _:c .\n_:c <e:p> _:d .\n_:d <e:p> _:a ."));
  CHECK(!is_same_dataset("<e:s> <e:p> \"a\" .", "<e:s> <e:p> \"b\" ."));
}

TEST(units, the_comparison_of_json_keeps_the_order_of_lists_and_literals) {
  const auto with = [](std::string_view definition, std::string_view value) {
    return comparable(
        parse_json(concat(R"({"@context": {"p": )", definition, R"(}, "p": )", value, "}")));
  };
  for (const char* ordered : {R"({"@container": "@list"})", R"({"@container": ["@list"]})",
                              R"({"@type": "@json"})", R"("@list")", R"({"@id": "@value"})"}) {
    CHECK(with(ordered, "[1, 2]") != with(ordered, "[2, 1]"));
    CHECK(with(ordered, "[[1, 2]]") != with(ordered, "[[2, 1]]"));
  }
  CHECK_EQUAL(with(R"("urn:p")", "[1, 2]"), with(R"("urn:p")", "[2, 1]"));
}

}  // namespace
}  // namespace rjl::test
