// What a document may load. Only servers on loopback are ever connected to.
#include "core/load/address.h"
#include "core/load/http_client.h"
#include "tests/support/loading.h"
#include "tests/support/process.h"

namespace rjl::test {
namespace {

using load::Zone;

void check_is_refused(const Result& result, std::string_view way_out) {
  CHECK_CONTAINS(result.failure(), "not allowed");
  CHECK_CONTAINS(result.errors, way_out);
}

/// Every way in which a document can name a context.
std::vector<std::string> documents_naming(const std::string& url) {
  return {naming(url), concat(R"({"@context": {"@import": ")", url, R"("}, "p": 1})"),
          concat(R"({"@context": {"p": {"@id": "http://e.test/p", "@context": ")", url,
                 R"("}}, "p": 1})")};
}

TEST(safety, classifies_addresses) {
  for (const char* host : {"127.0.0.1",
                           "127.255.0.9",
                           "0.0.0.0",
                           "10.1.2.3",
                           "172.16.0.1",
                           "172.31.255.255",
                           "192.168.1.1",
                           "169.254.1.1",
                           "100.64.0.1",
                           "224.0.0.1",
                           "255.255.255.255",
                           "2130706433",
                           "0x7f.1",
                           "0177.0.0.1",
                           "localhost",
                           "LOCALHOST.",
                           "a.localhost",
                           "[::1]",
                           "[::]",
                           "[fe80::1]",
                           "[fd00::1]",
                           "[::ffff:10.0.0.1]",
                           "[64:ff9b::a00:1]",
                           "[2002:c0a8:101::]",
                           "[ff02::1]",
                           "e.test@127.0.0.1",
                           "%31%30.0.0.1"}) {
    CPPUNIT_ASSERT_MESSAGE(
        host, load::zone_of_url(concat("http://", host, ":80/x")) == Zone::private_network);
  }
  for (const char* host :
       {"192.0.2.1", "172.15.255.255", "172.32.0.0", "100.128.0.0", "169.255.0.1", "e.test",
        "localhost.e.test", "127.0.0.1@e.test", "[2001:db8::1]", "[::ffff:192.0.2.1]"}) {
    CPPUNIT_ASSERT_MESSAGE(host,
                           load::zone_of_url(concat("https://", host, "/x")) == Zone::public_web);
  }
  CHECK(load::zone_of_url("FILE:///x") == Zone::local_file);
  CHECK(load::zone_of_url("") == Zone::public_web);
}

TEST(safety, judges_a_host_name_by_its_ascii_form) {
  for (const char* host : {"ｌｏｃａｌｈｏｓｔ", "１２７。０。０。１", "bücher.localhost",
                           "%EF%BC%910.0.0.1", "local\u00adhost"}) {
    CPPUNIT_ASSERT_MESSAGE(
        host, load::zone_of_url(concat("http://", host, "/x")) == Zone::private_network);
  }
  CHECK_EQUAL("xn--strae-oqa.test", load::host_of("http://Straße.test/"));
  CHECK_EQUAL("http://ü@xn--bcher-kva.test:8/ü",
              load::with_ascii_host("http://ü@b%C3%BCcher.test:8/ü"));
  CHECK_EQUAL("http://xn--n3h.test", load::with_ascii_host("http://☃.test"));
  for (const char* url : {"http://a／b.test/", "http://a＠b.test/", "http://%FF.test/"})
    CHECK_CONTAINS(failure_of([&] { load::with_ascii_host(url); }), "not a valid host name");
  CHECK(load::is_exempt_from_proxy("www.xn--bcher-kva.test", ".bücher.test"));
}

TEST(safety, reads_no_proxy_lists) {
  for (const char* list : {"*", "x, .e.test", "A.E.TEST"})
    CHECK(load::is_exempt_from_proxy("a.e.test", list));
  CHECK(!load::is_exempt_from_proxy("ae.test", "e.test,"));
  CHECK(load::is_exempt_from_proxy("192.0.2.9", "192.0.2.0/24"));
  CHECK(!load::is_exempt_from_proxy("192.0.3.9", "192.0.2.0/24"));
}

TEST(safety, a_public_or_baseless_document_reaches_neither_files_nor_loopback) {
  Web web;
  web.server.serve("/c", json_reply(kContext));
  const std::string file = "file://" + web.cache.write("c", kContext);
  for (const char* base : {kBase, static_cast<const char*>(nullptr)}) {
    for (const std::string& url :
         {file, web.server.url("/c"),
          concat("http://localhost:", std::to_string(web.server.port()), "/c")}) {
      for (const std::string& input : documents_naming(url))
        check_is_refused(read("jsonld", input, {"", base}), "jsonldAllowLocal");
    }
  }
  check_is_refused(read("aref", concat(R"({"_ns": ")", web.server.url("/c"), "\"}")),
                   "jsonldAllowLocal");
  check_is_refused(
      read("jsonld-html", concat("<base href='", file, "'><script type=application/ld+json>",
                                 naming("c"), "</script>")),
      "jsonldAllowLocal");
  CHECK(web.server.requests().empty());
  for (const std::string& url : {file, web.server.url("/c")})
    check_is_read(read("jsonld", naming(url), {"allowLocal"}));
}

TEST(safety, the_address_connected_to_is_checked) {
  Web web;
  const std::string by_name = concat("http://localhost:", std::to_string(web.server.port()), "/c");
  CHECK_CONTAINS(failure_of([&] {
                   load::http_get({by_name, {}, false, {1000, "maxRemoteBytes"}}, {});
                 }),
                 "not allowed");
  CHECK(web.server.requests().empty());
}

TEST(safety, a_public_server_cannot_lead_a_local_document_inwards) {
  Web web;
  const HttpServer inner;
  const ScopedVariable proxy("http_proxy", web.server.url());
  const ScopedVariable direct("no_proxy", "127.0.0.1");
  for (const std::string& target : {inner.url("/c"), "file://" + web.cache.write("c", kContext)}) {
    for (const Reply& reply :
         {redirect_to(target), json_reply(naming(target)),
          Reply{200, concat("Content-Type: text/html\r\nLink: <", target,
                            ">; rel=alternate; type=\"application/ld+json\"\r\n")}}) {
      web.server.serve(kPublic + "/c", reply);
      check_is_refused(read("jsonld", naming(kPublic + "/c"), {"cache=0", "file:///doc"}),
                       "jsonldAllowLocal");
    }
    web.server.serve(kPublic + "/doc",
                     {200,
                      concat("Content-Type: application/json\r\nLink: <", target,
                             ">; rel=\"http://www.w3.org/ns/json-ld#context\"\r\n"),
                      "{}"});
    CHECK_CONTAINS(run_tool({"expand", kPublic + "/doc"}).err, "not allowed");
  }
  CHECK(inner.requests().empty());
}

TEST(safety, a_private_server_cannot_name_a_file) {
  Web web;
  web.server.serve("/c", redirect_to("file://" + web.cache.write("c", kContext)));
  check_is_refused(web.read(), "jsonldAllowLocal");
}

TEST(safety, the_users_options_are_trusted) {
  Web web;
  web.server.serve("/c", json_reply(kContext));
  for (const std::string& context : {web.server.url("/c"), web.cache.write("c", kContext)}) {
    check_is_read(read("jsonld", R"({"p": 1})", {"noFile expandContext=" + context}));
  }
}

TEST(safety, raptors_switches_apply_to_every_load) {
  Web web;
  for (const auto& [option, url] :
       {std::pair(RAPTOR_OPTION_NO_NET, web.server.url("/c")),
        {RAPTOR_OPTION_NO_FILE, "file://" + web.cache.write("c", kContext)}}) {
    World world;
    const ParserHandle parser = world.parser("jsonld");
    raptor_parser_set_option(parser.get(), option, nullptr, 1);
    for (const std::string& input : documents_naming(url))
      check_is_refused(world.read(parser.get(), input, {"", "file:///doc"}),
                       option == RAPTOR_OPTION_NO_NET ? "noNet" : "noFile");
  }
  CHECK(web.server.requests().empty());
}

TEST(safety, the_filter_sees_every_hop_and_cache_hits_obey_the_rules) {
  Web web;
  web.server.serve("/c", redirect_to("/secret", 301));
  web.server.serve("/secret", json_reply(kContext, "Cache-Control: max-age=3600\r\n"));
  World world;
  const ParserHandle filtered = world.parser("jsonld");
  raptor_parser_set_uri_filter(
      filtered.get(),
      [](void*, raptor_uri* uri) -> int { return text_of(uri).ends_with("secret"); }, nullptr);
  check_is_refused(world.read(filtered.get(), naming(web.server.url("/c")), {"", "file:///doc"}),
                   "filter");
  CHECK_EQUAL(1, web.server.requests().size());
  for (const std::string& input : documents_naming(web.server.url("/c"))) {
    check_is_read(world.read("jsonld", input, {"", "file:///doc"}));
    check_is_refused(world.read(filtered.get(), input, {"", "file:///doc"}), "filter");
    check_is_refused(world.read("jsonld", input, {"noNet", "file:///doc"}), "noNet");
    check_is_refused(world.read("jsonld", input), "jsonldAllowLocal");
    check_is_refused(read("jsonld", input, {"offline"}), "jsonldAllowLocal");
  }
  // Two requests for the redirect and one for its target. The first load was refused, so its
  // redirect was not remembered.
  CHECK_EQUAL(3, web.server.requests().size());
}

}  // namespace
}  // namespace rjl::test
