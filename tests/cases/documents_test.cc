// Small inputs with their right results, from tests/cases/; its README gives the format.
#include <set>

#include "core/io/file.h"
#include "tests/support/counted_tests.h"
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/process.h"
#include "tests/support/world.h"
#include "tests/support/yaml_as_json.h"

namespace rjl::test {
namespace {

/// A misspelled key, or an expectation that is never looked at, would weaken a case unnoticed.
void check_form_of_case(const Json::Value& entry) {
  std::set<std::string> keys{"name", "input"};
  if (entry.isMember("write")) {
    keys.insert("write");
  } else if (entry.isMember("fails")) {
    keys.insert({"read", "file", "encoding", "options", "fails"});
  } else {
    keys.insert({"read", "file", "encoding", "options", "gives", "nquads", "warns"});
  }
  for (const std::string& key : entry.getMemberNames())
    CPPUNIT_ASSERT_MESSAGE(concat("this case cannot have the key ", key), keys.contains(key));
  for (const char* key : {"write", "fails", "warns"}) {
    CPPUNIT_ASSERT_MESSAGE(concat(key, " must be a list that is not empty"),
                           !entry.isMember(key) || (entry[key].isArray() && !entry[key].empty()));
  }
}

std::string input_of(const Json::Value& entry) {
  const Json::Value& input = entry["input"];
  std::string text = input.isArray() ? "" : input.asString();
  for (const Json::Value& piece : input) text += piece.asString();
  return entry.isMember("encoding")
             ? run({"iconv", "-f", "UTF-8", "-t", entry["encoding"].asString()}, text).output()
             : text;
}

Result read_case(const Json::Value& entry) {
  const std::string syntax = entry["read"].asString();
  const std::string base = kBase + entry["file"].asString();
  const std::string input = input_of(entry);
  Reading how{"offline " + entry["options"].asString(), base.c_str()};
  Result whole = read(syntax.c_str(), input, how);
  // Raptor guesses from the first piece alone, and one byte tells it nothing.
  if (syntax != "guess") {
    how.piece_size = 1;
    const Result bytewise = read(syntax.c_str(), input, how);
    CHECK_EQUAL(whole.text + whole.warnings, bytewise.text + bytewise.warnings);
    CHECK_EQUAL(whole.status, bytewise.status);
  }
  return whole;
}

void check_reading(const Json::Value& entry) {
  check_form_of_case(entry);
  const Result result = read_case(entry);
  if (entry.isMember("fails")) {
    for (const Json::Value& words : entry["fails"])
      CHECK_CONTAINS(result.failure(), words.asString());
  } else {
    for (const Json::Value& words : entry["warns"])
      CHECK_CONTAINS(result.warnings, words.asString());
    CHECK_EQUAL("", entry.isMember("warns") ? result.errors : result.errors + result.warnings);
    CHECK_DATASET(statements(entry["gives"].asString()) + entry["nquads"].asString(), result.text);
  }
}

void check_writing(const Json::Value& entry, const std::string& syntax) {
  check_form_of_case(entry);
  const std::string trig = input_of(entry);
  const Result written = World().convert("trig", syntax.c_str(), with_prefixes(trig));
  CHECK_DATASET(
      statements(trig),
      read(reader_for(syntax), written.clean(), {"", "https://elsewhere.example/"}).clean());
}

void add_cases_in(const std::string& path) {
  const Json::Value entries = parse_json(yaml_as_json(read_file(path)));
  CPPUNIT_ASSERT_MESSAGE(path + " holds no cases", !entries.empty());
  for (const Json::Value& entry : entries) {
    const std::string name = entry["name"].asString();
    if (entry["write"].empty()) add_test("cases", name, [entry] { check_reading(entry); });
    for (const Json::Value& syntax : entry["write"]) {
      add_test("cases", concat(name, " (", syntax.asString(), ")"),
               [entry, syntax] { check_writing(entry, syntax.asString()); });
    }
  }
}

void add_cases() {
  for (const std::string& path : files_in(source_path("tests/cases"), ".yaml")) {
    try {
      add_cases_in(path);
    } catch (const Error& error) {
      const std::string fault = concat(to_string(error.diagnostic().position), ": ", error.what());
      add_test("cases", path, [fault] { CPPUNIT_FAIL(fault); });
    }
  }
}

const bool are_cases_added =
    add_generator([] { add_counted_tests("cases", "tests/cases", 153, add_cases); });

}  // namespace
}  // namespace rjl::test
