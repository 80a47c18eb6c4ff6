// Every compression, read by every parser and written by the command.
#include "core/formats/table.h"
#include "tests/command/shell.h"
#include "tests/support/isomorphism.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

constexpr std::pair<const char*, const char*> kPackers[] = {
    {"gzip", "gz"}, {"bzip2", "bz2"}, {"xz", "xz"}, {"zstd", "zst"}};

std::string packed_by(const char* packer, std::string_view bytes) {
  return run({packer, "-1", "-c"}, bytes).output();
}

TEST(compression, every_parser_reads_several_members_in_any_pieces) {
  for (const formats::Syntax& row : formats::table()) {
    if (!row.is_offered_to_raptor(formats::Use::reading_statements) || !row.make_writer) continue;
    const std::string text =
        run_tool({"convert", concat("--format=", row.name), "-"}, kOneTriple).output();
    for (const auto& [packer, ending] : kPackers) {
      const std::string packed = packed_by(packer, text.substr(0, 9)) + packed_by(packer, "") +
                                 packed_by(packer, text.substr(9)) + std::string(4, '\0');
      for (const size_t piece_size : {size_t{1}, size_t{7}, SIZE_MAX})
        CHECK_DATASET(kOneTriple, read(row.name.data(), packed, {"", kBase, piece_size}).clean());
    }
  }
}

TEST(compression, a_cut_anywhere_is_an_error_and_no_flipped_bit_changes_the_data) {
  constexpr size_t kLongestSignature = 10;
  World world;
  for (const auto& [packer, ending] : kPackers) {
    const std::string packed = packed_by(packer, "{\"@id\": \"e:s\", \"e:p\": \"v\"}\n");
    for (size_t size = 1; size < packed.size(); ++size)
      CHECK_CONTAINS(world.read("jsonld", packed.substr(0, size)).failure(),
                     size < kLongestSignature ? "" : "cut off");
    for (size_t at = 0; at < packed.size(); ++at) {
      std::string damaged = packed;
      damaged[at] ^= 1;
      const Result result = world.read("jsonld", damaged);
      if (result.errors.empty()) CHECK_EQUAL(kOneTriple, result.text);
    }
    CHECK_CONTAINS(world.read("jsonld", packed + "some more text").failure(), "damaged");
  }
}

TEST(compression, layers_are_unpacked_and_an_unknown_one_is_named) {
  CHECK_EQUAL(kOneTriple,
              run_tool({"to-rdf", "-"}, packed_by("gzip", packed_by("xz", kOneTriple))).output());
  CHECK_CONTAINS(run_tool({"to-rdf", "-"}, "\x04\x22\x4d\x18 and more").err, "compressed with lz4");
}

TEST(compression, a_decoder_takes_no_more_than_its_limit) {
  // A zstd frame that asks for a window of 2 GB.
  const Run run =
      run_tool({"to-rdf", "-"}, std::string_view("\x28\xb5\x2f\xfd\x00\xa8\x01\x00\x00", 9));
  CHECK_EQUAL(1, run.status);
  CHECK_CONTAINS(run.err, "limit of 256 MB");
}

TEST(compression, what_is_written_is_read_by_the_usual_tool_and_the_same_on_any_number_of_jobs) {
  for (const auto& [packer, ending] : kPackers) {
    const Run run = shell(concat("set -e; tool=", packer, " end=", ending, R"(
        seq 60000 | sed 's/.*/<e:s&> <e:p> "v" ./' >a.nq; : >empty.nq
        for name in a empty; do
          for jobs in 1 3; do rj to-rdf --jobs=$jobs $name.nq -o $jobs.nq.$end; done
          cmp 1.nq.$end 3.nq.$end; $tool -dc 3.nq.$end | cmp - $name.nq; rj to-rdf 3.nq.$end | cmp - $name.nq
        done)"));
    CHECK_EQUAL("", run.output());
  }
}

}  // namespace
}  // namespace rjl::test
