// Raptor's guess parser must recognise our syntaxes, and still recognise its own as it did before.
#include "tests/support/isomorphism.h"
#include "tests/support/process.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

/// `content` is taken by value, since Raptor writes into it.
std::string guess_in(raptor_world* world, const char* media_type, const std::string& name,
                     std::string content) {  // NOLINT(performance-unnecessary-value-param)
  const char* syntax = raptor_world_guess_parser_name(world, nullptr, media_type, bytes_of(content),
                                                      content.size(), bytes_of(name));
  return syntax ? syntax : "";
}

std::string guess(const char* media_type, const std::string& name, const std::string& content) {
  return guess_in(World().get(), media_type, name, content);
}

/// Files in Raptor's own syntaxes that contain text, such as "@context" or _id, by which ours are
/// recognised.
std::vector<std::string> files_of_raptors_syntaxes(World& world) {
  std::vector<std::string> files = {
      R"({ <urn:my_app:1> <http://e.test/p> "x" . })",
      R"({ <http://e.test/s> <http://e.test/p> "\"@id\": 1" . })",
      "[ a <urn:my_app:1> ] .\n@prefix foaf_x: <http://e.test/> .",
      "@prefix e: <http://e.test/> .\ne:s e:p \"\"\"\n_id: 17\n\"@context\": {}\n\"\"\" .",
      R"(<html xmlns="http://www.w3.org/1999/xhtml"><head><title property="urn:p">x</title>
         <script type="application/ld+json">{"@id": "e:s"}</script></head><body/></html>)"};
  for (const char* object : {R"("plain")", R"("\n_id: 17\n_ns: x\n---\na: b\n@context: c\n")",
                             R"("{\"@context\": {}, \"@id\": \"x\"}")", "<urn:my_app:1>",
                             R"("<!DOCTYPE html><script type=\"application/ld+json\">")", "[]"}) {
    const std::string nquads = statements(concat("e:s e:p ", object, " . [] a e:T ."));
    for (const char* syntax : {"ntriples", "nquads", "turtle", "rdfxml", "rdfxml-abbrev",
                               "rdfxml-xmp", "rss-1.0", "json", "json-triples"})
      files.push_back(world.write(syntax, nquads).text);
  }
  return files;
}

bool is_read_by(World& world, const std::string& syntax, const std::string& file) {
  // The grddl parser is taken on trust, since running it would download what the page names.
  if (syntax.empty() || syntax == "grddl") return !syntax.empty();
  const Result result = world.read(syntax.c_str(), file);
  return result.status == 0 && result.errors.empty() && !result.text.empty();
}

TEST(guess, goes_by_media_type_ending_and_content) {
  CHECK_EQUAL("jsonld", guess("application/ld+json", "a", ""));
  CHECK_EQUAL("jsonld", guess("application/activity+json", "a", ""));
  CHECK_EQUAL("jsonld", guess(nullptr, "a.jsonld", "{}"));
  CHECK_EQUAL("jsonld", guess("application/json", "a.json", R"({"name": "x", "@context": {}})"));
  CHECK_EQUAL("jsonld", guess(nullptr, "a", R"([{"@id": "e:s"}])"));
  CHECK_EQUAL("jsonld-lines", guess(nullptr, "a.ndjsonld", ""));
  CHECK_EQUAL("jsonld-lines", guess(nullptr, "a", "{\"@id\": \"e:s\"}\n{\"@id\": \"e:t\"}\n"));
  CHECK_EQUAL("aref",
              guess("application/json", "a.json", R"({"http://e.test/s": {"foaf_name": "x"}})"));
  CHECK_EQUAL("aref",
              guess(nullptr, "a.json", R"({"http://e.test/s": {"http://e.test/p": ["x"]}})"));
  CHECK_EQUAL("aref-yaml", guess(nullptr, "a.yml", ""));
  CHECK_EQUAL("aref-yaml", guess(nullptr, "a", "---\n_id: http://e.test/s\n"));
  CHECK_EQUAL(
      "json",
      guess(
          "application/json", "a.json",
          R"({"http://e.test/s": {"http://e.test/p": [{"type": "literal", "value": "\"@id\": 1"}]}})"));
  CHECK_EQUAL("turtle", guess(nullptr, "a.ttl", R"([ <http://e.test/p> "@id" ] .)"));
  CHECK_LACKS(guess("text/html", "a.html",
                    R"(<html><script type="application/ld+json">{"@id": "e:s"}</script>)"),
              "jsonld");
}

TEST(guess, leaves_raptor_every_file_that_it_reads_without_us) {
  const Handle<raptor_world, raptor_free_world> stock(raptor_new_world());
  World world;
  size_t same = 0;
  for (const std::string& file : files_of_raptors_syntaxes(world)) {
    for (const char* name : {"a", "a.txt", "a.nt", "a.nq", "a.ttl", "a.n3", "a.trig", "a.rdf",
                             "a.xml", "a.rss", "a.json", "a.html", "a.xhtml"}) {
      for (const char* type : {static_cast<const char*>(nullptr), "text/plain", "text/html",
                               "application/trig", "application/xml", "application/json"}) {
        const std::string theirs = guess_in(stock.get(), type, name, file);
        const std::string ours = guess_in(world.get(), type, name, file);
        same += ours == theirs && !theirs.empty();
        CPPUNIT_ASSERT_MESSAGE(concat(ours, " took ", name, " from ", theirs, ":\n", file),
                               ours == theirs || !is_read_by(world, theirs, file));
      }
    }
  }
  CHECK(same > 3000);
}

TEST(guess, leaves_raptor_a_response_whose_media_type_it_claims) {
  CHECK_EQUAL("rdfa", guess("text/html", "http://e.test/blob/a.jsonld", "<!DOCTYPE html><html>"));
  CHECK_EQUAL("rdfa", guess("text/html", "http://e.test/blob/a.yaml", "<!DOCTYPE html><html>"));
}

TEST(guess, takes_json_that_only_seems_to_be_something_else) {
  const std::string json = R"({"@id": "e:s", "http://e.test/p": "@prefix a: <b> . <c> <d> \"e\""})";
  CHECK_EQUAL("jsonld", guess(nullptr, "a", json));
  CHECK_EQUAL("jsonld", guess("text/plain", "http://e.test/feed", json));
}

TEST(guess, takes_a_page_that_none_of_raptors_parsers_would_read) {
  const std::string page = "<!DOCTYPE html><html><head><title>Shop</title>";
  CHECK_EQUAL("jsonld-html", guess(nullptr, "a.html", page));
  CHECK_EQUAL("jsonld-html", guess(nullptr, "a", page));
  CHECK_EQUAL("jsonld-html", guess(nullptr, "a.htm", "Welcome"));
  CHECK_EQUAL("jsonld-html", guess(nullptr, "a.html", page + " <meta a=b> <meta c=d>"));
  CHECK_EQUAL("rdfa", guess(nullptr, "RDFa.html", page));
}

TEST(guess, asks_for_our_syntaxes_no_more_than_for_anything_at_all) {
  const World world;
  const auto accept_header = [&](const char* syntax) {
    const Handle<char, raptor_free_memory> header(
        const_cast<char*>(raptor_parser_get_accept_header(world.parser(syntax).get())));
    return std::string(header.get());
  };
  for (const char* type : {"ld+json", "activity+json", "x-ld+ndjson", "x-aref+json", "x-aref+yaml"})
    CHECK_CONTAINS(accept_header("guess"), concat("application/", type, ";q=0.1,"));
  CHECK_EQUAL("application/ld+json, application/json;q=0.9, */*;q=0.1", accept_header("jsonld"));
  CHECK_EQUAL("application/x-aref+json, */*;q=0.1", accept_header("aref"));
}

}  // namespace
}  // namespace rjl::test
