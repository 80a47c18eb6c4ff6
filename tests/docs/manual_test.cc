// The examples, and every fenced block of the README and docs/.
#include <filesystem>
#include <map>
#include <regex>

#include "core/io/file.h"
#include "tests/support/counted_tests.h"
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/process.h"
#include "tests/support/random_dataset.h"

namespace rjl::test {
namespace {

struct Block {
  std::string language;
  std::string text = {};
};

std::vector<Block> blocks_of(const std::string& page) {
  constexpr std::string_view kFence = "```";
  std::vector<Block> blocks;
  bool is_inside = false;
  const std::string text = read_file(page);
  for (const std::string_view line : split(text, '\n')) {
    if (line.starts_with(kFence)) {
      is_inside = !is_inside;
      if (is_inside) blocks.push_back({std::string(line.substr(kFence.size()))});
    } else if (is_inside) {
      blocks.back().text += concat(line, "\n");
    }
  }
  return blocks;
}

Words manual_pages() {
  return files_in(source_path("docs"), ".md") +
         Words{source_path("README.md"), source_path("CONTRIBUTING.md")};
}

/// Runs a script in an empty folder that has the examples, and gives all that it prints. A catalog
/// stands in for the web.
std::string run_as_reader(const Scratch& scratch, std::string_view script) {
  std::filesystem::create_directory_symlink(source_path("examples"), scratch.path("examples"));
  scratch.write("web.jsonld", R"({"@context": {"@vocab": "http://schema.org/"}})");
  scratch.write("web.json", R"({"https://schema.org": "web.jsonld",
                                "https://w3id.org/ro/crate/1.1/context": "web.jsonld"})");
  return run_script(concat("export RAPTOR_JSONLD_OPTIONS=\"offline catalog=$PWD/web.json\"\n",
                           "exec 2>&1; set +e\n", script),
                    scratch.path())
      .output();
}

/// Makes a failure of the command before it show in the output.
constexpr std::string_view kShowFailure =
    "status=$?; [ $status = 0 ] || echo \"[exit status $status]\"\n";

/// In a console block, a command starts with `$ ` and goes on over indented lines. The other lines
/// are what the commands print. A command must succeed, unless `$ echo $?` shows its exit status.
void check_console_block(std::string_view block) {
  if (contains(block, "roqet")) require({"roqet", "--version"}, "rasqal-utils");
  if (contains(block, "rdfproc")) require({"rdfproc", "--version"}, "redland-utils");
  if (contains(block, "catmandu"))
    require({"perl", "-MCatmandu::RDF", "-e", "1"}, "libcatmandu-rdf-perl");
  std::string commands;
  std::string expected;
  bool is_in_command = false;
  for (const std::string_view line : split(block, '\n')) {
    if (line.starts_with("$ ") && !commands.empty() && line != "$ echo $?")
      commands += kShowFailure;
    is_in_command = line.starts_with("$ ") || (is_in_command && line.starts_with("  "));
    (is_in_command ? commands : expected) += concat(line.substr(is_in_command ? 2 : 0), "\n");
  }
  commands += kShowFailure;
  // That script would build; the build is at hand.
  constexpr std::string_view kScript = "scripts/rapper";
  if (commands.starts_with(kScript)) commands.replace(0, kScript.size(), "with-jsonld rapper");
  CHECK_EQUAL(expected, run_as_reader(Scratch(), commands));
}

struct Language {
  /// It succeeds if the package is installed.
  Words probe;
  std::string package;
  /// It runs the file `program`.
  std::string script;
  bool is_compiled = false;
};

const std::map<std::string, Language>& languages() {
  static const std::string kLibraries = build_path(".libs");
  static const std::map<std::string, Language> kLanguages = {
      {"python",
       {{"/usr/bin/python3", "-c", "import RDF"}, "python3-librdf", "/usr/bin/python3 program"}},
      {"perl", {{"perl", "-MRDF::Redland", "-e", "1"}, "librdf-perl", "perl program"}},
      {"ruby", {{"ruby", "-e", "require 'rdf/redland'"}, "ruby-librdf", "ruby -W0 program"}},
      {"r", {{"Rscript", "-e", "library(redland)"}, "r-cran-redland", "Rscript program"}},
      {"c",
       {{"cc", "--version"},
        "gcc",
        "cc -Wall -Wextra -xc program $(pkg-config --cflags --libs redland) && ./a.out",
        true}},
      {"cpp",
       {{"c++", "--version"},
        "g++",
        concat("c++ -Wall -Wextra -xc++ program -I'", source_path("include"), "' -L'", kLibraries,
               "' -lraptor-jsonld $(pkg-config --cflags --libs jsoncpp) && LD_LIBRARY_PATH='",
               kLibraries, "' ./a.out"),
        true}},
  };
  return kLanguages;
}

void check_program(const Block& program, std::string_view expected) {
  const Language& language = languages().at(program.language);
  if (language.is_compiled) skip_if_sanitized();
  require(language.probe, language.package);
  const Scratch scratch;
  scratch.write("program", program.text);
  CHECK_EQUAL(expected, run_as_reader(scratch, concat("export REDLAND_MODULE_PATH='", module_path(),
                                                      "'\n", language.script)));
}

/// What a program prints is in the next block of text.
void add_tests_of(const std::string& page) {
  const std::vector<Block> blocks = blocks_of(page);
  for (auto block = blocks.begin(); block != blocks.end(); ++block) {
    const std::string name(before(block->text, '\n'));
    if (block->language == "console")
      add_test("manual", name, [text = block->text] { check_console_block(text); });
    if (!languages().contains(block->language)) continue;
    const auto output = std::ranges::find(block, blocks.end(), "text", &Block::language);
    add_test("manual", name,
             [program = *block, expected = output == blocks.end() ? "" : output->text] {
               check_program(program, expected);
             });
  }
}

const bool are_blocks_added = add_generator([] {
  add_counted_tests("manual", "docs", 25,
                    [] { std::ranges::for_each(manual_pages(), add_tests_of); });
});

TEST(manual, an_example_that_fails_must_show_its_exit_status) {
  check_console_block("$ echo a; false\na\n$ echo $?\n1\n");
  for (const char* block : {"$ false\n", "$ false\n$ true\n", "$ false | cat\n"})
    CHECK_CONTAINS(failure_of([&] { check_console_block(block); }), "[exit status 1]");
}

/// The blocks of `sh` print nothing to compare. The README's runs these tests, scripts/test-install
/// runs those of install.md, scripts/test-spark the first of large-data.md, and a test below the
/// second.
TEST(manual, no_example_goes_untested) {
  std::string untested;
  for (const std::string& page : manual_pages()) {
    for (const Block& block : blocks_of(page)) {
      const std::string& language = block.language;
      if (language != "console" && language != "text" && language != "diagram" &&
          !languages().contains(language))
        untested += concat(language, " in ", std::filesystem::path(page).filename().string(), "; ");
    }
  }
  CHECK_EQUAL(
      "sh in install.md; sh in install.md; sh in large-data.md; sh in large-data.md; "
      "sh in README.md; ",
      untested);
}

std::string anchor_of(std::string_view heading) {
  std::string anchor;
  for (const char c : lower_case(trim(heading))) {
    if (is_alphanumeric(c) || c == '-' || c == ' ') anchor += c == ' ' ? '-' : c;
  }
  return anchor;
}

bool has_heading(const std::string& page, std::string_view anchor) {
  const std::string text = read_file(page);
  for (const std::string_view line : split(text, '\n')) {
    if (line.starts_with('#') && anchor_of(after(line, ' ')) == anchor) return true;
  }
  return false;
}

TEST(manual, every_link_within_the_project_leads_somewhere) {
  const std::regex link(R"(\]\(([^):# ]*)(?:#([^)]*))?\))");
  std::string broken;
  for (const std::string& page : manual_pages()) {
    const std::string text = read_file(page);
    for (std::sregex_iterator found(text.begin(), text.end(), link), end; found != end; ++found) {
      const std::string file = found->str(1);
      const std::string anchor = found->str(2);
      const std::string target =
          file.empty() ? page : (std::filesystem::path(page).parent_path() / file).string();
      if (!exists(target) || (!anchor.empty() && !has_heading(target, anchor)))
        broken += concat(found->str(), " in ", page, "\n");
    }
  }
  CHECK_EQUAL("", broken);
}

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
  CHECK_CONTAINS(
      read_file(source_path("docs/options.md")),
      run_script("raptor-jsonld --list-options | awk -f man/options.awk", source_path(""))
          .output());
}

/// One named graph, with blank nodes that are shared from its start to its end.
std::string dump_of_one_document() {
  std::string nquads;
  for (unsigned seed = 0; seed < 40; ++seed) nquads += random_dataset(seed, true);
  std::string dump = concat(
      R"({"@included": )",
      run_tool({"convert", "--input=nquads", "--format=jsonld-flattened", "-"}, nquads).output(),
      R"(, "@graph": [{})");
  for (int i = 0; i < 200; ++i)
    dump += concat(R"(, {"@id": "_:n)", std::to_string(i % 3), R"(", "e:p": {"e:q": {"@list": [)",
                   std::to_string(i), "]}}}");
  return dump + R"(], "@id": "urn:dump"})";
}

TEST(manual, the_parallel_recipe_gives_what_a_single_run_does) {
  skip_if_sanitized();
  require({"parallel", "--version"}, "parallel");
  const Scratch scratch;
  const std::string single =
      run_tool({"to-rdf", scratch.write("dump.jsonld", dump_of_one_document())}).output();
  scratch.write("machines.txt", ":\n");
  const std::vector<Block> blocks = blocks_of(source_path("docs/large-data.md"));
  std::string recipe = std::ranges::find_if(blocks, [](const Block& block) {
                         return contains(block.text, "parallel --");
                       })->text;
  constexpr std::string_view kBlock = "100M";
  recipe.replace(recipe.find(kBlock), kBlock.size(), "4k");
  run_script(concat("export PARALLEL_HOME=$PWD\ngzip dump.jsonld\n", recipe), scratch.path())
      .output();
  CHECK(std::filesystem::file_size(scratch.path("dump.ndjsonld")) > size_t{10} * 4096);
  CHECK_DATASET(single, read_file(scratch.path("dump.nq")));
}

TEST(manual, parts_keep_their_unlabelled_blank_nodes_apart) {
  const auto convert = [](const char* prefix) {
    return run_tool({"to-rdf", "--input=jsonld-lines", "--blank-prefix", prefix, "-"},
                    R"({"@id": "_:shared", "urn:p": {}})")
        .output();
  };
  CHECK_DATASET("_:s <urn:p> _:a .\n_:s <urn:p> _:b .\n", convert("part1") + convert("part2"));
}

}  // namespace
}  // namespace rjl::test
