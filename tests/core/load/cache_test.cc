#include <filesystem>

#include "core/io/file.h"
#include "core/load/disk_cache.h"
#include "tests/support/loading.h"
#include "tests/support/process.h"

namespace rjl::test {
namespace {

std::string only_file_of(const Web& web) {
  const auto files = files_in(web.cache.path("raptor-jsonld/v1"));
  CHECK_EQUAL(1, files.size());
  return files[0];
}

TEST(cache, honours_freshness) {
  const std::pair<const char*, int> cases[] = {
      {"Cache-Control: max-age=3600\r\n", 1},
      {"Cache-Control: max-age=3600\r\nAge: 4000\r\n", 2},
      {"Cache-Control: no-cache, max-age=3600\r\n", 2},
      {"Expires: Fri, 01 Jan 2100 00:00:00 GMT\r\n", 1},
      {"Expires: 0\r\n", 2},
      {"Last-Modified: Mon, 01 Jan 2001 00:00:00 GMT\r\n", 1},
      {"", 2}};
  for (const auto& [headers, requests] : cases) {
    Web web;
    web.server.serve("/c", json_reply(kContext, headers));
    check_is_read(web.read());
    check_is_read(web.read());
    CPPUNIT_ASSERT_EQUAL_MESSAGE(headers, requests, static_cast<int>(web.server.requests().size()));
  }
}

TEST(cache, revalidates_and_takes_a_change) {
  Web web;
  web.server.serve("/c", json_reply(kContext, "ETag: \"one\"\r\n"));
  check_is_read(web.read());
  web.server.serve("/c", {304});
  check_is_read(web.read());
  CHECK_CONTAINS(web.server.requests().at(1), "If-None-Match: \"one\"");
  web.server.serve("/c", json_reply(R"({"@context": {"p": "http://e.test/new"}})"));
  CHECK_CONTAINS(web.read().clean(), "new");
}

TEST(cache, is_used_stale_offline_or_when_the_server_fails) {
  Web web;
  web.server.serve("/c", redirect_to("/moved"));
  web.server.serve("/moved", json_reply(kContext, "Cache-Control: max-age=0\r\n"));
  check_is_read(web.read());
  check_is_read(web.read("offline"));
  CHECK_EQUAL(2, web.server.requests().size());
  web.server.serve("/moved", {500});
  check_is_read(web.read());
  web.server.serve("/moved", {404});
  CHECK_CONTAINS(web.read().failure(), "404");
}

TEST(cache, stores_nothing_when_turned_off_or_told_not_to) {
  for (const auto& [headers, options] : {std::pair("Cache-Control: max-age=3600\r\n", "cache=0"),
                                         {"Cache-Control: no-store\r\n", ""}}) {
    Web web;
    web.server.serve("/c", json_reply(kContext, headers));
    check_is_read(web.read(options));
    CHECK(files_in(web.cache.path()).empty());
  }
}

TEST(cache, is_harmless_when_corrupt_or_unwritable) {
  Web web;
  web.server.serve("/c", json_reply(kContext, "Cache-Control: max-age=3600\r\n"));
  check_is_read(web.read());
  const std::string sound = read_file(only_file_of(web));
  std::string altered = sound;
  altered[altered.rfind("test")] = 'b';
  for (const std::string& damaged :
       {std::string(), sound.substr(0, sound.size() - 5), altered, std::string(300, '\xff')}) {
    replace_file(only_file_of(web), damaged);
    check_is_read(web.read());
  }
  CHECK_EQUAL(5, web.server.requests().size());
  const ScopedVariable blocked("XDG_CACHE_HOME", web.cache.write("a file", ""));
  check_is_read(web.read());
}

TEST(cache, serves_concurrent_processes) {
  Web web;
  web.server.serve("/c", json_reply(kContext + std::string(200'000, ' ')));
  const std::string file = web.cache.write("doc", naming(web.server.url("/c")));
  const std::string nquads = run({"xargs", "-P12", "-n1", build_path("raptor-jsonld"), "to-rdf"},
                                 repeated(file + "\n", 12))
                                 .output();
  CHECK_EQUAL(12, count_lines(nquads));
  for (const std::string_view line : split(nquads, '\n')) CHECK_CONTAINS(line, "e.test");
  only_file_of(web);
  check_is_read(web.read("offline"));
}

TEST(cache, one_world_asks_once_for_many_documents) {
  Web web;
  web.server.serve("/c", json_reply(kContext, "Cache-Control: no-store\r\n"));
  World world;
  for (int i = 0; i < 20; ++i)
    check_is_read(world.read("jsonld", naming(web.server.url("/c")),
                             {"", concat("file:///", std::to_string(i)).c_str()}));
  CHECK_EQUAL(1, web.server.requests().size());
}

/// A cache that was written in the first format must stay readable.
TEST(cache, reads_format_1) {
  const Scratch cache;
  const ScopedVariable home("XDG_CACHE_HOME", cache.path());
  for (const std::filesystem::path path : files_in(source_path("tests/core/load/cache-format-1"))) {
    cache.write("raptor-jsonld/v1/" + path.filename().string(), read_file(path.string()));
  }
  check_is_read(read("jsonld", naming("https://c.test/c"), {"offline"}));
}

}  // namespace
}  // namespace rjl::test
