#include "tests/support/random_dataset.h"

#include <random>
#include <vector>

#include "core/base/text.h"

namespace rjl::test {
namespace {

std::string rdf(std::string_view name) {
  return concat("<http://www.w3.org/1999/02/22-rdf-syntax-ns#", name, ">");
}
std::string xsd(std::string_view name) {
  return concat("<http://www.w3.org/2001/XMLSchema#", name, ">");
}

class Generator {
 public:
  Generator(unsigned seed, bool has_named_graphs)
      : random_(seed), has_named_graphs_(has_named_graphs) {}

  std::string generate() {
    for (size_t count = 1 + below(10); count > 0; --count) {
      const std::string graph =
          has_named_graphs_ && below(3) == 0 ? pick({"<http://e.test/g>", "_:n0", "_:n1"}) : "";
      const std::string subject = resource();
      const std::string verb = predicate();
      state(subject, verb, below(4) == 0 ? list(graph) : object(), graph);
    }
    std::string text;
    while (!lines_.empty()) {
      std::swap(lines_[below(lines_.size())], lines_.back());
      text += lines_.back();
      if (below(8) != 0) lines_.pop_back();
    }
    return text;
  }

 private:
  size_t below(size_t bound) { return random_() % bound; }
  std::string pick(const std::vector<std::string>& choices) {
    return choices[below(choices.size())];
  }

  void state(const std::string& subject, const std::string& verb, const std::string& value,
             const std::string& graph) {
    lines_.push_back(concat(subject, " ", verb, " ", value, " ", graph, " .\n"));
  }

  std::string iri() {
    return pick({"<http://e.test/a>", "<http://e.test/1>", "<http://e.test/a.b>",
                 "<http://e.test/>", "<http://e.test/@id>", "<http://e.test/a:b>",
                 "<http://e.test///a>", "<https://example.org/base/x>", "<foaf:name>", "<urn:x>",
                 "<mailto:a@host>", "<http://xmlns.com/foaf/0.1/name>",
                 "<http://xmlns.com/foaf/0.1/>", "<http://e.test/é>", "<HTTP://E.TEST/a>",
                 "<ns1:a>", rdf("nil"), rdf("_1")});
  }

  std::string blank() { return concat("_:n", std::to_string(below(blank_count_))); }
  std::string resource() { return below(2) ? blank() : iri(); }
  std::string predicate() {
    return below(2) ? iri() : pick({rdf("type"), rdf("first"), rdf("rest"), rdf("value")});
  }

  std::string literal() {
    if (below(4) == 0) {
      const std::string form = pick({"\"1\"", "\"007\"", "\"-0\"", "\"true\"", "\"2.5E0\"",
                                     "\"1.0E0\"", "\"9007199254740993\"", "\"[1,2]\"", "\"null\""});
      return concat(
          form, "^^",
          pick({xsd("integer"), xsd("double"), xsd("boolean"), xsd("decimal"), rdf("JSON")}));
    }
    std::string text = "\"";
    for (size_t count = below(5); count > 0; --count) {
      text += pick({"@",    "^",    "_",       ":",       "<",  ">", "\\n", "\\r", " ",
                    "a",    "en",   "foaf",    "xsd_int", "no", "1", "~",   "#",   "- ",
                    "\\\"", "\\\\", "\\u0085", "\\t",     "é",  "😀", "'"});
    }
    return concat(text, "\"",
                  pick({"", "", "", "@en", "@de-CH", "^^<http://e.test/T>", "^^<http://e.test/1>",
                        "^^<foaf:T>", concat("^^", xsd("token"))}));
  }

  std::string object() { return below(2) ? literal() : resource(); }

  /// Adds a list and returns its head. Later statements may use its cells too, and so spoil it.
  std::string list(const std::string& graph) {
    std::string rest = rdf("nil");
    for (size_t count = below(4); count > 0; --count) {
      const std::string cell = concat("_:n", std::to_string(blank_count_++));
      state(cell, rdf("first"), below(5) == 0 ? list(graph) : object(), graph);
      state(cell, rdf("rest"), std::exchange(rest, cell), graph);
    }
    return rest;
  }

  std::mt19937 random_;
  bool has_named_graphs_;
  size_t blank_count_ = 3;
  std::vector<std::string> lines_;
};

}  // namespace

std::string random_dataset(unsigned seed, bool has_named_graphs) {
  std::string text = Generator(seed, has_named_graphs).generate();
  // "007" is not JSON, so jsonld-expanded would refuse it as an rdf:JSON literal. Make it "7".
  const std::string invalid = concat("\"007\"^^", rdf("JSON"));
  for (size_t at; (at = text.find(invalid)) != std::string::npos;) text.erase(at + 1, 2);
  return text;
}

}  // namespace rjl::test
