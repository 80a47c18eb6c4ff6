// The W3C's tests of Turtle, TriG, N-Triples, N-Quads and RDF/XML.
#include <map>

#include "core/io/file.h"
#include "tests/support/counted_tests.h"
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/trip.h"

namespace rjl::test {
namespace {

struct SyntaxSuite {
  std::string_view folder;
  std::string_view syntax;
  size_t count;

  std::string base() const {
    return concat("https://w3c.github.io/rdf-tests/rdf/rdf11/", folder, "/");
  }
  std::string content_of(std::string_view url) const {
    return read_file(
        shared_path(concat("w3c/rdf-syntaxes/", folder, "/", url.substr(base().size()))));
  }
};

constexpr SyntaxSuite kSyntaxSuites[] = {{"rdf-turtle", "turtle", 313},
                                         {"rdf-trig", "trig", 356},
                                         {"rdf-n-triples", "ntriples", 70},
                                         {"rdf-n-quads", "nquads", 87},
                                         {"rdf-xml", "rdfxml", 166}};

struct SyntaxEntry {
  std::string type, action, result;
};

/// Raptor reads the manifest, so that a fault of our reader cannot hide a test.
std::map<std::string, SyntaxEntry> entries_of(const SyntaxSuite& suite) {
  const std::string base = suite.base();
  const std::string triples =
      read("turtle", suite.content_of(base + "manifest.ttl"), {"", base.c_str()}).clean();
  std::map<std::string, SyntaxEntry> entries;
  for (const std::string_view line : split(triples, '\n')) {
    const auto terms = split(line, ' ');
    if (terms.size() != 4) continue;
    SyntaxEntry& entry = entries[std::string(terms[0])];
    const std::string_view iri = terms[2].substr(1, terms[2].size() - 2);
    if (terms[1].ends_with("#type>")) entry.type = iri;
    if (terms[1].ends_with("#action>")) entry.action = iri;
    if (terms[1].ends_with("#result>")) entry.result = iri;
  }
  std::erase_if(entries, [](const auto& entry) { return entry.second.action.empty(); });
  return entries;
}

void check_syntax_entry(const SyntaxSuite& suite, const SyntaxEntry& entry) {
  const std::string input = suite.content_of(entry.action);
  Trip trip{suite.syntax, "nquads", options_with(&Options::strict), entry.action};
  const Result whole = trip.of(input);
  trip.piece_size = 1;
  const Result bytewise = trip.of(input);
  if (contains(entry.type, "Negative")) return CHECK_EQUAL(whole.failure(), bytewise.failure());
  CHECK_EQUAL(whole.clean(), bytewise.clean());
  if (!entry.result.empty()) CHECK_DATASET(suite.content_of(entry.result), whole.text);
  const std::string written = Trip{suite.syntax, suite.syntax, {}, entry.action}.of(input).clean();
  CHECK_DATASET(whole.text, trip.of(written).clean());
}

void add_syntax_tests(const SyntaxSuite& suite) {
  for (const auto& named : entries_of(suite)) {
    add_test("rdf-syntaxes", named.first,
             [&suite, entry = named.second] { check_syntax_entry(suite, entry); });
  }
}

const bool are_syntax_suites_added = add_generator([] {
  for (const SyntaxSuite& suite : kSyntaxSuites) {
    add_shared_tests("rdf-syntaxes", concat("w3c/rdf-syntaxes/", suite.folder), suite.count,
                     [&suite] { add_syntax_tests(suite); });
  }
});

}  // namespace
}  // namespace rjl::test
