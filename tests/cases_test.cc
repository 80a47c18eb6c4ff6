// Small inputs with their right results, from tests/cases/; its README gives the format.
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/process.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

std::string input_of(const Json::Value& entry) {
  const std::string text = entry["input"].asString();
  return entry.isMember("encoding")
             ? run({"iconv", "-f", "UTF-8", "-t", entry["encoding"].asString()}, text).output()
             : text;
}

void check_reading(const Json::Value& entry) {
  const std::string syntax = entry["read"].asString();
  const std::string base = kBase + entry["file"].asString();
  const std::string input = input_of(entry);
  Reading how{"offline " + entry["options"].asString(), base.c_str()};
  const Result result = read(syntax.c_str(), input, how);
  if (syntax != "guess") {
    how.piece_size = 1;
    const Result bytewise = read(syntax.c_str(), input, how);
    CHECK_EQUAL(result.text + result.warnings, bytewise.text + bytewise.warnings);
    CHECK_EQUAL(result.status, bytewise.status);
  }
  for (const Json::Value& words : entry["fails"])
    CHECK_CONTAINS(result.failure(), words.asString());
  if (entry.isMember("fails")) return;
  for (const Json::Value& words : entry["warns"]) CHECK_CONTAINS(result.warnings, words.asString());
  CHECK_EQUAL("", entry.isMember("warns") ? result.errors : result.errors + result.warnings);
  CHECK_DATASET(statements(entry["gives"].asString()) + entry["nquads"].asString(), result.text);
}

void check_writing(const Json::Value& entry, const std::string& syntax) {
  const std::string trig = entry["input"].asString();
  const Result written = World().convert("trig", syntax.c_str(), with_prefixes(trig));
  CHECK_DATASET(
      statements(trig),
      read(reader_for(syntax), written.clean(), {"", "https://elsewhere.example/"}).clean());
}

const bool are_cases_added = add_generator([] {
  for (const std::string& path : files_in(source_path("tests/cases"), ".json")) {
    for (const Json::Value& entry : read_json(path)) {
      const std::string name = entry["name"].asString();
      if (entry.isMember("read")) add_test("cases", name, [entry] { check_reading(entry); });
      for (const Json::Value& syntax : entry["write"]) {
        add_test("cases", concat(name, " (", syntax.asString(), ")"),
                 [entry, syntax] { check_writing(entry, syntax.asString()); });
      }
    }
  }
});

}  // namespace
}  // namespace rjl::test
