// Downloaded archives, and dumps with bad lines. See also tests/cases/commands/dumps.yaml.
#include "tests/support/isomorphism.h"
#include "tests/support/loading.h"
#include "tests/support/process.h"

namespace rjl::test {
namespace {

TEST(dumps, a_downloaded_archive_may_not_load_local_files_nor_exceed_the_limit) {
  Web web;
  const std::string context = web.cache.write("c.jsonld", kContext);
  const Run zipped =
      run({"zip", "-qj", "-", web.cache.write("a.jsonld", naming("file://" + context)),
           web.cache.write("b.nq", std::string(99'999, '\0'))});
  web.server.serve("/a.zip", {200, "Content-Type: application/zip\r\n", zipped.output()});
  CHECK_CONTAINS(run_tool({"to-rdf", web.server.url("/a.zip")}).err, "may not read a local file");
  CHECK_CONTAINS(run_tool({"to-rdf", "--max-document-bytes=9999", web.server.url("/a.zip")}).err,
                 "limit exceeded");
}

TEST(dumps, under_lenient_a_bad_line_costs_only_itself) {
  const std::string lines =
      "{\"@id\": \"e:s\", \"e:p\": \"v\"}\n{\"e:p\": [\"half\", {\"@id\": 1}]}\n{\"e:p\": "
      "\n[{\"e:q\": 1}, oops]\n{\"@id\": \"e:s\", \"e:p\": \"v\"}\n";
  const std::string good_lines = repeated("<e:s> <e:p> \"v\" .\n", 2);
  const Run run = run_tool({"to-rdf", "--lenient", "-i", "jsonld-lines", "-"}, lines);
  CHECK_EQUAL(good_lines, run.output());
  for (const char* place : {":2:", ":3:", ":4:"}) CHECK_CONTAINS(run.err, place);
  CHECK_EQUAL(good_lines, read("jsonld-lines", lines, {"lenient duplicateLimit=0"}).text);
  CHECK_LACKS(run_tool({"expand", "--lenient", "-i", "jsonld-lines", "-"}, lines).output(), "half");
  CHECK_EQUAL(
      1, run_tool({"to-rdf", "--lenient", "--strict", "-i", "jsonld-lines", "-"}, lines).status);
}

TEST(dumps, separate_lines_gives_each_line_its_own_blank_nodes) {
  const std::string lines = repeated("{\"@id\": \"_:b0\", \"e:p\": {\"@id\": \"_:b0\"}}\n", 2);
  CHECK_DATASET("_:a <e:p> _:a .\n", read("jsonld-lines", lines).clean());
  CHECK_DATASET("_:a <e:p> _:a .\n_:b <e:p> _:b .\n",
                read("jsonld-lines", lines, {"separateLines"}).clean());
}

}  // namespace
}  // namespace rjl::test
