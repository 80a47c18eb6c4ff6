// The examples, and the commands that the README and docs/ show.
#include <regex>

#include "core/base/file.h"
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/process.h"
#include "tests/support/random_dataset.h"

namespace rjl::test {
namespace {

/// The fenced blocks of a page that have this language.
std::vector<std::string> blocks_of(const std::string& page, std::string_view language) {
  std::vector<std::string> blocks;
  bool is_inside = false;
  const std::string text = read_file(page);
  for (const std::string_view line : split(text, '\n')) {
    if (line.starts_with("```")) {
      is_inside = line.substr(3) == language;
      if (is_inside) blocks.emplace_back();
    } else if (is_inside) {
      blocks.back() += concat(line, "\n");
    }
  }
  return blocks;
}

/// A console block is one command after `$ `, and then all that it prints.
void check_console_block(std::string_view block) {
  std::string command(before(block, '\n').substr(2));
  // That script would build; the build is at hand.
  constexpr std::string_view kScript = "scripts/rapper";
  if (command.starts_with(kScript)) command.replace(0, kScript.size(), "with-jsonld rapper");
  CHECK_EQUAL(after(block, '\n'),
              run_script(concat("{ ", command, "; } 2>&1"), source_path("")).output());
}

const bool are_console_blocks_added = add_generator([] {
  for (const std::string& page :
       files_in(source_path("docs"), ".md") + Words{source_path("README.md")}) {
    for (const std::string& block : blocks_of(page, "console"))
      add_test("manual", std::string(before(block, '\n')), [block] { check_console_block(block); });
  }
});

TEST(manual, the_c_examples_run) {
  CHECK_CONTAINS(
      run({build_path("examples/to-turtle"), source_path("examples/person.jsonld")}).output(),
      "foaf:name \"Ada Lovelace\"");
  CHECK_EQUAL(
      "https://example.org/1843\n",
      run({build_path("examples/list-graphs"), source_path("examples/notes.jsonld")}).output());
}

TEST(manual, the_cpp_example_runs) {
  CHECK_EQUAL("Ada Lovelace knows Charles Babbage\n",
              run({build_path("examples/frame"), source_path("examples/person.jsonld")}).output());
}

TEST(manual, the_option_table_is_current) {
  CHECK_CONTAINS(read_file(source_path("docs/options.md")),
                 run_script("raptor-jsonld --list-options | awk -v as=markdown -f man/options.awk",
                            source_path(""))
                     .output());
}

TEST(manual, the_parallel_recipe_gives_what_a_single_run_does) {
  skip_if_sanitized();
  require({"parallel", "--version"}, "parallel");
  const Scratch scratch;
  std::string nquads;
  for (unsigned seed = 0; seed < 40; ++seed) nquads += random_dataset(seed, true);
  std::string dump =
      run_rapper({"-w", "-i", "nquads", "-o", "jsonld-lines", scratch.write("in.nq", nquads)})
          .output();
  for (int i = 0; i < 200; ++i)
    dump += concat(R"({"@id": "_:n)", std::to_string(i % 3), R"(", "e:p": {"e:q": {"@list": [)",
                   std::to_string(i), "]}}}\n");
  const std::string single = run_tool({"to-rdf", scratch.write("dump.ndjsonld", dump)}).output();
  std::string recipe = blocks_of(source_path("docs/performance.md"), "sh").at(0);
  constexpr std::string_view kBlock = "100M";
  recipe.replace(recipe.find(kBlock), kBlock.size(), "4k");
  run_script(concat("export PARALLEL_HOME=$PWD\n", recipe), scratch.path()).output();
  const std::string joined = read_file(scratch.path("dump.nq"));
  CHECK(std::regex_search(joined, std::regex("_:part[1-9][0-9]+n")));
  CHECK_DATASET(single, joined);
}

}  // namespace
}  // namespace rjl::test
