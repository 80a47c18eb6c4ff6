// The normative tests of the W3C's YAML-LD suite, through raptor-jsonld.
#include "core/io/file.h"
#include "tests/support/counted_tests.h"
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/operation.h"
#include "tests/support/yaml_as_json.h"
#include "tests/w3c/earl.h"

namespace rjl::test {
namespace {

const std::string kYamlLdBase = "https://w3c.github.io/yaml-ld/tests/";

std::string yamlld_suite_file(const Json::Value& name) {
  return shared_path("w3c/yaml-ld/" + name.asString());
}

Words command_for(const Json::Value& entry, const Scratch& scratch) {
  Json::Value catalog;
  catalog[kYamlLdBase + "*"] = yamlld_suite_file("*");
  catalog["https://json-ld.org/contexts/person.jsonld"] = yamlld_suite_file("person.jsonld");
  const std::string type = entry["@type"][1].asString();
  const std::string operation = lower_case(after(type.substr(0, type.rfind("Test")), ':'));
  Words command{operation == "tordf" ? "to-rdf" : operation,
                kYamlLdBase + entry["input"].asString(), "--offline",
                "--catalog=" + scratch.write("catalog.json", catalog.toStyledString())};
  for (const std::string& name : entry["option"].getMemberNames())
    command.push_back(concat(flag_name(name), "=", entry["option"][name].asString()));
  for (const char* key : {"context", "frame"}) {
    if (entry.isMember(key))
      command.push_back(concat("--", key, "=", yamlld_suite_file(entry[key])));
  }
  return command;
}

std::string comparable_text(std::string_view json) { return comparable(parse_json(json)); }

void check_yamlld_entry(const Json::Value& entry, const std::string& iri) {
  if (entry["option"]["normative"] == false) skip("YAML-LD marks these tests as not normative");
  const Scratch scratch;
  const Words command = command_for(entry, scratch);
  const Run run = run_operation(command);
  if (entry.isMember("expectErrorCode")) {
    CHECK_EQUAL(1, run.status);
    return CHECK_CONTAINS(run.err, entry["expectErrorCode"].asString());
  }
  if (contains(iri, "#core-null-")) {
    CHECK_EQUAL("[]", trim(run.output()));
    skip_as_disputed(iri,
                     "YAML-LD's core-null tests keep a node that has only an @id, which "
                     "expand#t0003 of the JSON-LD suite forbids");
  }
  const std::string expected = read_file(yamlld_suite_file(entry["expect"]));
  if (command[0] == "to-rdf") return CHECK_DATASET(expected, run.output());
  CHECK_EQUAL(comparable_text(yaml_as_json(expected)), comparable_text(run.output()));
}

void add_yamlld_suite() {
  const Json::Value manifest = read_json(yamlld_suite_file("manifest.jsonld"));
  for (const Json::Value& entry : manifest["sequence"]) {
    const std::string iri = concat(kYamlLdBase, "basic-manifest", entry["@id"].asString());
    add_test("w3c", iri, [entry, iri] { check_yamlld_entry(entry, iri); });
  }
}

const bool is_yamlld_suite_added =
    add_generator([] { add_shared_tests("w3c", "w3c/yaml-ld", 58, add_yamlld_suite); });

}  // namespace
}  // namespace rjl::test
