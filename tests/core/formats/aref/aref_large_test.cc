// aREF documents whose maps and lists are so large that they are read piece by piece.
#include "tests/support/isomorphism.h"
#include "tests/support/process.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

/// With this many entries, each map or list that the tests build is over a megabyte.
constexpr size_t kManyParts = 12'000;
const std::string kFiller(100, 'x');

/// kManyParts entries, joined by commas. Each is its own number between `before` and `after`.
std::string numbered_parts(std::string_view before, std::string_view after) {
  std::string text;
  for (size_t i = 0; i < kManyParts; ++i)
    text += concat(i ? ",\n" : "", before, std::to_string(i), after);
  return text;
}

size_t count_of(std::string_view part, std::string_view text) {
  size_t count = 0;
  for (size_t at = 0; (at = text.find(part, at)) != std::string_view::npos; ++at) ++count;
  return count;
}

TEST(aref, finds_id_and_ns_after_large_parts_at_any_depth) {
  const std::string list = numbered_parts("{e_v: '" + kFiller + " \"]}', _id: 'e_o", "'}");
  const std::string map = numbered_parts("e_p", ": '" + kFiller + " it\\'s'");
  const std::string document =
      concat("{e_a: {e_list: [", list, "], e_b: [{", map, ", _id: 'e_inner'}], _id: 'e_outer'},",
             " _id: 'e_root', _ns: {e: 'http://e.test/'}}");
  const std::string nquads = read("aref", document, {"", kBase, 4096}).clean();
  CHECK_EQUAL(3 * kManyParts + 2, count_of("\n", nquads));
  CHECK_CONTAINS(nquads, "<http://e.test/root> <http://e.test/a> <http://e.test/outer>");
  CHECK_EQUAL(kManyParts,
              count_of("<http://e.test/outer> <http://e.test/list> <http://e.test/o", nquads));
  CHECK_EQUAL(kManyParts, count_of("<http://e.test/inner> <http://e.test/p", nquads));
}

TEST(aref, finds_ns_in_the_last_of_many_subjects) {
  const std::string subjects = numbered_parts("e_s", ": {e_p: '" + kFiller + "'}");
  const Result result =
      read("aref", concat("{", subjects, ", e_s0: {_ns: {e: 'http://e.test/'}}}"));
  CHECK_EQUAL(kManyParts - 1, count_of("<http://e.test/p>", result.text));
  CHECK_EQUAL(1, count_of("\n", result.warnings));
  CHECK_CONTAINS(result.warnings, "repeated key");
}

TEST(aref, sees_a_syntax_error_in_a_large_part_that_it_ignores) {
  const std::string broken = concat("[", numbered_parts("'" + kFiller, "'"), ", oops]");
  for (const std::string& members :
       {"_comment: " + broken, "a: [" + broken + "]", "a: {_id: " + broken + "}"})
    CHECK_CONTAINS(read("aref", concat("{_id: 'urn:s', ", members, "}")).failure(), "oops");
}

TEST(aref, writes_a_long_list_with_its_nested_maps) {
  const std::string graph = statements("e:s e:p " + numbered_parts("[ e:q ", " ]") + " .");
  for (const char* syntax : {"aref", "aref-yaml"}) {
    const std::string text = write(syntax, graph).clean();
    CHECK_LACKS(text, "_:");
    CHECK_EQUAL(write("nquads-canonical", graph).clean(),
                write("nquads-canonical", read(syntax, text).clean()).clean());
  }
}

}  // namespace
}  // namespace rjl::test
