// Documents that Raptor downloads, for rapper and for librdf.
#include "tests/plugin/librdf/redland.h"
#include "tests/support/loading.h"
#include "tests/support/process.h"

namespace rjl::test {
namespace {

Reply linked(const char* media_type, std::string_view links, std::string body) {
  return {200, concat("Content-Type: ", media_type, "\r\n", links), std::move(body)};
}

/// The server must lead from /old/doc to /new/doc. Checks that rapper and librdf then take the new
/// address as the base, and so give one statement about /new/s.
void check_each_host_reads(const Web& web, const std::vector<const char*>& syntaxes) {
  const std::string url = web.server.url("/old/doc");
  const std::string expected = statements(concat("<", web.server.url("/new/s"), "> e:p 1 ."));
  Redland redland;
  const UriHandle uri = redland.uri(url);
  for (const char* syntax : syntaxes) {
    CHECK_DATASET(expected, run_rapper({"-i", syntax, url}).output());
    const LibrdfParser parser = redland.parser(syntax);
    CHECK_DATASET(expected, redland.load(parser.get(), uri.get()).clean());
    CHECK_DATASET(expected, redland.load(parser.get(), uri.get(), uri.get()).clean());
    const LibrdfStream stream(librdf_parser_parse_as_stream(parser.get(), uri.get(), uri.get()));
    CHECK_DATASET(expected, redland.drain(stream).clean());
  }
}

struct MovedSite : Web {
  MovedSite() {
    server.serve("/old/doc", redirect_to("/new/doc"));
    server.serve("/new/terms", json_reply(kContext));
  }
};

TEST(download, a_redirect_moves_the_base_and_relative_contexts) {
  MovedSite web;
  web.server.serve("/new/doc", json_reply(R"({"@context": "terms", "@id": "s", "p": 1})"));
  check_each_host_reads(web, {"jsonld", "guess"});
}

TEST(download, plain_json_takes_the_context_of_its_link_header) {
  MovedSite web;
  web.server.serve("/new/doc",
                   linked("application/json",
                          "Link: <x>; rel=next\r\n"
                          "link: <terms>; rel=\"http://www.w3.org/ns/json-ld#context\"\r\n",
                          R"({"@id": "s", "p": 1})"));
  check_each_host_reads(web, {"jsonld", "guess"});
}

TEST(download, a_page_gives_way_to_its_alternate) {
  MovedSite web;
  web.server.serve("/new/doc",
                   linked("text/html", "Link: <data>; rel=alternate; type=application/ld+json\r\n",
                          "<!DOCTYPE html>"));
  web.server.serve("/new/data", json_reply(R"({"@context": "terms", "@id": "s", "p": 1})"));
  check_each_host_reads(web, {"jsonld"});
}

TEST(download, two_context_links_are_an_error) {
  Web web;
  const std::string_view rest = "; rel=\"http://www.w3.org/ns/json-ld#context\"\r\n";
  web.server.serve("/doc",
                   linked("application/json", concat("Link: <c>", rest, "Link: <d>", rest), "{}"));
  const Run run = run_rapper({"-i", "jsonld", web.server.url("/doc")});
  CHECK_EQUAL(1, run.status);
  CHECK_CONTAINS(run.err, "multiple context link headers");
}

TEST(download, the_body_of_a_refusal_is_not_read) {
  Web web;
  web.server.serve("/doc", {404, "", R"([{"@id": "urn:s", "urn:p": 1}, ])"});
  Redland redland;
  const UriHandle uri = redland.uri(web.server.url("/doc"));
  for (const char* syntax : {"jsonld", "guess"}) {
    const LibrdfParser parser = redland.parser(syntax);
    const Result loaded = redland.load(parser.get(), uri.get());
    const Result streamed = redland.drain(
        LibrdfStream(librdf_parser_parse_as_stream(parser.get(), uri.get(), nullptr)));
    for (const Result& result : {loaded, streamed}) {
      CHECK_CONTAINS(result.failure(), "404");
      CHECK_EQUAL("", result.text);
    }
  }
}

TEST(download, obeys_raptors_options_and_gives_the_reason_for_a_failure_first) {
  Web web;
  web.server.serve("/doc", json_reply("[{,}, {}]"));
  Redland redland;
  const LibrdfParser parser = redland.parser("jsonld");
  const UriHandle uri = redland.uri(web.server.url("/doc"));
  redland.set(parser.get(), "wwwHttpUserAgent", "tester");
  CHECK_CONTAINS(before(redland.load(parser.get(), uri.get()).failure(), '\n'), "line 1");
  CHECK_CONTAINS(web.server.requests().at(0), "User-Agent: tester");
  redland.set(parser.get(), "noNet", "1");
  CHECK_CONTAINS(redland.load(parser.get(), uri.get()).failure(), "denied");
  CHECK_EQUAL(1, web.server.requests().size());
}

TEST(download, a_password_is_in_no_statement_and_no_message) {
  Web web;
  web.server.serve("/doc", json_reply(R"({"@id": "s", "urn:p": 1, "lost": 1})"));
  const std::string url = web.server.url("/doc").insert(sizeof "http://" - 1, "ada:secret@");
  CHECK_LACKS(run_rapper({"-w", "-i", "jsonld", url}).output(), "secret");
  Redland redland;
  std::string places;
  librdf_world_set_logger(redland.get(), &places, [](void* text, librdf_log_message* message) {
    *static_cast<std::string*>(text) += text_of(librdf_log_message_locator(message)->uri);
    return 1;
  });
  CHECK_DATASET(statements(concat("<", web.server.url("/s"), "> <urn:p> 1 .")),
                redland.load(redland.parser("jsonld").get(), redland.uri(url).get()).text);
  CHECK_EQUAL(web.server.url("/doc"), places);
}

}  // namespace
}  // namespace rjl::test
