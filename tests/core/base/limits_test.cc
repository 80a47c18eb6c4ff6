#include <pthread.h>

#include "tests/support/files.h"
#include "tests/support/process.h"
#include "tests/support/test.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

Result read_on_small_stack(const char* syntax, const std::string& input,
                           const std::string& options = "") {
  constexpr size_t kStackSize = size_t{512} * 1024;
  Result result;
  // Where a world is made on another thread, libxml2 leaks its state for that thread.
  World world;
  std::function<void()> work = [&] { result = world.read(syntax, input, {options, kBase, 4096}); };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackSize);
  pthread_t thread;
  const auto start = [](void* job) -> void* {
    (*static_cast<std::function<void()>*>(job))();
    return nullptr;
  };
  CHECK(pthread_create(&thread, &attributes, start, &work) == 0 &&
        pthread_join(thread, nullptr) == 0);
  pthread_attr_destroy(&attributes);
  return result;
}

std::string nested(std::string_view opening, std::string_view closing, size_t depth) {
  return concat(repeated(opening, depth), "{}", repeated(closing, depth));
}

/// A context in which t0 is an IRI, and each further term uses the one before as its prefix.
std::string term_chain(int length, bool is_backwards) {
  std::string terms = R"("t0": "http://e.test/")";
  for (int i = 1; i <= length; ++i) {
    const int n = is_backwards ? length + 1 - i : i;
    terms += concat(", \"t", std::to_string(n), "\": \"t", std::to_string(n - 1), ":a/\"");
  }
  return concat("{\"@context\": {", terms, "}}");
}

TEST(limits, deep_nesting_is_refused_on_a_small_stack_whatever_the_limit) {
  constexpr size_t kDeep = 100'000;
  const std::pair<const char*, std::string> inputs[] = {
      {"jsonld", nested("[", "]", kDeep)},
      {"jsonld", nested("{\"e:p\":", "}", kDeep)},
      {"jsonld", nested("{\"@graph\":[", "]}", kDeep)},
      {"jsonld", nested("{\"@context\":{\"e:p\":", "}}", kDeep)},
      {"jsonld-lines", nested("{\"e:p\":", "}", kDeep)},
      {"aref", nested("{\"a\":", "}", kDeep)}};
  for (const auto& [syntax, input] : inputs) {
    const std::string error = read_on_small_stack(syntax, input).failure();
    CHECK_CONTAINS(error, "nesting depth");
    CHECK_CONTAINS(read_on_small_stack(syntax, input, "maxDepth=1000000").failure(), "stack");
  }
  CHECK_CONTAINS(read_on_small_stack("aref-yaml", nested("{a: ", "}", kDeep)).failure(),
                 "jsonldMaxDepth");
}

TEST(limits, a_small_stack_holds_deep_documents_and_refuses_deeper_ones) {
  skip_if_sanitized();
  CHECK(!read_on_small_stack("jsonld", nested("{\"e:p\":", "}", 500)).clean().empty());
  CHECK(!read("jsonld", nested("{\"e:p\":", "}", 999)).clean().empty());
  const std::string too_deep = nested("{\"e:p\":", "}", 1000);
  CHECK_CONTAINS(read("jsonld", too_deep).failure(), "jsonldMaxDepth");
  // The build decides whether the limit or the end of the stack comes first.
  CHECK_CONTAINS(read_on_small_stack("jsonld", too_deep).failure(), "nesting depth");
}

TEST(limits, a_term_chain_is_bounded_in_either_order) {
  for (const bool is_backwards : {false, true}) {
    CHECK_EQUAL("", read_on_small_stack("jsonld", term_chain(100, is_backwards)).clean());
    CHECK_CONTAINS(read_on_small_stack("jsonld", term_chain(101, is_backwards)).failure(),
                   "jsonldMaxTermChain");
    CHECK_EQUAL("", read("jsonld", term_chain(101, is_backwards), {"maxTermChain=101"}).clean());
  }
}

TEST(limits, many_contexts_in_a_row_work_until_their_memory_is_refused) {
  std::string contexts = R"({"first": "http://e.test/first"})";
  for (int i = 0; i < 30'000; ++i)
    contexts += concat(", {\"t", std::to_string(i), "\": \"http://e.test/p\"}");
  const std::string input = concat("{\"@context\": [", contexts, "], \"first\": 1, \"t29999\": 2}");
  CHECK_CONTAINS(read_on_small_stack("jsonld", input).clean(), "first");
  CHECK_CONTAINS(read("jsonld", input, {"maxContextMemory=1000000"}).failure(),
                 "jsonldMaxContextMemory");
}

TEST(limits, yaml_aliases_cannot_multiply_without_bound) {
  std::string yaml = concat("_id: http://e.test/s\n_list: &l [", repeated("x, ", 2000), "]\n");
  for (int i = 0; i < 1000; ++i) yaml += concat("http://e.test/p", std::to_string(i), ": *l\n");
  CHECK_CONTAINS(read_on_small_stack("aref-yaml", yaml).failure(), "jsonldMaxAliasExpansion");
}

TEST(limits, each_aliased_map_is_visited_once_however_long_the_chain) {
  std::string yaml = "_0: &a0 {}\n";
  for (int i = 1; i <= 10'000; ++i) {
    const std::string earlier = concat("*a", std::to_string(i - 1));
    yaml += concat("_", std::to_string(i), ": &a", std::to_string(i), " {foaf_knows: ", earlier,
                   ", foaf_made: ", earlier, "}\n");
  }
  const std::string text = read_on_small_stack("aref-yaml", yaml + "a: *a10000").clean();
  CHECK_EQUAL(20'001, count_lines(text));
}

TEST(limits, framing_cannot_grow_or_nest_without_bound) {
  const Scratch scratch;
  const std::string frame =
      "frame=" + scratch.write("frame", R"({"@id": "http://e.test/n0", "@embed": "@always"})");
  const auto ladder = [](int rungs) {
    std::string trig;
    for (int i = 0; i < rungs; ++i)
      trig += concat("e:n", std::to_string(i), " e:p e:n", std::to_string(i + 1), "; e:q e:n",
                     std::to_string(i + 1), " .\n");
    return statements(trig);
  };
  CHECK_CONTAINS(write("jsonld", ladder(60), frame + " maxFrameGrowth=5").failure(),
                 "jsonldMaxFrameGrowth");
  CHECK_CONTAINS(write("jsonld", ladder(2000), frame).failure(), "jsonldMaxDepth");
}

}  // namespace
}  // namespace rjl::test
