// Servers that fail, repeat themselves or want a password.
#include <future>

#include "core/io/file.h"
#include "core/load/disk_cache.h"
#include "core/load/http_client.h"
#include "core/load/response.h"
#include "tests/support/loading.h"
#include "tests/support/process.h"

namespace rjl::test {
namespace {

const std::string kForAnHour = "Cache-Control: max-age=3600\r\n";

std::vector<Reply> useless_replies() {
  return {{200, "Content-Type: text/html\r\n" + kForAnHour, "<p>Back soon"},
          {200, "Content-Type: text/plain\r\n" + kForAnHour, "Back soon"},
          {204, kForAnHour},
          json_reply(kContext.substr(0, 20), kForAnHour),
          json_reply(R"({"error": "back soon"})", kForAnHour),
          {301, "Location: /gone\r\n"},
          {301, "Location: /c\r\n"}};
}

void store_for(const Web& web, const Reply& reply) {
  load::HeaderReader fields;
  for (const std::string_view line : split(reply.headers, '\n')) fields.take_line(line);
  load::write_to_disk_cache(
      concat(load::kContextProfile, " ", web.server.url("/c")),
      {reply.status, fields.take(), reply.body, load::Zone::private_network, time(nullptr)});
}

std::string all_that_is_stored(const Web& web) {
  std::string stored;
  for (const std::string& path : files_in(web.cache.path("raptor-jsonld/v1")))
    stored += read_file(path);
  return stored;
}

TEST(servers, a_useless_reply_leaves_the_good_copy) {
  for (const Reply& useless : useless_replies()) {
    Web web;
    web.server.serve("/c", json_reply(kContext));
    check_is_read(web.read());
    web.server.serve("/c", useless);
    web.read().failure();
    check_is_read(web.read("offline"));
  }
}

TEST(servers, a_world_does_not_remember_a_useless_reply) {
  Web web;
  World world;
  const Reading local{"cache=0", "file:///doc"};
  web.server.serve("/c", useless_replies()[0]);
  world.read("jsonld", naming(web.server.url("/c")), local).failure();
  web.server.serve("/c", json_reply(kContext));
  check_is_read(world.read("jsonld", naming(web.server.url("/c")), local));
}

TEST(servers, a_useless_entry_in_the_cache_is_a_miss) {
  for (Reply useless : useless_replies()) {
    Web web;
    useless.headers += "ETag: \"same\"\r\n";
    store_for(web, useless);
    CHECK_CONTAINS(web.read("offline").failure(), "not at hand");
    web.server.serve("/c", json_reply(kContext));
    check_is_read(web.read());
    CHECK_LACKS(web.server.requests().back(), "If-None-Match");
    check_is_read(web.read("offline"));
  }
}

TEST(servers, may_forbid_a_stale_copy_unless_the_user_is_offline) {
  for (const char* rule : {"max-age=0, Must-Revalidate", "no-cache"}) {
    Web web;
    web.server.serve("/c", json_reply(kContext, concat("Cache-Control: ", rule, "\r\n")));
    check_is_read(web.read());
    web.server.serve("/c", {503});
    CHECK_CONTAINS(web.read().failure(), "503");
    check_is_read(web.read("offline"));
  }
}

TEST(servers, decide_when_they_are_asked_again) {
  struct Case {
    const char* headers;
    const char* later_options;
    size_t requests;
  };
  for (const auto& [headers, later_options, requests] :
       std::initializer_list<Case>{{"Vary: Accept, Accept-Encoding\r\n", "", 1},
                                   {"Vary: Accept\r\nVary: *\r\n", "", 2},
                                   {"Vary: user-agent\r\n", "", 1},
                                   {"Vary: user-agent\r\n", "wwwHttpUserAgent=other", 2},
                                   {"Age: 4000\r\nAge: 1\r\n", "", 2},
                                   {"Age: 4000, 1\r\n", "", 2},
                                   {"Age: 1\r\nAge: 4000\r\n", "", 1},
                                   {"Age: 99999999999999999999999\r\n", "", 2},
                                   {"Date: Mon, 01 Jan 2001 00:00:00 GMT\r\n", "", 2},
                                   {"Cache-Control: public,\r\n\tno-store\r\n", "", 2},
                                   {"Age: 100\r\n", "wwwHttpCacheControl=max-age=50", 2}}) {
    Web web;
    web.server.serve("/c", json_reply(kContext, kForAnHour + headers));
    check_is_read(web.read());
    check_is_read(web.read(later_options));
    CPPUNIT_ASSERT_EQUAL_MESSAGE(headers, requests, web.server.requests().size());
  }
}

TEST(servers, a_304_for_another_version_or_a_part_is_no_answer) {
  Web web;
  web.server.serve("/c", json_reply(kContext, "ETag: \"one\"\r\n"));
  check_is_read(web.read());
  web.server.serve("/c", {304, "ETag: W/\"one\"\r\n"});
  check_is_read(web.read());
  web.server.serve("/c", {304, "ETag: \"two\"\r\n"});
  CHECK_CONTAINS(web.read().failure(), "304");
  web.server.serve("/c", {206, "Content-Type: application/ld+json\r\n", kContext});
  CHECK_CONTAINS(web.read().failure(), "206");
}

TEST(servers, headers_may_be_folded_repeated_early_or_late) {
  load::HeaderReader fields;
  for (const char* line : {"HTTP/1.1 103 Early Hints", "Link: </early>", "", "HTTP/1.1 200 OK",
                           "Link: </a>;", "\t rel=\"x:y\"", "Location: /one,1", "Location: /two",
                           " more", "link: </b>", "", "Link: </trailer>"})
    fields.take_line(concat(line, "\r\n"));
  CHECK(fields.take() ==
        (load::Headers{{"link", "</a>; rel=\"x:y\", </b>"}, {"location", "/one,1"}}));
}

TEST(servers, a_link_with_an_anchor_may_be_about_something_else) {
  const auto context_with = [](std::string_view parameters) {
    return load::linked_context("http://e.test/doc#me", "application/json",
                                concat("<c>; rel=\"x\t", load::kContextProfile, "\"", parameters));
  };
  for (const char* same :
       {"", "; anchor=\"\"", "; anchor=doc", "; ANCHOR=\"HTTP://E.test:80/d\\oc\""})
    CHECK_EQUAL("http://e.test/c", context_with(same));
  for (const char* other : {"; anchor=\"/other\"", "; anchor=\"#part\""})
    CHECK_EQUAL("", context_with(other));
  CHECK_EQUAL("http://e.test/real",
              load::linked_alternate("http://e.test/p", "text/html",
                                     "</no>; rel=alternate; type=application/ld+json; anchor=/x, "
                                     "</p>; rel=alternate; type=application/ld+json, "
                                     "</real>; rel=alternate; type=application/ld+json"));
}

std::string with_login(const HttpServer& server, std::string_view path) {
  return server.url(path).insert(std::string_view("http://").size(), "me:open%20sesame@");
}

/// The credentials are "me:open sesame" in Base64.
const std::string kAuthorization = "Authorization: Basic bWU6b3BlbiBzZXNhbWU=";

TEST(servers, a_password_goes_to_its_server_and_nowhere_else) {
  Web web;
  HttpServer other;
  web.server.serve("/c", redirect_to(other.url("/c")));
  other.serve("/c", json_reply(kContext));
  const std::string input = R"({"@context": "c", "@id": "#me", "p": 1})";
  web.server.serve("/doc", json_reply(input));
  const std::string url = with_login(web.server, "/doc");
  const std::string expected = statements(concat("<", web.server.url("/doc#me"), "> e:p 1 ."));
  CHECK_DATASET(expected, run_tool({"to-rdf", url}).output());
  CHECK_DATASET(expected, read("jsonld", input, {"", url.c_str()}).clean());
  CHECK_DATASET(expected, read("jsonld", input, {"offline", url.c_str()}).clean());
  const std::string context = with_login(web.server, "/c");
  CHECK_LACKS(run_tool({"compact", "--context", context, url}).output(), "sesame");
  CHECK_LACKS(run_tool({"to-rdf", with_login(web.server, "/none")}).err, "sesame");
  CHECK_LACKS(read("jsonld", naming(context)).failure(), "sesame");
  const Run warned = run_rapper({"-i", "jsonld", "-", url}, R"({"lost": 1})");
  CHECK_CONTAINS(warned.err, web.server.url("/doc:1"));
  for (const std::string& request : web.server.requests()) CHECK_CONTAINS(request, kAuthorization);
  for (const std::string& request : other.requests()) CHECK_LACKS(request, "Authorization");
  CHECK_LACKS(all_that_is_stored(web), "sesame");
  CHECK_CONTAINS(web.read("offline").failure(), "not at hand");
}

TEST(servers, a_password_in_a_redirect_is_not_stored) {
  Web web;
  web.server.serve("/c", redirect_to(with_login(web.server, "/moved"), 301));
  web.server.serve("/moved", json_reply(kContext));
  check_is_read(web.read());
  CHECK_CONTAINS(web.server.requests().at(1), kAuthorization);
  CHECK_LACKS(all_that_is_stored(web), "sesame");
}

TEST(servers, a_slow_look_up_behind_a_proxy_is_within_the_timeout) {
  Web web;
  const ScopedVariable proxy("http_proxy", web.server.url());
  std::promise<load::Zone> answer;
  load::HttpRequest request{"http://slow.test/c", {}, false, {1000, "maxRemoteBytes"}};
  request.look_up = [late = answer.get_future().share()](const std::string&) { return late.get(); };
  Options hurried;
  hurried.timeout = 1;
  CHECK_CONTAINS(failure_of([&] { load::http_get(request, hurried); }), "timed out");
  answer.set_value(load::Zone::private_network);
  CHECK_CONTAINS(failure_of([&] { load::http_get(request, {}); }), "not allowed");
  CHECK(web.server.requests().empty());
}

TEST(servers, the_catalog_matches_urls_in_normal_form) {
  const Scratch scratch;
  scratch.write("good", kContext);
  scratch.write("dir/a~b", kContext);
  const Reading how{"offline catalog=" + scratch.write("catalog.json", R"({
      "https://c.test": "good", "HTTP://C.test:80/%7ea/%c3": "good", "https://D.test:443/*": "dir/*",
      "https://e.test": "missing", "https://e.test/": "good"})")};
  for (const char* url : {"https://C.TEST:443/", "https://c.test:/#x", "http://c.test/x/../~a/%C3",
                          "https://d.test/a%7Eb", "https://e.test/", "https://me:word@c.test"})
    check_is_read(read("jsonld", naming(url), how));
  for (const char* url :
       {"https://c.test:80", "http://c.test", "https://c.test/?", "http://c.test/~A/%C3"})
    CHECK_CONTAINS(read("jsonld", naming(url), how).failure(), "not at hand");
}

}  // namespace
}  // namespace rjl::test
