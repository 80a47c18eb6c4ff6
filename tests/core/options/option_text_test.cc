// A context or a frame that an option gives as JSON text, and the quoting of options.
#include "core/options/words.h"
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/process.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

TEST(option_text, serves_as_a_context_or_a_frame_in_raptor) {
  World world;
  for (const char* name : {"p", "q"}) {
    CHECK_DATASET(statements(concat("[] e:", name, " 1 .")),
                  world
                      .read("jsonld", R"({"n": 1})",
                            {concat(R"(expandContext={"n":"http://e.test/)", name, R"("})")})
                      .clean());
  }
  const std::string graph = statements("e:s a e:T; e:p 1 . e:other e:p 2 .");
  CHECK_CONTAINS(world.write("jsonld-lines", graph, R"(context=[{"n":"http://e.test/p"}])").clean(),
                 R"("n":2)");
  const std::string framed =
      world.write("jsonld", graph, R"(frame={"@type":"http://e.test/T"})").clean();
  CHECK_CONTAINS(framed, "http://e.test/s");
  CHECK_LACKS(framed, "other");
}

TEST(option_text, is_named_in_an_error) {
  CHECK_CONTAINS(run_tool({"compact", R"(--context={"a": })", "-"}, "{}").err,
                 "#context-text, line 1, column 7");
  CHECK_CONTAINS(run_tool({"frame", R"(--frame={"@embed": 7})", "-"}, "{}").err, "#frame-text");
}

TEST(option_text, option_words_are_quoted_as_in_a_shell) {
  Options options;
  apply_words(options, concat("  jsonldCatalog=\"a b\"\\ c\toffline\n",
                              option_word("context", "it's \"x\" \\")));
  CHECK_EQUAL("a b c", options.catalog);
  CHECK_EQUAL("it's \"x\" \\", options.context);
  CHECK(options.offline);
  CHECK_CONTAINS(failure_of([&] { apply_words(options, "catalog='a"); }), "closing quote");
}

}  // namespace
}  // namespace rjl::test
