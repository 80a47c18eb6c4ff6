// Folders, archives, and dumps with bad lines.
#include "tests/command/shell.h"
#include "tests/support/isomorphism.h"
#include "tests/support/loading.h"

namespace rjl::test {
namespace {

/// Runs the script once for each form of the folder `d`, which `fill` makes. $in names that form.
std::vector<Run> for_each_form(std::string_view fill, std::string_view script) {
  std::vector<Run> runs;
  for (const char* form :
       {"in=d", "in=d.zip; (cd d; zip -qry ../d.zip .)", "in=d.tar.zst; tar -C d -caf d.tar.zst ."})
    runs.push_back(shell(concat("mkdir -p d/deep; ", fill, "\n", form, "\n", script)));
  return runs;
}

TEST(dumps, a_folder_or_archive_stands_for_its_documents_in_the_order_of_their_paths) {
  const char* const fill = R"(say() { echo "{\"@id\": \"_:b\", \"e:p\": \"$1\"}"; }
      say 4 >d/é.jsonld; say 2 | xz >d/deep/record; say 1 >d/deep.json; say 3 >3.jsonld; zip -q d/inner.zip 3.jsonld
      say hidden >d/.hidden.jsonld; echo Read me. >d/README.md; echo '<html>' >d/README.html; printf '\x89PNG' >d/a.png)";
  for (const Run& run : for_each_form(fill, "LC_ALL=C rj to-rdf $in")) {
    CHECK_EQUAL(
        "_:bx1fb <e:p> \"1\" .\n_:bx2fb <e:p> \"2\" .\n_:bx3fb <e:p> \"3\" .\n_:bx4fb <e:p> \"4\" "
        ".\n",
        run.output());
    CHECK_EQUAL(1, count_lines(run.err));
    CHECK_CONTAINS(run.err, "hint: passed over: 4 files");
  }
}

TEST(dumps, a_member_loads_contexts_from_its_archive_and_messages_name_both) {
  const char* const fill =
      R"(echo '{"@context": "../z", "@id": "e:s", "n": "v", "lost": 1}' >d/deep/a.jsonld
      echo '{"@context": {"n": "e:p"}}' | gzip >d/z)";
  for (const Run& run : for_each_form(
           fill,
           "rj to-rdf $in 2>&1 | sed \"s| $in/| IN/|\"; [ -d $in ] || cat $in | rj to-rdf -")) {
    CHECK_CONTAINS(run.output(), "IN/deep/a.jsonld:1:46: warning");
    CHECK_CONTAINS(run.out, kOneTriple);
  }
}

TEST(dumps, a_downloaded_archive_may_not_load_local_files_nor_exceed_the_limit) {
  Web web;
  const std::string context = web.cache.write("c.jsonld", kContext);
  const Run zipped = shell(
      concat("echo '", naming("file://" + context),
             "' >a.jsonld; head -c 99999 /dev/zero >b.nq; zip -q a.zip a.jsonld b.nq; cat a.zip"));
  web.server.serve("/a.zip", {200, "Content-Type: application/zip\r\n", zipped.output()});
  CHECK_CONTAINS(run_tool({"to-rdf", web.server.url("/a.zip")}).err, "may not read a local file");
  CHECK_CONTAINS(run_tool({"to-rdf", "--max-document-bytes=9999", web.server.url("/a.zip")}).err,
                 "limit exceeded");
}

TEST(dumps, links_and_wild_names_in_an_archive_lead_nowhere) {
  const Run run = shell(R"(mkdir d; ln -s ../graph.jsonld d/link.jsonld; cp one.jsonld d; cd d
      tar -P --transform 's|^one|../../escaped|' -cf ../a.tar one.jsonld link.jsonld; cd ..; rj to-rdf a.tar; ls ../escaped* 2>&-)");
  CHECK_EQUAL(kOneTriple, run.out);
}

TEST(dumps, an_archive_that_is_cut_off_or_damaged_is_an_error) {
  for (const char* make :
       {"tar cf - one.jsonld graph.jsonld | head -c 1024", "tar cf - one.jsonld | head -c 520",
        "tar czf - one.jsonld | head -c -3", "zip -q a.zip *.jsonld; head -c -30 a.zip",
        "zip -q0 a.zip one.jsonld; sed 's/\"v\"/\"w\"/' a.zip",
        "zip -qP secret a.zip one.jsonld; cat a.zip"})
    CHECK_EQUAL(
        "1 old\n",
        shell(concat("{ ", make, "; } >in; echo old >out; rj to-rdf in -o out; echo $? $(<out)"))
            .out);
}

TEST(dumps, a_command_for_one_document_takes_an_archive_of_one) {
  CHECK_CONTAINS(shell("zip -q a.zip one.jsonld; rj expand a.zip").output(), "@value");
  CHECK_CONTAINS(shell("zip -q a.zip *.jsonld; rj expand a.zip").err, "convert joins several");
}

TEST(dumps, under_lenient_a_bad_line_costs_only_itself) {
  const std::string lines =
      "{\"@id\": \"e:s\", \"e:p\": \"v\"}\n{\"e:p\": [\"half\", {\"@id\": 1}]}\n{\"e:p\": "
      "\n[{\"e:q\": 1}, oops]\n{\"@id\": \"e:s\", \"e:p\": \"v\"}\n";
  const Run run = run_tool({"to-rdf", "--lenient", "-i", "jsonld-lines", "-"}, lines);
  CHECK_EQUAL(repeated(kOneTriple, 2), run.output());
  for (const char* place : {":2:", ":3:", ":4:"}) CHECK_CONTAINS(run.err, place);
  CHECK_EQUAL(repeated(kOneTriple, 2),
              read("jsonld-lines", lines, {"lenient duplicateLimit=0"}).text);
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

TEST(dumps, skolemize_gives_iris_that_no_other_run_or_input_gives) {
  const Run run = shell(R"(echo '{"@id": "_:b", "@graph": {"@id": "_:b", "e:p": 1}}' >a.jsonld
      { rj to-rdf --skolemize=e:id/ a.jsonld a.jsonld; with-jsonld rapper -q -i jsonld -o nquads -f jsonldSkolemize=e:id/ a.jsonld; } |
      awk '$1 == $4 && $1 ~ "^<e:id/" {print $1}' | sort -u | wc -l)");
  CHECK_EQUAL("3\n", run.output());
  CHECK_EQUAL(2, shell("rj to-rdf --skolemize=relative one.jsonld").status);
}

}  // namespace
}  // namespace rjl::test
