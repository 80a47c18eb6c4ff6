// The option lenient, and the messages that name it.
#include <random>

#include "core/json/repairer.h"
#include "tests/support/loading.h"
#include "tests/support/pages.h"
#include "tests/support/process.h"
#include "tests/support/random_dataset.h"

namespace rjl::test {
namespace {

using std::string_literals::operator""s;

struct Slip {
  const char* text;
  const char* gives;
  const char* warning;
  int column;
};

constexpr Slip kSlips[] = {
    {"{\"p\": \"a\n\tb\"}", R"([] e:p "a\n\tb" .)", "raw control character", 9},
    {R"({"p": "a\'b\\'"})", R"([] e:p "a'b\\'" .)", "invalid escape", 9},
    {R"({"p": [1 , ]})", "[] e:p 1 .", "stray separator", 10},
    {R"({"p": 1,})", "[] e:p 1 .", "stray separator", 8},
    {R"({"p": 1; })", "[] e:p 1 .", "stray separator", 8},
    {R"({"p": 1};)", "[] e:p 1 .", "stray separator", 9},
    {R"([{"p": 1},])", "[] e:p 1 .", "stray separator", 10},
    {R"({"p": /* "é} */ "/*,]*/"})", R"([] e:p "/*,]*/" .)", "comment", 7},
    {R"({"p": 1} // "q": 2)", "[] e:p 1 .", "comment", 10},
    {R"({<!-- "q": 2 -->"p": 1})", "[] e:p 1 .", "comment", 2},
    {R"(<!-- {"p": "-->"} -->)", R"([] e:p "-->" .)", "wrapper", 1},
    {R"(<![CDATA[{"p": [[1]]}]]>)", "[] e:p 1 .", "wrapper", 1},
    {R"(// <![CDATA[ {"p": 1} // ]]>)", "[] e:p 1 .", "wrapper", 1},
    {"{\"p\":\u00a0\"\u00a0\"}", "[] e:p \"\u00a0\" .", "unusual space", 6},
    {R"({"@graph": {"p": 1}}[{"p": 2}])", "[] e:p 1 . [] e:p 2 .", "several documents", 21},
    {R"({"@id": null, "p": 1})", "[] e:p 1 .", "null keyword", 9},
    {R"({"@type": ["T", null]})", "[] a e:T .", "null keyword", 17},
    {R"({"p": {"@value": 1, "@type": null}})", "[] e:p 1 .", "null keyword", 30},
    {R"({"@context": [{"@context": {"q": "e:r"}}], "q": 1})", "[] e:r 1 .", "wrapped context", 16},
    {R"({"@context": "c.test", "q": 1})", "[] e:far 1 .", "missing scheme", 14},
    {R"({"@context": " https://c.test ", "q": 1})", "[] e:far 1 .", "mended IRI", 14},
    {R"({"@id": " e:s\n", "p": 1})", "e:s e:p 1 .", "mended IRI", 9},
    {R"({"p": {"@id": "e:?{é|%}#a#b"}})", "[] e:p <http://e.test/?%7Bé%7C%%7D#a%23b> .",
     "mended IRI", 15},
    {R"({"@type": "A B"})", "[] a <http://e.test/A%20B> .", "mended IRI", 11},
    {R"({"p q ": 1})", "[] <http://e.test/p%20q> 1 .", "mended IRI", 2},
};

/// Options under which e: is the vocabulary and a prefix, and https://c.test is at hand.
class Surroundings {
 public:
  Surroundings() {
    scratch_.write("far", R"({"@context": {"q": "http://e.test/far"}})");
    scratch_.write("near", R"({"@context": {"q": "http://e.test/near"}})");
    scratch_.write("e", R"({"@vocab": "http://e.test/", "e": "http://e.test/"})");
    scratch_.write("catalog", R"({"https://c.test": "far", "https://near.test/c.test": "near"})");
  }

  std::string options(std::string_view more) const {
    return concat("offline catalog=", scratch_.path("catalog"),
                  " expandContext=", scratch_.path("e"), " ", more);
  }
  Words flags() const {
    return {"--offline", "--catalog=" + scratch_.path("catalog"),
            "--expand-context=" + scratch_.path("e"), "--lenient"};
  }
  std::string file(std::string_view name, std::string_view content) const {
    return scratch_.write(name, content);
  }

 private:
  Scratch scratch_;
};

TEST(lenient, mends_each_slip_with_a_warning_at_its_place) {
  const Surroundings around;
  for (const auto& [text, gives, warning, column] : kSlips) {
    for (const std::string syntax : {"jsonld", "jsonld-lines", "jsonld-html"}) {
      // In jsonld-lines a line feed ends the document, so that slip cannot occur there.
      if (syntax == "jsonld-lines" && contains(text, '\n')) continue;
      const std::string input = syntax == "jsonld-html" ? script_of("\n"s + text) : "\n"s + text;
      for (const size_t piece_size : {SIZE_MAX, size_t{1}}) {
        const Result result =
            read(syntax.c_str(), input, {around.options("lenient"), kBase, piece_size});
        CHECK_EQUAL("", result.errors);
        CHECK_DATASET(statements(gives), result.text);
        CHECK_CONTAINS(before(result.warnings, '\n'), warning);
        CHECK_CONTAINS(result.warnings, concat("line 2, column ", std::to_string(column), "]"));
      }
      CHECK_CONTAINS(read(syntax.c_str(), input, {around.options("strict")}).failure(),
                     "jsonldLenient");
      CHECK_CONTAINS(read(syntax.c_str(), input, {around.options("strict lenient")}).failure(),
                     warning);
    }
  }
}

TEST(lenient, guesses_nothing_and_is_not_recommended_in_vain) {
  const Surroundings around;
  for (const char* text : {R"({"p": })", R"({"p": 1 "q": 2})", R"({"p": [1,,2]})", R"({"p": [,]})",
                           R"({"p": 1; "q": 2})", R"({"p": "a "b" c"})", R"({"p": "\x"})",
                           R"({"p": 1}})", R"({'p': 1})", R"({"p": tr ue})", R"({"@id": 1})",
                           R"({"@context": "c.jsonld"})", "", "null"}) {
    const std::string error = read("jsonld", text, {around.options("")}).failure();
    CHECK_LACKS(error, "jsonldLenient");
    CHECK_EQUAL(error, read("jsonld", text, {around.options("lenient")}).failure());
  }
}

TEST(lenient, leaves_a_relative_context_that_loads) {
  CHECK_DATASET(statements("[] e:near 1 ."),
                read("jsonld", R"({"@context": "c.test", "q": 1})",
                     {Surroundings().options("lenient"), "https://near.test/"})
                    .clean());
}

TEST(lenient, leaves_nothing_mended_behind_in_a_world) {
  World world;
  const std::string input =
      R"({"@context": {"T": {"@id": "urn:T", "@context": {"@context": {}}}}})";
  CHECK_EQUAL("", world.read("jsonld", input, {"lenient"}).errors);
  CHECK_CONTAINS(world.read("jsonld", input).failure(), "unwrap");
}

TEST(lenient, mends_what_only_pages_have) {
  const Surroundings around;
  for (const auto& [text, gives] :
       {std::pair("{&quot;p&#34;: &quot;&eacute;&amp;amp;&quot;}", R"([] e:p "é&amp;" .)"),
        {"<!--//--><![CDATA[//><!--\n{\"p\": \"&quot;\"}\n//--><!]]>", R"([] e:p "&quot;" .)"},
        {"{\"p\": \"a\r\nb\xe9\"}", R"([] e:p "a\nb\uFFFD" .)"}}) {
    CHECK_DATASET(statements(gives),
                  read("jsonld-html", script_of(text), {around.options("lenient")}).text);
    CHECK_CONTAINS(read("jsonld-html", script_of(text)).failure(), "jsonldLenient");
  }
}

TEST(lenient, a_script_costs_only_itself_in_every_command) {
  const Surroundings around;
  const std::string page = around.file(
      "page.html", concat(script_of(""), "\n", script_of(R"({"p": "a "//b"})"), "\n",
                          script_of(R"({"@graph": {"@id": "e:s", "p": 1}})"), "\n",
                          repeated(script_of(R"({"@context": "https://gone.test/"})"), 300), "\n",
                          script_of(R"({"p": 0, "q": {"@id": 1}})"),
                          script_of(R"({"@context": "c.test", "q": 2})")));
  const std::string empty = around.file("empty.jsonld", "{}");
  for (const Words& command :
       {Words{"to-rdf"}, Words{"expand"}, Words{"compact", "--context", empty}, Words{"flatten"},
        Words{"frame", "--frame", empty}}) {
    const Run run = run_tool(command + around.flags() + Words{"--extract-all-scripts", page});
    CHECK_DATASET(statements("e:s e:p 1 . [] e:far 2 ."),
                  command[0] == "to-rdf" ? run.output() : read("jsonld", run.output()).clean());
    for (const char* line : {":1:", ":2:", ":4:"})
      CHECK_CONTAINS(run.err, concat("page.html", line));
    CHECK_LACKS(run.err, "comment, which");
  }
  CHECK_DATASET(statements("e:s e:p 1 ."),
                read("jsonld", run_tool(Words{"expand", page} + around.flags()).output()).clean());
}

TEST(lenient, a_skipped_script_does_not_repeat_the_one_before) {
  const std::string page = script_of(R"({"http://e.test/p": 1})") + script_of("{cut");
  for (const char* command : {"expand", "flatten"}) {
    const Run run =
        run_tool({command, "--lenient", "--extract-all-scripts", "--input=jsonld-html", "-"}, page);
    CHECK_DATASET(statements("[] e:p 1 ."), read("jsonld", run.output()).clean());
  }
}

TEST(lenient, mends_plain_documents_for_reshaping_too) {
  const Surroundings around;
  for (const char* name : {"a.jsonld", "a.ndjsonld"}) {
    const std::string path = around.file(name, R"({"@id": "e:s ", "p": [1,]}; {"p": "\'"})");
    CHECK_DATASET(
        statements("<http://e.test/s> e:p 1 . [] e:p \"'\" ."),
        read("jsonld", run_tool(Words{"flatten", path} + around.flags()).output()).clean());
  }
}

TEST(lenient, a_fault_in_the_users_own_context_is_no_scripts) {
  CHECK_CONTAINS(read("jsonld-html", script_of("{}"), {"lenient expandContext=/no/such"}).failure(),
                 "/no/such");
}

TEST(lenient, asks_a_failing_server_once) {
  Web web;
  const std::string page = repeated(script_of(naming(web.server.url("/c"))), 3);
  CHECK_EQUAL("", read("jsonld-html", page, {"lenient", "file:///page"}).errors);
  CHECK_EQUAL(1, web.server.requests().size());
}

TEST(lenient, never_alters_the_statements_of_valid_input) {
  for (unsigned seed = 0; seed < 150; ++seed) {
    const std::string nquads = random_dataset(seed, true) +
                               R"(<urn:s> <urn:p> "\\' // /* ,] ;} <!-- ]]> &quot; \u00A0 \"" .)" +
                               "\n";
    const char* const writer = std::array{"jsonld", "jsonld-expanded", "jsonld-lines"}[seed % 3];
    const std::string text = write(writer, nquads).text;
    const auto check_same = [&](const char* syntax, const std::string& input) {
      const Result exact = read(syntax, input);
      const Result lenient = read(syntax, input, {"lenient", kBase, 1 + seed % 50});
      CHECK_EQUAL(exact.clean(), lenient.clean());
    };
    check_same(reader_for(writer), text);
    if (writer != "jsonld-lines"s) check_same("jsonld-html", script_of(text));
  }
}

TEST(lenient, keeps_every_token_in_its_place) {
  constexpr std::string_view kFillers[] = {" ",  "\n",        "\r\n",   "\u00a0",    "/* é\n */",
                                           "\t", "// é ,]\n", "\u3000", "<!-- x -->"};
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    std::string text;
    for (const char* token : {"[", "1", ",", "{", "\"é\"", ":", "2", ",", "}", ",", "\"here\""}) {
      while (random() % 2) text += kFillers[random() % std::size(kFillers)];
      text += token;
    }
    Reporter silent = Reporter::silent();
    std::string mended;
    json::Repairer(silent, [&](std::string_view piece) { mended += piece; }, {})
        .feed(text + "]", true);
    Arena arena;
    const json::Value document = json::Parser({9}, silent).parse_document(mended, arena);
    CHECK_EQUAL(to_string(position_after(kStartOfText, text.substr(0, text.find("\"here")))),
                to_string(document.items()[2].position()));
  }
}

TEST(lenient, messages_blame_the_right_thing_without_it) {
  CHECK_CONTAINS(read("jsonld", "{\u00a0}").failure(), "\\u00a0");
  CHECK_CONTAINS(read("jsonld", R"(["\'"])").failure(), "invalid escape");
  CHECK_LACKS(read("jsonld", R"({"a": })").failure(), "trailing comma");
  const std::string warnings =
      read("jsonld", "{\"urn:p\": 1,\n\"@id\": \"urn:a b\",\n\"@type\": \"urn:c d\"}").warnings;
  CHECK_CONTAINS(warnings, "line 2, column 8");
  CHECK_CONTAINS(warnings, "line 3, column 10");
}

}  // namespace
}  // namespace rjl::test
