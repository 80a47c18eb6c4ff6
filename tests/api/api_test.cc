// The installed interfaces: raptor_jsonld::Processor, and parsing into a librdf model.
#include <librdf.h>
#include <raptor-jsonld.h>
#include <raptor-jsonld/processor.h>

#include <atomic>
#include <thread>

#include "tests/support/files.h"
#include "tests/support/json.h"
#include "tests/support/test.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

using raptor_jsonld::Processor;
using raptor_jsonld::RemoteDocument;

Json::Value sample() {
  return parse_json(
      document(R"("@id": "e:s", "@type": "T", "p": {"q": [9007199254740993, 9007199254740993]})"));
}

TEST(api, expands_compacts_flattens_and_frames) {
  const Processor processor;
  const Json::Value expanded = processor.expand(sample());
  CHECK_EQUAL(9007199254740993,
              expanded[0]["http://e.test/p"][0]["http://e.test/q"][0]["@value"].asInt64());
  CHECK(processor.compact(expanded, sample()["@context"]) == sample());
  CHECK_EQUAL(2, processor.flatten(sample()).size());
  CHECK_EQUAL(
      "_:b0",
      processor.flatten(sample(), sample()["@context"])["@graph"][0]["p"]["@id"].asString());
  CHECK(processor.frame(processor.flatten(sample()), parse_json(document(R"("@type": "T")"))) ==
        parse_json(document(R"("@id": "e:s", "@type": "T", "p": {"q": 9007199254740993})")));
}

TEST(api, keeps_the_nulls_of_an_array_with_holes) {
  Json::Value literal = parse_json(R"({"e:p": {"@type": "@json", "@value": [1]}})");
  literal["e:p"]["@value"][3] = 4;
  CHECK_EQUAL("[1,null,null,4]", Processor().to_rdf(literal).at(0).object.value);
}

TEST(api, converts_to_and_from_rdf_and_aref) {
  const Processor processor;
  const auto quads = processor.to_rdf(sample());
  CHECK_EQUAL(3, quads.size());
  CHECK_EQUAL("http://www.w3.org/2001/XMLSchema#integer", quads[2].object.datatype);
  CHECK_EQUAL(3, processor.to_rdf(processor.from_rdf(quads)).size());
  const Json::Value aref = processor.encode_aref(quads, parse_json(R"({"e": "http://e.test/"})"));
  CHECK_EQUAL("9007199254740993^xsd_integer", aref["e_p"]["e_q"].asString());
  CHECK(processor.encode_aref(processor.decode_aref(aref), aref["_ns"]) == aref);
}

TEST(api, throws_errors_with_their_code_and_unheard_warnings) {
  Processor processor;
  try {
    processor.expand(parse_json(R"({"@id": 5})"));
    CPPUNIT_FAIL("nothing was thrown");
  } catch (const raptor_jsonld::Error& error) {
    CHECK_EQUAL("invalid @id value", error.code());
  }
  CHECK_CONTAINS(failure_of([&] { processor.set_option("embed", "sometimes"); }), "@always");
  CHECK_CONTAINS(failure_of([&] { processor.expand(parse_json(R"({"lost": 1})")); }),
                 "undefined key");
  std::string codes;
  processor
      .set_warning_handler([&](const raptor_jsonld::Warning& warning) { codes += warning.code; })
      .expand(parse_json(R"({"lost": 1})"));
  CHECK_EQUAL("undefined key", codes);
}

TEST(api, takes_a_loader_a_base_and_an_expand_context) {
  std::string target = "http://e.test/first";
  Processor processor;
  processor.set_option("base", "https://c.test/")
      .set_expand_context("c")
      .set_loader([&](const std::string& url) {
        if (url != "https://c.test/c") throw std::runtime_error("unknown to this loader");
        return RemoteDocument{parse_json(concat(R"({"@context": {"p": ")", target, "\"}}"))};
      });
  for (const char* iri : {"http://e.test/first", "http://e.test/second"}) {
    target = iri;
    CHECK(processor.expand(parse_json(R"({"p": 1})"))[0].isMember(iri));
  }
  CHECK_CONTAINS(failure_of([&] { processor.expand(parse_json(R"({"@context": "other"})")); }),
                 "loading remote context failed: https://c.test/other: unknown");
}

TEST(api, serves_several_threads_at_once) {
  const Processor processor;
  const Json::Value input = sample();
  std::atomic<int> right = 0;
  std::vector<std::thread> threads(4);
  for (std::thread& thread : threads) {
    thread = std::thread([&] {
      for (int i = 0; i < 200; ++i) right += processor.compact(input, input["@context"]) == input;
    });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK_EQUAL(800, right.load());
}

TEST(api, parses_named_graphs_into_the_contexts_of_a_model) {
  const Scratch scratch;
  const std::string file = scratch.write(
      "in",
      document(
          R"("@graph": [{"@id": "e:g", "@graph": {"@id": "e:s", "p": [1, 1, 2]}}, {"@graph": {"p": 3}}, {"@id": "e:s", "p": 1}])"));
  const ScopedVariable no_modules("REDLAND_MODULE_PATH", scratch.path());
  const Handle<librdf_world, librdf_free_world> world(librdf_new_world());
  std::string log;
  librdf_world_set_logger(world.get(), &log, [](void* text, librdf_log_message* message) {
    *static_cast<std::string*>(text) += message->message;
    return 1;
  });
  librdf_world_open(world.get());
  const UriHandle source(librdf_new_uri_from_filename(world.get(), file.c_str()));
  for (const bool has_contexts : {true, false}) {
    const Handle<librdf_storage, librdf_free_storage> storage(librdf_new_storage(
        world.get(), "memory", nullptr, has_contexts ? "contexts='yes'" : nullptr));
    const Handle<librdf_model, librdf_free_model> model(
        librdf_new_model(world.get(), storage.get(), nullptr));
    CHECK_EQUAL(!has_contexts,
                raptor_jsonld_parse_into_model(world.get(), model.get(), nullptr, source.get(),
                                               nullptr, "strict") != 0);
    if (!has_contexts) continue;
    const TermHandle graph(
        librdf_new_node_from_uri_string(world.get(), bytes_of("http://e.test/g")));
    CHECK(librdf_model_contains_context(model.get(), graph.get()));
    CHECK_EQUAL(4, librdf_model_size(model.get()));
  }
  CHECK_CONTAINS(log, "contexts='yes'");
}

}  // namespace
}  // namespace rjl::test
