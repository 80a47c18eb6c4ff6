// Runs the W3C manifests of JSON-LD, each test in two ways. In the first, conversions to and from
// RDF go through Raptor, and the rest through raptor-jsonld. In the second, in the suites whose
// names end in -api, everything goes through raptor_jsonld::Processor. The
// suites whose names end in -large also do the command's work for every test, on two threads.
#include <filesystem>
#include <regex>

#include "core/base/error.h"
#include "core/io/file.h"
#include "tests/support/counted_tests.h"
#include "tests/support/files.h"
#include "tests/support/http_server.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/operation.h"
#include "tests/support/processor.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

struct Suite {
  std::string name;
  std::string folder;
  std::string base;
  size_t size;
  bool is_1_0;
};

Words flags_for(std::string_view options) {
  Words flags;
  for (const std::string_view word : split(trim(options), ' ')) {
    const std::string_view name = before(word, '=');
    flags.push_back(concat(flag_name(name), word.substr(name.size())));
  }
  return flags;
}

/// The result must be the expected one, but for the two terms that may not be prefixes.
[[noreturn]] void skip_after_check_of_t0038(const std::string& expected, std::string_view actual) {
  const std::string ours =
      std::regex_replace(expected, std::regex(R"("(title|body):/)"), "\"site-cd:node/article/$1/");
  CHECK(ours != expected);
  CHECK_EQUAL(comparable(parse_json(ours)), comparable(parse_json(actual)));
  skip("compact#t0038 contradicts compact#tp001 of the 1.1 suite, which wins");
}

enum class Way { programs, api };

class ManifestTest {
 public:
  ManifestTest(const Suite& suite, Json::Value entry, bool is_remote)
      : suite_(suite),
        entry_(std::move(entry)),
        given_(entry_["option"]),
        is_remote_(is_remote),
        base_(suite.base) {}

  void check(Way way) {
    std::optional<HttpServer> server;
    if (is_remote_) serve_files(server.emplace());
    if (way == Way::api) return check_result(call_processor());
    if (suits_raptor()) check_result(run_in_raptor());
    if (!suits_raptor() || has_unusual_large_size()) check_result(run_command());
  }

 private:
  void check_result(const Result& result) const {
    if (is("Negative"))
      return CHECK_CONTAINS(result.failure(),
                            entry_.get("expectErrorCode", entry_["expect"]).asString());
    CPPUNIT_ASSERT_MESSAGE(result.errors, result.status == 0);
    if (is("PositiveSyntax")) return;
    std::string expected = read_file(file("expect"));
    for (size_t at; is_remote_ && (at = expected.find(suite_.base)) != std::string::npos;)
      expected.replace(at, suite_.base.size(), base_);
    if (is("ToRDF")) return CHECK_DATASET(expected, result.text);
    // The suite leaves the case of a tag open. We keep it, and this one result does not.
    if (input_name() == "frame/0045-in.jsonld")
      expected =
          std::regex_replace(expected, std::regex(R"("@language": "r")"), R"("@language": "R")");
    if (suite_.is_1_0 && input_name() == "compact-0038-in.jsonld")
      skip_after_check_of_t0038(expected, result.text);
    CHECK_EQUAL(comparable(parse_json(expected)), comparable(parse_json(result.text)));
    check_same_statements(expected, result.text);
  }

  bool is(std::string_view kind) const {
    return std::any_of(
        entry_["@type"].begin(), entry_["@type"].end(),
        [&](const Json::Value& type) { return after(type.asString(), ':').starts_with(kind); });
  }
  std::string path(const std::string& name) const {
    return shared_path(concat(suite_.folder, "/", name));
  }
  std::string file(const char* key) const { return path(entry_[key].asString()); }
  std::string input_name() const { return entry_["input"].asString(); }

  std::string options() const {
    std::string words = suite_.is_1_0 ? "processingMode=json-ld-1.0" : "";
    for (const char* name :
         {"processingMode", "compactArrays", "compactToRelative", "extractAllScripts", "omitGraph",
          "ordered", "produceGeneralizedRdf", "rdfDirection", "useNativeTypes", "useRdfType"}) {
      if (given_.isMember(name)) words += concat(" ", name, "=", given_[name].asString());
    }
    if (given_.isMember("expandContext"))
      words += " expandContext=" + path(given_["expandContext"].asString());
    return is_remote_ ? words : words + loading_options();
  }

  std::string loading_options() const {
    return " offline catalog=" +
           scratch_.write("catalog.json", concat("{\"", suite_.base, "*\": \"", path("*"), "\"}"));
  }

  bool suits_raptor() const {
    return is("FromRDF") || (is("ToRDF") && !given_["produceGeneralizedRdf"].asBool() &&
                             !contains(input_name(), ".html"));
  }

  Result run_in_raptor() const {
    if (is("FromRDF")) return World().write("jsonld-expanded", read_file(file("input")), options());
    return parse_through_raptor();
  }

  Result call_processor() const {
    raptor_jsonld::Processor processor = processor_with(options() + " cache=0");
    if (given_.isMember("base")) processor.set_option("base", given_["base"].asString());
    const Json::Value input = base_ + input_name();
    const auto named = [&](const char* key) {
      return entry_.isMember(key) ? read_json(file(key)) : Json::Value();
    };
    return result_of([&] {
      if (is("ToRDF")) return nquads_of(processor.to_rdf(input));
      if (is("FromRDF"))
        return processor.from_rdf(quads_in(read_file(file("input")))).toStyledString();
      if (is("Compact")) return processor.compact(input, named("context")).toStyledString();
      if (is("Flatten")) return processor.flatten(input, named("context")).toStyledString();
      return (is("Frame") ? processor.frame(input, named("frame")) : processor.expand(input))
          .toStyledString();
    });
  }

  Result parse_through_raptor() const {
    const std::string base = given_.get("base", base_ + input_name()).asString();
    const std::string input = read_file(file("input"));
    Result whole = read("jsonld", input, {options(), base.c_str()});
    const Result bytewise = read("jsonld", input, {options(), base.c_str(), 1});
    CHECK_EQUAL(whole.text + whole.warnings + whole.errors,
                bytewise.text + bytewise.warnings + bytewise.errors);
    return whole;
  }

  /// Converts both documents to RDF. Unlike comparable(), that checks which places share a blank
  /// node.
  void check_same_statements(std::string_view expected, std::string_view actual) const {
    const raptor_jsonld::Processor processor =
        processor_with(concat("produceGeneralizedRdf=1 rdfDirection=i18n-datatype base=", base_,
                              input_name(), loading_options()));
    const auto statements_of = [&](std::string_view document) {
      return result_of([&] { return nquads_of(processor.to_rdf(parse_json(document))); });
    };
    const Result wanted = statements_of(expected);
    const Result got = statements_of(actual);
    CHECK_EQUAL(wanted.status, got.status);
    CHECK_DATASET(wanted.text, got.text);
  }

  void serve_files(HttpServer& server) {
    base_ = server.url("/");
    const std::string input = input_name();
    const std::filesystem::path folder = std::filesystem::path(input).parent_path();
    for (const std::string& served : files_in(path(folder))) {
      const std::string name = folder / std::filesystem::path(served).filename();
      if (!name.starts_with("remote-doc")) continue;
      std::string type = name.ends_with(".html")   ? "text/html"
                         : name.ends_with(".json") ? "application/json"
                                                   : "application/ld+json";
      std::string links;
      if (name == input) {
        type = given_.get("contentType", type).asString();
        if (given_["httpLink"].isString())
          links = concat("Link: ", given_["httpLink"].asString(), "\r\n");
        for (const Json::Value& link : given_["httpLink"])
          links += concat("Link: ", link.asString(), "\r\n");
      }
      server.serve(concat("/", name),
                   {200, concat("Content-Type: ", type, "\r\n", links), read_file(served)});
    }
    if (given_.isMember("redirectTo"))
      server.serve(concat("/", input), redirect_to(concat("/", given_["redirectTo"].asString()),
                                                   given_["httpStatus"].asInt()));
  }

  Result run_command() const {
    Words words{is("FromRDF") ? "from-rdf" : "to-rdf", base_ + input_name(), "--cache=0"};
    for (const char* command : {"Expand", "Compact", "Flatten", "Frame"}) {
      if (is(command)) words[0] = lower_case(command);
    }
    words = words + flags_for(options());
    if (given_.isMember("base")) words.push_back("--base=" + given_["base"].asString());
    for (const char* key : {"context", "frame"}) {
      if (entry_.isMember(key)) words.push_back(concat("--", key, "=", file(key)));
    }
    const Run run = run_operation(words);
    return {run.status, run.out, "", run.status == 1 ? run.err : ""};
  }

  const Suite& suite_;
  const Json::Value entry_;
  const Json::Value given_;
  bool is_remote_;
  std::string base_;
  Scratch scratch_;
};

void add_manifest(const Suite& suite, const std::string& name, Way way, const std::string& path) {
  const Json::Value manifest = read_json(path);
  for (const Json::Value& entry : manifest["sequence"]) {
    const std::string id = std::filesystem::path(path).stem().string() + entry["@id"].asString();
    add_test(name, suite.base + id, [&suite, entry, id, way] {
      if (entry["option"]["specVersion"] == "json-ld-1.0")
        skip("these tests are for processors that know only JSON-LD 1.0");
      ManifestTest(suite, entry, id.starts_with("remote-doc")).check(way);
    });
  }
}

const bool are_manifests_added = add_generator([] {
  static const Suite kSuites[] = {
      {"w3c", "w3c/json-ld-1.1", "https://w3c.github.io/json-ld-api/tests/", 1278, false},
      {"w3c", "w3c/framing-1.1", "https://w3c.github.io/json-ld-framing/tests/", 92, false},
      {"w3c-1.0", "w3c/json-ld-1.0", "http://json-ld.org/test-suite/tests/", 381, true}};
  for (const Way way : {Way::programs, Way::api}) {
    for (const Suite& suite : kSuites) {
      const std::string name = suite.name + (way == Way::api ? "-api" : "");
      add_shared_tests(name, suite.folder, suite.size, [&] {
        for (const std::string& manifest : files_in(shared_path(suite.folder), "-manifest.jsonld"))
          add_manifest(suite, name, way, manifest);
      });
    }
  }
});

}  // namespace
}  // namespace rjl::test
