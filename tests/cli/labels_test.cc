// Which blank nodes are the same: for every syntax, every option about labels, and one input,
// several, or a folder.
#include <algorithm>
#include <map>
#include <set>

#include "core/formats/table.h"
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/process.h"

namespace rjl::test {
namespace {

/// How a syntax says one statement, on one line. IRI and LABEL are replaced.
struct StatementForms {
  std::string_view labelled_object;
  std::string_view labelled_subject;
  /// Empty if the syntax has no nodes without a label.
  std::string_view unlabelled_object;
};

constexpr StatementForms kJsonLdForms{R"({"@id": "IRI", "urn:p": {"@id": "_:LABEL"}})",
                                      R"({"@id": "_:LABEL", "urn:p": {"@id": "IRI"}})",
                                      R"({"@id": "IRI", "urn:p": {}})"};
constexpr StatementForms kArefForms{R"("IRI": {"urn:p": "_:LABEL"})",
                                    R"("_:LABEL": {"urn:p": "<IRI>"})", R"("IRI": {"urn:p": {}})"};
constexpr StatementForms kNQuadsForms{"<IRI> <urn:p> _:LABEL .", "_:LABEL <urn:p> <IRI> .", ""};
constexpr StatementForms kTurtleForms{kNQuadsForms.labelled_object, kNQuadsForms.labelled_subject,
                                      "<IRI> <urn:p> [] ."};
constexpr StatementForms kRdfXmlForms{
    "<r:Description r:about='IRI'><u:p r:nodeID='LABEL'/></r:Description>",
    "<r:Description r:nodeID='LABEL'><u:p r:resource='IRI'/></r:Description>",
    "<r:Description r:about='IRI'><u:p r:parseType='Resource'/></r:Description>"};

struct InputSyntax {
  std::string_view name;
  std::string_view ending;
  StatementForms forms;
  std::string_view head = {};
  std::string_view separator = "\n";
  std::string_view tail = "\n";

  bool has_lines() const {
    return name.ends_with("-lines") || name == "nquads" || name == "ntriples";
  }
  /// aREF allows only letters and digits in a label.
  bool allows(std::string_view label) const {
    return !name.starts_with("aref") || !contains(label, '-');
  }
};

constexpr InputSyntax kInputSyntaxes[] = {
    {"jsonld", ".jsonld", kJsonLdForms, "[", ",\n", "]"},
    {"jsonld-lines", ".ndjsonld", kJsonLdForms},
    {"jsonld-html", ".html", kJsonLdForms, "<script type='application/ld+json'>[", ",\n",
     "]</script>"},
    {"yamlld", ".yamlld", kJsonLdForms, "- ", "\n- "},
    {"yamlld-markdown", ".md", kJsonLdForms, "---\n'@graph':\n- ", "\n- ", "\n---\nText.\n"},
    {"aref", ".aref.json", kArefForms, "{", ",\n", "}"},
    {"aref-lines", ".aref.ndjson", kArefForms, "{", "}\n{", "}\n"},
    {"aref-yaml", ".aref.yaml", kArefForms},
    {"nquads", ".nq", kNQuadsForms},
    {"ntriples", ".nt", kNQuadsForms},
    {"turtle", ".ttl", kTurtleForms},
    {"trig", ".trig", kTurtleForms, "{\n", "\n", "\n}\n"},
    {"rdfxml", ".rdf", kRdfXmlForms,
     "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:u='urn:'>\n", "\n",
     "\n</r:RDF>\n"}};

/// A plain label, one that needs escaping, and two that look like generated ones.
constexpr std::string_view kWrittenLabels[] = {"x", "a-b", "b1", "genid1"};

enum class LabelOption { none, blank_prefix, skolemize, separate_lines, label_map };
enum class InputCount { one, several, folder };

/// One use of a blank node. Each is linked to an IRI of its own, by which the output shows it.
struct NodeUse {
  const InputSyntax* syntax;
  size_t input;
  std::string iri;
  /// Empty if the node has none.
  std::string_view label;
  bool is_subject;

  std::string line_in(const StatementForms& forms, std::string_view node) const {
    std::string line(node.empty() ? forms.unlabelled_object
                     : is_subject ? forms.labelled_subject
                                  : forms.labelled_object);
    line.replace(line.find("IRI"), 3, iri);
    if (!node.empty()) line.replace(line.find("LABEL"), 5, node);
    return line;
  }

  /// The rules of the manual: two uses are of one node if, and only if, this is equal for them.
  std::string identity(LabelOption option) const {
    if (label.empty() || (option == LabelOption::separate_lines && syntax->has_lines())) return iri;
    if (option == LabelOption::blank_prefix) return std::string(label);
    return concat(std::to_string(input), " ", label);
  }
};

/// A label for each distinct text.
class NodeNumbers {
 public:
  std::string label_for(const std::string& text) {
    return "n" + std::to_string(numbers_.emplace(text, numbers_.size()).first->second);
  }
  size_t count() const { return numbers_.size(); }

 private:
  std::map<std::string, size_t> numbers_;
};

/// Input files that all use the same labels.
class LabelledInputs {
 public:
  LabelledInputs(const std::vector<const InputSyntax*>& syntaxes, InputCount count) {
    for (const InputSyntax* syntax : syntaxes) add_input(*syntax);
    if (count == InputCount::folder) paths_ = {folder_.path()};
  }

  const std::vector<NodeUse>& uses() const { return uses_; }
  std::string output_of(const Words& words) const { return run_tool(words + paths_).output(); }

  std::string expected(LabelOption option) const {
    NodeNumbers nodes;
    std::string nquads;
    for (const NodeUse& use : uses_)
      nquads += use.line_in(kNQuadsForms, nodes.label_for(use.identity(option))) + "\n";
    return nquads;
  }

 private:
  void add_input(const InputSyntax& syntax) {
    std::string text;
    const auto add = [&](std::string_view label, bool is_subject) {
      uses_.push_back({&syntax, paths_.size(), "http://e.test/" + std::to_string(uses_.size()),
                       label, is_subject});
      text += concat(text.empty() ? syntax.head : syntax.separator,
                     uses_.back().line_in(syntax.forms, label));
    };
    for (const bool is_subject : {false, true}) {
      if (!syntax.forms.unlabelled_object.empty()) add("", false);
      for (const std::string_view label : kWrittenLabels) {
        if (syntax.allows(label)) add(label, is_subject);
      }
    }
    paths_.push_back(folder_.write(concat(std::to_string(paths_.size()), syntax.ending),
                                   concat(text, syntax.tail)));
  }

  Scratch folder_;
  Words paths_;
  std::vector<NodeUse> uses_;
};

/// The term that `nquads` links to the IRI of this use.
std::string term_for(const NodeUse& use, std::string_view nquads) {
  for (const std::string_view line : split(nquads, '\n')) {
    if (contains(line, concat("<", use.iri, ">")))
      return std::string(split(line, ' ')[use.is_subject ? 0 : 2]);
  }
  CppUnit::Asserter::fail(concat("no ", use.iri, " in ", nquads));
}

void check_blank_prefix(const LabelledInputs& inputs) {
  const std::string nquads = inputs.output_of({"to-rdf", "--blank-prefix=part"});
  CHECK_DATASET(inputs.expected(LabelOption::blank_prefix), nquads);
  for (const NodeUse& use : inputs.uses()) {
    const std::string term = term_for(use, nquads);
    CHECK_EQUAL(use.label.empty(), term.starts_with("_:part"));
    CHECK_LACKS(term, "-");
    if (use.label == "b1" || use.label == "genid1") CHECK_EQUAL(concat("_:", use.label), term);
  }
}

void check_skolemize(const LabelledInputs& inputs) {
  const Words words{"to-rdf", "--skolemize=urn:made:"};
  const std::string nquads = inputs.output_of(words);
  const std::string another_run = inputs.output_of(words);
  CHECK_EQUAL(inputs.uses().size(), count_lines(nquads));
  NodeNumbers nodes;
  std::string with_blank_nodes;
  for (const NodeUse& use : inputs.uses()) {
    const std::string term = term_for(use, nquads);
    CHECK(term.starts_with("<urn:made:"));
    CHECK_LACKS(another_run, term);
    with_blank_nodes += use.line_in(kNQuadsForms, nodes.label_for(term)) + "\n";
  }
  CHECK_DATASET(inputs.expected(LabelOption::skolemize), with_blank_nodes);
}

/// The keys are the written labels of a single input, or else the labels that to-rdf gives.
void check_label_map(const LabelledInputs& inputs, InputCount count) {
  const std::string canonical = inputs.output_of({"canonicalize"});
  CHECK_DATASET(inputs.expected(LabelOption::label_map), canonical);
  const Json::Value map = parse_json(inputs.output_of({"canonicalize", "--label-map"}));
  const std::string plain = inputs.output_of({"to-rdf"});
  std::set<std::string> canonical_terms;
  for (const NodeUse& use : inputs.uses()) {
    const std::string term = term_for(use, canonical);
    canonical_terms.insert(term);
    const std::string key =
        count == InputCount::one ? std::string(use.label) : term_for(use, plain).substr(2);
    if (!key.empty()) CHECK_EQUAL(term, "_:" + map[key].asString());
  }
  CHECK_EQUAL(canonical_terms.size(), map.size());
  for (const Json::Value& label : map)
    CHECK_EQUAL(1, canonical_terms.erase("_:" + label.asString()));
}

void check_labels(const LabelledInputs& inputs, LabelOption option, InputCount count) {
  switch (option) {
    case LabelOption::none:
      return CHECK_DATASET(inputs.expected(option), inputs.output_of({"to-rdf"}));
    case LabelOption::blank_prefix: return check_blank_prefix(inputs);
    case LabelOption::skolemize: return check_skolemize(inputs);
    case LabelOption::separate_lines:
      return CHECK_DATASET(inputs.expected(option),
                           inputs.output_of({"to-rdf", "--separate-lines"}));
    case LabelOption::label_map: return check_label_map(inputs, count);
  }
}

void add_label_tests(const std::string& name, const std::vector<const InputSyntax*>& syntaxes,
                     InputCount count) {
  for (const auto& [option, flag] : {std::pair(LabelOption::none, "no option"),
                                     {LabelOption::blank_prefix, "--blank-prefix"},
                                     {LabelOption::skolemize, "--skolemize"},
                                     {LabelOption::separate_lines, "--separate-lines"},
                                     {LabelOption::label_map, "--label-map"}}) {
    add_test("labels", concat(name, ", with ", flag), [syntaxes, count, option = option] {
      check_labels(LabelledInputs(syntaxes, count), option, count);
    });
  }
}

const bool are_label_tests_added = add_generator([] {
  std::vector<const InputSyntax*> all;
  for (const InputSyntax& syntax : kInputSyntaxes) {
    all.push_back(&syntax);
    add_label_tests(concat("one input of ", syntax.name), {&syntax}, InputCount::one);
    add_label_tests(concat("two inputs of ", syntax.name), {&syntax, &syntax}, InputCount::several);
    add_label_tests(concat("a folder of ", syntax.name), {&syntax, &syntax}, InputCount::folder);
  }
  add_label_tests("an input of each syntax", all, InputCount::several);
  add_label_tests("a folder of every syntax", all, InputCount::folder);
});

TEST(labels, every_syntax_that_is_read_is_tried) {
  for (const std::string_view name : formats::names_for(formats::Use::reading_statements)) {
    CPPUNIT_ASSERT_MESSAGE(concat(name, " needs a row in kInputSyntaxes"),
                           std::ranges::count(kInputSyntaxes, name, &InputSyntax::name) == 1);
  }
}

}  // namespace
}  // namespace rjl::test
