// Large documents of every shape must be processed without being held in memory.
#include "core/io/file.h"
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/process.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

constexpr int kRecords = 30'000;

/// An array of records, or a map if they `have_keys`. Parsed whole, it would take about 100 MB.
std::string records(bool have_keys) {
  std::string text;
  for (int i = 0; i < kRecords; ++i) {
    const std::string name = concat("\"e:r", std::to_string(i), "\"");
    text += concat(i ? ",\n" : "", have_keys ? name + ":" : "", R"({"@id": )", name, R"(, "n": [)",
                   repeated("0,", 30), "0]}");
  }
  return concat(have_keys ? "{" : "[", text, have_keys ? "}" : "]");
}

/// The peak memory of the command, in megabytes. Its output goes to `out`.
uint64_t megabytes_for(const std::string& command, const Scratch& scratch) {
  const std::string kilobytes =
      run_script(concat("/usr/bin/time -f %M -o peak raptor-jsonld ", command, " >out && cat peak"),
                 scratch.path())
          .output();
  return parse_unsigned(trim(kilobytes)).value_or(0) / 1024;
}

TEST(sizes, any_shape_is_read_and_reshaped_in_little_memory) {
  skip_if_sanitized();
  require({"/usr/bin/time", "true"}, "time");
  const std::string context =
      R"("@context": {"@vocab": "http://e.test/", "map": {"@container": "@index"}, "list": {"@container": "@list"}})";
  const std::string array = records(false);
  const Scratch scratch;
  scratch.write("context", concat("{", context, "}"));
  for (const std::string& members :
       {concat(R"("p": {"q": [{"r": )", array, "}]}"),
        concat(R"("@graph": [{"@graph": )", array, R"(, "@id": "e:g"}])"),
        concat(R"("list": )", array), concat(R"("@reverse": {"p": )", array, "}"),
        concat(R"("map": )", records(true)), concat(R"("p": )", records(true))}) {
    scratch.write("in", concat("{", members, R"(, "@id": "e:s", )", context, "}"));
    for (const char* command : {"to-rdf - <in", "expand in", "compact --context=context in"}) {
      const uint64_t megabytes = megabytes_for(command, scratch);
      CPPUNIT_ASSERT_MESSAGE(
          concat(command, " took ", std::to_string(megabytes), " MB for ", members.substr(0, 30)),
          megabytes > 0 && megabytes <= 48);
      CHECK_CONTAINS(read_file(scratch.path("out")), "e:r29999");
    }
  }
}

TEST(sizes, many_middling_arrays_take_little_memory) {
  skip_if_sanitized();
  require({"/usr/bin/time", "true"}, "time");
  constexpr int kCount = 60;
  const std::string array = concat("[", repeated("0,", 9999), "1]");
  std::string terms;
  std::string columns;
  for (int i = 0; i < kCount; ++i) {
    terms += concat(", \"c", std::to_string(i), R"(": {"@container": "@set"})");
    columns += concat(", \"c", std::to_string(i),
                      "\": ", i % 2 ? array : concat(R"({"@set": )", array, "}"));
  }
  const std::string levels =
      concat(repeated(concat(R"(, "p": )", array, R"(, "in": {"n": null)"), kCount),
             repeated("}", kCount));
  const Scratch scratch;
  for (const std::string& members : {columns, levels}) {
    scratch.write("in", concat(R"({"@context": {"@vocab": "e:")", terms, "}", members, "}"));
    for (const char* command : {"expand --indent=0 in", "to-rdf in"}) {
      const uint64_t megabytes = megabytes_for(command, scratch);
      CPPUNIT_ASSERT_MESSAGE(concat(command, " took ", std::to_string(megabytes), " MB"),
                             megabytes > 0 && megabytes <= 48);
    }
    const int links = members == levels ? kCount : 0;
    CHECK_EQUAL(kCount * 10000 + links, count_lines(read_file(scratch.path("out"))));
  }
}

TEST(sizes, long_texts_of_any_length_are_read_whole) {
  std::string nodes;
  std::string expected;
  for (const size_t lines : {100'000, 10, 250'000, 90'000}) {
    const std::string text = repeated(R"(é \"x\"\n)", lines);
    nodes +=
        concat(R"(, {"@id": "e:s", "e:p": "lost", "e:p": ")", text, R"(", "e:q": ")", text, "\"}");
    expected += concat("<e:s> <e:p> \"", text, "\" .\n<e:s> <e:q> \"", text, "\" .\n");
  }
  const Run run = run_tool({"to-rdf", "-"}, concat(R"({"@graph": [{})", nodes, "]}"));
  CHECK(expected == run.output());
  CHECK_CONTAINS(run.err, "repeated key");
}

TEST(sizes, only_the_last_of_a_repeated_key_counts_in_a_large_map) {
  std::string entries = R"("first": "lost")";
  for (int i = 0; i < 100'000; ++i) entries += concat(", \"key ", std::to_string(i), "\": null");
  const Result result = read(
      "jsonld",
      concat(R"({"@context": {"m": {"@id": "http://e.test/m", "@container": "@index"}}, "m": {)",
             entries, ",\n\"first\": \"kept\"}}"));
  CHECK_DATASET(statements(R"([] e:m "kept" .)"), result.text);
  CHECK_CONTAINS(result.warnings, "line 2, column 1");
}

TEST(sizes, a_frame_that_embeds_long_chains_is_written_as_it_is_made) {
  skip_if_sanitized();
  require({"/usr/bin/time", "true"}, "time");
  std::string chain = "[{}";
  for (int i = 0; i < 500; ++i)
    chain += concat(R"(, {"@id": "e:)", std::to_string(i), R"(", "e:next": {"@id": "e:)",
                    std::to_string(i + 1), R"("}, "e:n": [1, 2, 3]})");
  const Scratch scratch;
  scratch.write("in", chain + "]");
  scratch.write("frame", "{}");
  CHECK(megabytes_for("frame --frame=frame in -o /dev/null", scratch) <= 48);
  const Run refused = run_tool(
      {"frame", "--frame", scratch.path("frame"), "--max-frame-growth=2", scratch.path("in")});
  CHECK_CONTAINS(refused.err, R"({"@embed": "@never"})");
  CHECK_EQUAL("", refused.out);
}

}  // namespace
}  // namespace rjl::test
