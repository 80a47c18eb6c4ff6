// Contexts from files, the catalog and a server on loopback.
#include "tests/support/loading.h"

#include <zlib.h>

#include "core/io/file.h"
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/process.h"

namespace rjl::test {
namespace {

std::string gzipped(std::string_view text) {
  const Scratch scratch;
  gzFile file = gzopen(scratch.path("gz").c_str(), "wb");
  gzwrite(file, text.data(), static_cast<unsigned>(text.size()));
  gzclose(file);
  return read_file(scratch.path("gz"));
}

TEST(loading, negotiates_follows_redirects_and_unzips) {
  Web web;
  web.server.serve("/c", redirect_to("/deep/moved"));
  web.server.serve("/deep/moved",
                   json_reply(gzipped(R"({"@context": "beside"})"), "Content-Encoding: gzip\r\n"));
  web.server.serve("/deep/beside", json_reply(kContext));
  check_is_read(web.read("wwwHttpUserAgent=probe/1 wwwHttpCacheControl=max-age=5"));
  for (const char* header :
       {"Accept: application/ld+json;profile=\"http://www.w3.org/ns/json-ld#context\"", "gzip",
        "User-Agent: probe/1", "Cache-Control: max-age=5"}) {
    CHECK_CONTAINS(web.server.requests().at(0), header);
  }
}

TEST(loading, follows_the_alternate_link_of_a_page) {
  Web web;
  web.server.serve("/c", {200,
                          "Content-Type: text/html\r\nLink: </a,b>; rel=\"next\", </real>; "
                          "rel=\"alternate\"; type=\"application/ld+json\"\r\n",
                          "<html>"});
  web.server.serve("/real", json_reply(kContext));
  check_is_read(web.read());
}

TEST(loading, names_the_cause_when_a_server_misbehaves) {
  const std::pair<Reply, const char*> cases[] = {
      {{404}, "status 404"},
      {{503}, "status 503"},
      {redirect_to("/c"), "jsonldMaxRedirects"},
      {{200, "Content-Type: text/html\r\n", "<html>Sorry"}, "error page"},
      {{200, "Content-Type: image/png\r\n", kContext}, "image/png"},
      {json_reply("{\"@context\":\n{,}}"), "line 2, column 2"},
      {json_reply(gzipped(std::string(1'000'000, ' ')), "Content-Encoding: gzip\r\n"),
       "jsonldMaxRemoteBytes"},
      {{200, "Content-Type: application/json\r\n", "{", Reply::Manner::endless},
       "jsonldMaxRemoteBytes"},
      {{200, "Content-Type: application/json\r\n", kContext, Reply::Manner::cut_off}, " bytes "},
      {{200, "", "", Reply::Manner::silent}, "jsonldTimeout"}};
  for (const auto& [reply, cause] : cases) {
    Web web;
    web.server.serve("/c", reply);
    const std::string error = web.read("timeout=1 maxRemoteBytes=100000").failure();
    CHECK_CONTAINS(error, "loading remote context failed");
    CHECK_CONTAINS(error, cause);
  }
}

TEST(loading, bounds_contexts_that_name_one_another) {
  Web web;
  for (int i = 0; i < 40; ++i) {
    const std::string next = concat("\"c", std::to_string(i + 1), "\"");
    web.server.serve(i ? concat("/c", std::to_string(i)) : "/c",
                     json_reply(concat("{\"@context\": [", next, ",", next, "]}")));
  }
  web.server.serve("/c40", json_reply(R"({"@context": []})"));
  CHECK_CONTAINS(web.read("maxRemoteContexts=10").failure(), "context overflow");
  CHECK_EQUAL(10, web.server.requests().size());
  CHECK_CONTAINS(web.read().failure(), "context overflow");
}

TEST(loading, uses_the_proxy_of_the_environment) {
  Web web;
  const ScopedVariable proxy("http_proxy", web.server.url());
  web.server.serve(kPublic + "/c", json_reply(kContext));
  check_is_read(read("jsonld", naming(kPublic + "/c")));
}

TEST(loading, a_catalog_maps_urls_and_prefixes_but_not_beyond_its_folder) {
  const Scratch scratch;
  scratch.write("secret", kContext);
  scratch.write("dir/a b.jsonld", kContext);
  scratch.write("other/x", kContext);
  const Reading how{
      "offline catalog=" +
      scratch.write(
          "catalog.json",
          R"({"https://c.test/one": "secret", "https://c.test/*": "dir/*", "https://c.test/long/*": "other/*"})")};
  for (const char* url :
       {"https://c.test/one#part", "https://c.test/a%20b.jsonld", "https://c.test/long/x"})
    check_is_read(read("jsonld", naming(url), how));
  CHECK_CONTAINS(read("jsonld", naming("https://c.test/%2e%2e/secret"), how).failure(),
                 "not at hand");
  CHECK_CONTAINS(read("jsonld", naming("https://c.test/one"),
                      {"offline catalog=" + scratch.write("bad.json", "[]")})
                     .failure(),
                 "a catalog must be");
}

TEST(loading, one_world_sees_a_changed_file_and_each_parsers_catalog) {
  const Scratch scratch;
  World world;
  const std::string input = R"({"@context": {"@import": "https://c.test/c"}, "p": 1})";
  for (const std::string name : {"a", "b", "a"}) {
    scratch.write("c", concat(R"({"@context": {"p": "http://e.test/)", name, "\"}}"));
    const std::string catalog = scratch.write(name + ".json", R"({"https://c.test/c": "c"})");
    CHECK_DATASET(statements(concat("[] e:", name, " 1 .")),
                  world.read("jsonld", input, {"offline catalog=" + catalog}).clean());
  }
  CHECK_CONTAINS(world.read("jsonld", input, {"offline"}).failure(), "jsonldCatalog");
}

TEST(loading, an_error_in_a_context_names_both_places) {
  const Scratch scratch;
  scratch.write("c", "{\"@context\": {\n\"p\": 5}}");
  const std::string error =
      read("jsonld", "{\n\n\"@context\": \"c\"}", {"", ("file://" + scratch.path("doc")).c_str()})
          .failure();
  CHECK_CONTAINS(error, "invalid term definition");
  CHECK_CONTAINS(error, "/c, line 2, column 6) [line 3, column 13]");
}

TEST(loading, saved_contexts_repeat_a_conversion_offline) {
  Web web;
  web.server.serve("/c", redirect_to("/deep/moved"));
  web.server.serve(
      "/deep/moved",
      json_reply(
          R"({"@context": {"@import": "base", "T": {"@id": "e:T", "@context": "scoped"}}})"));
  web.server.serve("/deep/base", json_reply(kContext));
  web.server.serve("/deep/scoped", json_reply(kContext));
  const Scratch scratch;
  const std::string input = scratch.write("doc.jsonld", naming(web.server.url("/c")));
  scratch.write("saved/catalog.json", R"({"https://kept.test/": "kept"})");
  CHECK_EQUAL("", run_tool({"save-contexts", "--to", scratch.path("saved"), input}).output());
  CHECK_EQUAL(4, files_in(scratch.path("saved")).size());
  CHECK_CONTAINS(read_file(scratch.path("saved/catalog.json")), "kept.test");
  check_is_read({0,
                 run_tool({"to-rdf", "--offline", "--cache=0", "--catalog",
                           scratch.path("saved/catalog.json"), input})
                     .output(),
                 "", ""});
}

}  // namespace
}  // namespace rjl::test
