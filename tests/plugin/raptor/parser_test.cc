// How our parsers behave towards a Raptor program.
#include <raptor-jsonld.h>

#include <clocale>

#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/process.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

std::string many_nodes(int count) {
  std::string nodes;
  for (int i = 0; i < count; ++i) {
    const std::string n = std::to_string(i);
    nodes += concat(i ? "," : "", R"({"@id": "e:s)", n, R"(", "p": [{"@id": "e:o)", n, R"("}, "v)",
                    n, R"(", {"q": )", n, "}]}");
  }
  return document(concat(R"("@graph": [)", nodes, "]"));
}

TEST(parser, registering_twice_adds_each_syntax_once) {
  const World world;
  CHECK_EQUAL(0, raptor_jsonld_register(world.get()));
  int count = 0;
  for (unsigned i = 0; const auto* syntax = raptor_world_get_parser_description(world.get(), i);
       ++i)
    count += std::string_view(syntax->names[0]) == "jsonld";
  CHECK_EQUAL(1, count);
}

TEST(parser, can_be_aborted_and_used_again) {
  World world;
  const ParserHandle parser = world.parser("jsonld");
  const Result aborted = world.read(parser.get(), many_nodes(5), {}, [&](raptor_statement&) {
    raptor_parser_parse_abort(parser.get());
  });
  CHECK(aborted.status != 0);
  CHECK_EQUAL("", aborted.errors);
  CHECK_EQUAL(1, count_lines(aborted.text));
  CHECK(!world.read(parser.get(), "{,").failure().empty());
  CHECK_DATASET(statements("[] e:p 1 ."), world.read(parser.get(), document(R"("p": 1)")).clean());
}

TEST(parser, keeps_the_blank_nodes_of_two_documents_apart) {
  World world;
  for (const auto& [syntax, input] : {std::pair("jsonld", document(R"("@id": "_:a", "p": {})")),
                                      {"aref", R"({"_:a": {"http://e.test/p": {}}})"}}) {
    const std::string first = world.read(syntax, input).clean();
    CHECK_DATASET(statements("[] e:p [] . [] e:p [] ."), first + world.read(syntax, input).clean());
  }
}

TEST(parser, emits_the_items_of_an_array_as_they_arrive) {
  const World world;
  const ParserHandle parser = world.parser("jsonld");
  int count = 0;
  raptor_parser_set_statement_handler(parser.get(), &count, [](void* counter, raptor_statement*) {
    ++*static_cast<int*>(counter);
  });
  const std::string_view start = R"([{"http://e.test/p": 1}, {"http://)";
  raptor_parser_parse_start(parser.get(), nullptr);
  CHECK_EQUAL(0, raptor_parser_parse_chunk(parser.get(), bytes_of(start), start.size(), 0));
  CHECK_EQUAL(1, count);
}

TEST(parser, reads_a_graph_too_large_for_memory_with_or_without_a_temporary_folder) {
  const std::string input = many_nodes(5000);
  const std::string spooled = read("jsonld", input, {"", kBase, 1000}).clean();
  CHECK_EQUAL(20'000, count_lines(spooled));
  const ScopedVariable folder("TMPDIR", "/nonexistent");
  CHECK_EQUAL(spooled, read("jsonld", input).clean());
}

TEST(parser, never_changes_a_statement_that_the_handler_keeps) {
  for (const int first_kept : {0, 700}) {
    World world;
    std::vector<std::pair<Handle<raptor_statement, raptor_free_statement>, std::string>> kept;
    const auto text_of_all = [](const raptor_statement& statement) {
      return concat(text_of(RaptorText(raptor_term_to_string(statement.subject)).get()),
                    text_of(RaptorText(raptor_term_to_string(statement.object)).get()));
    };
    int seen = 0;
    world.read(world.parser("jsonld").get(), many_nodes(300), {}, [&](raptor_statement& statement) {
      if (seen++ >= first_kept)
        kept.emplace_back(raptor_statement_copy(&statement), text_of_all(statement));
    });
    CHECK_EQUAL(1200 - first_kept, kept.size());
    for (const auto& [statement, text] : kept) {
      CHECK_EQUAL(text, text_of_all(*statement));
      if (statement->subject->type != RAPTOR_TERM_TYPE_URI) continue;
      raptor_uri* const uri = statement->subject->value.uri;
      CHECK(uri == make_uri(world.get(), text_of(uri)).get());
    }
  }
}

TEST(parser, gives_equal_uris_as_one_object_and_leaves_them_so) {
  World world;
  const UriHandle late = make_uri(world.get(), "http://e.test/o999");
  int count = 0;
  world.read(world.parser("jsonld").get(), many_nodes(1100), {}, [&](raptor_statement& statement) {
    count +=
        statement.object->type == RAPTOR_TERM_TYPE_URI && statement.object->value.uri == late.get();
  });
  CHECK_EQUAL(1, count);
  CHECK(late == make_uri(world.get(), "http://e.test/o999"));
}

TEST(parser, reports_prefixes_so_that_turtle_uses_them) {
  const std::string turtle =
      World()
          .convert(
              "jsonld", "turtle",
              R"({"@context": {"e": "http://e.test/", "a b": "http://f.test/"}, "@id": "e:s", "e:p": 1})")
          .clean();
  CHECK_CONTAINS(turtle, "e:s\n    e:p 1 .");
  CHECK_LACKS(turtle, "a b");
}

TEST(parser, marks_graphs) {
  const World world;
  const ParserHandle parser = world.parser("jsonld");
  std::string marks;
  raptor_parser_set_graph_mark_handler(
      parser.get(), &marks, [](void* text, raptor_uri* graph, int flags) {
        *static_cast<std::string*>(text) +=
            concat(flags & RAPTOR_GRAPH_MARK_START ? "+" : "-", text_of(graph), " ");
      });
  const std::string input = document(R"("@id": "e:g", "p": 1, "@graph": [{"p": 2}, {"p": 3}])");
  raptor_parser_parse_start(parser.get(), nullptr);
  CHECK_EQUAL(0, raptor_parser_parse_chunk(parser.get(), bytes_of(input), input.size(), 1));
  CHECK_EQUAL("+ +http://e.test/g -http://e.test/g - ", marks);
}

TEST(parser, numbers_do_not_depend_on_the_locale) {
  const Scratch scratch;
  require({"localedef", "-i", "de_DE", "-f", "UTF-8", scratch.path("de_DE.UTF-8")}, "locales");
  const ScopedVariable locales("LOCPATH", scratch.path());
  CHECK(std::setlocale(LC_NUMERIC, "de_DE.UTF-8"));
  const std::string point = std::localeconv()->decimal_point;
  const Result parsed = read(
      "jsonld", document(R"("@id": "e:s", "p": [1.5, 1e3, {"@value": [0.25], "@type": "@json"}])"));
  const Result written = write("jsonld-expanded", parsed.text, "useNativeTypes");
  std::setlocale(LC_NUMERIC, "C");
  CHECK_EQUAL(",", point);
  CHECK_DATASET(statements(R"(e:s e:p "1.5E0"^^xsd:double, 1000, "[0.25]"^^rdf:JSON .)"),
                parsed.clean());
  CHECK_CONTAINS(written.clean(), R"("@value": 1.5})");
}

TEST(parser, takes_options_from_the_environment_when_it_is_made) {
  World world;
  std::optional<ScopedVariable> words(std::in_place, "RAPTOR_JSONLD_OPTIONS",
                                      "jsonldRdfDirection='i18n-datatype' strict");
  const ParserHandle parser = world.parser("jsonld");
  words.emplace("RAPTOR_JSONLD_OPTIONS", "jsonldOfline");
  CHECK_CONTAINS(
      world.read(parser.get(), document(R"("p": {"@value": "x", "@direction": "rtl"})")).clean(),
      "i18n#_rtl");
  CHECK_CONTAINS(world.read(parser.get(), R"({"lost": 1})").failure(), "strict");
  CHECK_CONTAINS(world.read("jsonld", "{}").failure(), "no option \"jsonldOfline\"");
}

TEST(parser, refuses_an_unknown_option_or_a_bad_value) {
  World world;
  const ParserHandle parser = world.parser("jsonld");
  for (const auto& [name, value] : {std::pair("nonsense", "1"),
                                    {"offline", "maybe"},
                                    {"maxDepth", "-1"},
                                    {"useRdfType", "1"},
                                    {"blankPrefix", "a b"}}) {
    CHECK_CONTAINS(
        world.take_log(raptor_jsonld_parser_set_option(parser.get(), name, value)).failure(),
        "invalid option");
  }
  CHECK_EQUAL("", world.read(parser.get(), "{}").clean());
}

TEST(parser, gives_one_warning_for_each_cause_up_to_a_cap) {
  const std::string once =
      read("jsonld", concat("[", repeated(R"({"@id": "e:s", "bad": 1},)", 1000), "{}]")).warnings;
  CHECK_EQUAL(1, count_lines(once));
  const std::string capped =
      read("jsonld", R"({"a": 1, "b": 1, "c": 1, "d": 1})", {"maxWarnings=2"}).warnings;
  CHECK_EQUAL(3, count_lines(capped));
  CHECK_CONTAINS(capped, "jsonldMaxWarnings");
}

TEST(parser, a_remembered_context_warns_again_and_follows_the_base) {
  World world;
  const std::string input = R"({"@context": {"@vocab": "#", "@odd": "x"}, "@id": "", "p": "x"})";
  for (const char* base : {"http://e.test/a", "http://e.test/a", "http://e.test/b"}) {
    const Result result = world.read("jsonld", input, {"", base});
    CHECK_CONTAINS(result.warnings, "@odd");
    CHECK_CONTAINS(result.text, concat("<", base, "> <", base, "#p>"));
  }
}

TEST(parser, goes_on_after_a_bad_line_but_fails) {
  const Result result = read(
      "jsonld-lines", concat(document(R"("p": 1)"), "\n{\"@id\": 5}\n", document(R"("p": 2)")));
  CHECK_CONTAINS(result.failure(), "line 2");
  CHECK_DATASET(statements("[] e:p 1 . [] e:p 2 ."), result.text);
}

}  // namespace
}  // namespace rjl::test
