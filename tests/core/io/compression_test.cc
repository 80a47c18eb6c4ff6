// Every compression, read by every parser and by the command.
#include "core/formats/table.h"
#include "tests/support/loading.h"
#include "tests/support/process.h"

namespace rjl::test {
namespace {

constexpr std::string_view kOneTriple = "<e:s> <e:p> \"v\" .\n";
constexpr const char* kCompressors[] = {"gzip", "bzip2", "xz", "zstd"};

std::string compressed_by(const char* tool, std::string_view bytes) {
  return run({tool, "-1", "-c"}, bytes).output();
}

TEST(compression, every_parser_reads_several_members_in_any_pieces) {
  for (const formats::Syntax& row : formats::table()) {
    if (!row.is_offered_to_raptor(formats::Use::reading_statements) || !row.make_writer) continue;
    const std::string text =
        run_tool({"convert", concat("--format=", row.name), "-"}, kOneTriple).output();
    for (const char* tool : kCompressors) {
      const std::string compressed = compressed_by(tool, text.substr(0, 9)) +
                                     compressed_by(tool, "") + compressed_by(tool, text.substr(9)) +
                                     std::string(4, '\0');
      for (const size_t piece_size : {size_t{1}, size_t{7}, SIZE_MAX})
        CHECK_DATASET(kOneTriple,
                      read(row.name.data(), compressed, {"", kBase, piece_size}).clean());
    }
  }
}

TEST(compression, a_cut_anywhere_is_an_error_and_no_flipped_bit_changes_the_data) {
  constexpr size_t kLongestSignature = 10;
  World world;
  for (const char* tool : kCompressors) {
    const std::string compressed = compressed_by(tool, "{\"@id\": \"e:s\", \"e:p\": \"v\"}\n");
    for (size_t size = 1; size < compressed.size(); ++size)
      CHECK_CONTAINS(world.read("jsonld", compressed.substr(0, size)).failure(),
                     size < kLongestSignature ? "" : "cut off");
    for (size_t at = 0; at < compressed.size(); ++at) {
      std::string damaged = compressed;
      damaged[at] ^= 1;
      const Result result = world.read("jsonld", damaged);
      if (result.errors.empty()) CHECK_EQUAL(kOneTriple, result.text);
    }
    CHECK_CONTAINS(world.read("jsonld", compressed + "some more text").failure(), "damaged");
  }
}

TEST(compression, layers_are_decompressed_and_an_unknown_one_is_named) {
  CHECK_EQUAL(
      kOneTriple,
      run_tool({"to-rdf", "-"}, compressed_by("gzip", compressed_by("xz", kOneTriple))).output());
  CHECK_CONTAINS(run_tool({"to-rdf", "-"}, "\x04\x22\x4d\x18 and more").err, "compressed with lz4");
}

TEST(compression, a_decoder_takes_no_more_than_its_limit) {
  // A zstd frame that asks for a window of 2 GB.
  const Run run =
      run_tool({"to-rdf", "-"}, std::string_view("\x28\xb5\x2f\xfd\x00\xa8\x01\x00\x00", 9));
  CHECK_EQUAL(1, run.status);
  CHECK_CONTAINS(run.err, "limit of 256 MB");
}

TEST(compression, a_download_that_is_cut_off_within_its_encoding_is_an_error) {
  Web web;
  for (const char* tool : {"gzip", "zstd"}) {
    const std::string compressed = run({tool, "-c"}, kOneTriple).output();
    const std::string headers =
        concat("Content-Type: application/n-quads\r\nContent-Encoding: ", tool, "\r\n");
    web.server.serve("/whole", {200, headers, compressed});
    web.server.serve("/cut", {200, headers, compressed.substr(0, compressed.size() - 3)});
    CHECK_EQUAL(kOneTriple, run_tool({"to-rdf", web.server.url("/whole")}).output());
    CHECK_CONTAINS(run_tool({"to-rdf", web.server.url("/cut")}).err, "cut off");
  }
}

TEST(compression, limits_count_uncompressed_bytes) {
  Web web;
  const std::string compressed = compressed_by("gzip", kContext + std::string(100'000, ' '));
  web.server.serve("/c", {200, "Content-Type: application/ld+json\r\n", compressed});
  web.server.serve("/dump.jsonld.gz", {200, "Content-Type: application/gzip\r\n", compressed});
  CHECK_CONTAINS(web.read("maxRemoteBytes=50000").failure(), "jsonldMaxRemoteBytes");
  check_is_read(web.read());
  const std::string url = web.server.url("/dump.jsonld.gz");
  CHECK_EQUAL("[]\n", run_tool({"expand", url}).output());
  CHECK_CONTAINS(run_tool({"expand", "--max-document-bytes=50000", url}).err,
                 "--max-document-bytes");
}

TEST(compression, gzip_is_guessed_by_what_it_holds) {
  const Scratch scratch;
  CHECK_CONTAINS(
      run_rapper(
          {"-g", scratch.write("dump.gz", compressed_by("gzip", R"({"@id": "e:s", "e:p": 1})"))})
          .output(),
      "<e:s>");
}

}  // namespace
}  // namespace rjl::test
