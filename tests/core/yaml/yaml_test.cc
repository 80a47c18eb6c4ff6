// Reading YAML as plain JSON values, and writing them back, with no JSON-LD processing.
#include "core/json/parser.h"
#include "core/yaml/writer.h"
#include "tests/support/json.h"
#include "tests/support/process.h"
#include "tests/support/test.h"
#include "tests/support/yaml_as_json.h"

namespace rjl::test {
namespace {

std::string refusal_of(const std::string& yaml, const Options& options = {}) {
  return failure_of([&] { yaml_as_json(yaml, options); });
}

std::string json_as_yaml(std::string_view json) {
  Arena arena;
  Reporter silent = Reporter::silent();
  std::string text;
  Output output([&](std::string_view piece) { text += piece; });
  yaml::write(json::Parser({Options().max_depth}, silent).parse_document(json, arena), output);
  output.flush();
  return text;
}

TEST(yaml, resolves_plain_scalars_by_the_core_schema) {
  CHECK_EQUAL(
      "[null,null,true,false,12,-7,0,15,255,0.5,-5.0,1.0e3,1E-2]",
      yaml_as_json("[~, Null, True, FALSE, +12, -007, 00, 0o17, 0xfF, .5, -5., 1.e3, 1E-2]"));
  CHECK_EQUAL("[1208925819614629174706175]", yaml_as_json("[0xffffffffffffffffffff]"));
  for (const char* text : {"no", "On", "tRUE", "1_000", "0b1", "0o8", "-0x1", "0x", "1:30", ".",
                           "+", "1e", ".e1", "1.2.3", "2020-01-02", "-.nan", "<<"})
    CHECK_EQUAL(concat("{\"k\":\"", text, "\"}"), yaml_as_json(concat("k: ", text)));
}

TEST(yaml, refuses_numbers_that_json_lacks) {
  CHECK_CONTAINS(refusal_of("[-.Inf]"), "JSON has no number -.Inf");
  CHECK_CONTAINS(refusal_of("[0x" + repeated("f", 100'000) + "]"), "too large");
}

TEST(yaml, heeds_quotes_and_core_tags) {
  CHECK_EQUAL(R"(["1","2","3",4,5,true,null,"6\n"])",
              yaml_as_json("- '1'\n- !!str 2\n- ! 3\n- !!int '4'\n- !!float 5\n- !!bool 'true'\n"
                           "- !!null ''\n- |\n  6\n"));
  for (const char* yaml : {"[!!int 1.5]", "[!!bool yes]", "[!!map x]", "!!str [x]", "!!seq {}"})
    CHECK_CONTAINS(refusal_of(yaml), "does not fit its tag");
}

TEST(yaml, wants_strings_as_keys) {
  for (const char* yaml : {"1: x", "true: x", "~: x", "[a]: x", "a: &n 1\n*n : x"})
    CHECK_CONTAINS(refusal_of(yaml), "mapping-key-error");
  CHECK_EQUAL(R"({"1":"x","no":"y"})", yaml_as_json("'1': x\nno: y"));
}

TEST(yaml, reads_line_separators_and_escaped_pairs_as_1_2_does) {
  CHECK_EQUAL(
      "[\"a\u0085b\",\"a \u2028 b\",\"\u2029\U00100000\U00100001\"]",
      yaml_as_json("- a\u0085b\n- 'a \u2028 b' # \u2028 - c\n- \"\u2029\U00100000\\U00100001\""));
  CHECK_EQUAL(
      R"(["😀","\\ud83d\\ude00","\\ud83d\\ude00","\\😀"])",
      yaml_as_json(R"(["\ud83d\ude00", '\ud83d\ude00', "\\ud83d\\ude00", "\\\uD83D\uDE00"])"));
}

TEST(yaml, lets_a_word_in_brackets_start_with_a_question_mark_or_colon) {
  CHECK_EQUAL(R"(["?x",":y",{"a":"?z",":b":1,"c":2},"d, ?e",{"f":null}])",
              yaml_as_json("[?x,\n :y, {a: ?z, :b: 1, \"c\" :2}, 'd, ?e', ? f]"));
}

TEST(yaml, wants_utf8) {
  CHECK_EQUAL("[1]", yaml_as_json("\xef\xbb\xbf- 1"));
  CHECK_CONTAINS(refusal_of("- caf\xe9 x"), "invalid encoding");
  CHECK_CONTAINS(refusal_of(std::string("-\0 \0x\0", 6)), "invalid encoding");
}

TEST(yaml, counts_all_that_aliases_repeat) {
  std::string laughs = "- &a0 [x, x]\n";
  for (int i = 1; i < 100; ++i) {
    const std::string last = std::to_string(i - 1);
    laughs += concat("- &a", std::to_string(i), " [*a", last, ", *a", last, "]\n");
  }
  CHECK_CONTAINS(refusal_of(laughs), "--max-alias-expansion");
  Options options;
  options.max_alias_expansion = 3;
  CHECK_EQUAL("[[1,2],[1,2]]", yaml_as_json("[&a [1, 2], *a]", options));
  CHECK_CONTAINS(refusal_of("[&a [1, 2, 3], *a]", options), "limit exceeded");
  options.max_depth = 3;
  CHECK_CONTAINS(refusal_of("[&a [[]], [*a]]", options), "--max-depth");
  CHECK_CONTAINS(refusal_of("&a [*a]"), "within the node that it names");
}

const std::string kEasilyRetyped =
    R"(["no","Y","off","~","","null","007","0o7","0x1F","1_000","1e3","1:30",".5","+.inf",".NaN",)"
    R"("2020-01-02","2001-12-14t21:59:43.10-05:00","=","<<","@id","a: b","#"," x ","a\n","\na\n\n",)"
    R"("a\r\nb","\u0000","a\u0085b","😀",{"1":{},"true":[],"<<":"x","":null},true,false,null,-0.5,12,)";

TEST(yaml, reads_back_what_it_writes) {
  const std::string json = kEasilyRetyped + "1.5e+3]";
  CHECK(parse_json(json) == parse_json(yaml_as_json(json_as_yaml(json))));
  CHECK_EQUAL("---\n- 1.0e+3\n- 2.5E-7\n- 10\n", json_as_yaml("[1e3, 2.5E-7, 10]"));
}

TEST(yaml, writes_nothing_that_a_1_1_loader_retypes) {
  require({"/usr/bin/python3", "-c", "import yaml"}, "python3-yaml");
  const std::string json = kEasilyRetyped + "1e3,1.5E30,2e-3]";
  const Run loaded =
      run({"/usr/bin/python3", "-c",
           "import json, sys, yaml; json.dump(yaml.safe_load(sys.stdin.buffer), sys.stdout)"},
          json_as_yaml(json));
  CHECK_EQUAL(parse_json(json).toStyledString(), parse_json(loaded.output()).toStyledString());
}

}  // namespace
}  // namespace rjl::test
