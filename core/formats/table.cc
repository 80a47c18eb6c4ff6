#include "core/formats/table.h"

#include "core/formats/aref/aref.h"
#include "core/formats/html/html.h"
#include "core/formats/jsonld/jsonld.h"
#include "core/formats/nquads/nquads.h"
#include "core/formats/rdfxml/rdfxml.h"
#include "core/formats/turtle/turtle.h"
#include "core/formats/yamlld/yamlld.h"
#include "core/jsonld/operations/output_form.h"
#include "core/yaml/writer.h"

namespace rjl::formats {
namespace {

std::vector<Syntax> make_table() {  // NOLINT(readability-function-size): a table
  return {
      {.name = "jsonld",
       .label = "JSON-LD 1.1",
       .writer_label = "JSON-LD 1.1, compacted and nested",
       .media_type = "application/ld+json",
       .second_media_type = "application/activity+json",
       .uris = {"http://www.w3.org/ns/formats/JSON-LD", "https://www.w3.org/TR/json-ld11/"},
       .own_marks = {{".jsonld"}, {"application/ld+json", "application/activity+json"}},
       .common_marks = {{".json"}, {"application/json", "+json"}},
       .recognises = looks_like_jsonld,
       .accept = "application/ld+json, application/json;q=0.9",
       .reading_stages = {Stage::expanding, Stage::to_rdf},
       .writing_stages = {Stage::from_rdf, Stage::compacting, Stage::framing,
                          Stage::shortening_iris},
       .streaming_order = rdf::SortKey::graph_and_subject,
       .splitting = Splitting::items,
       .make_reader = make_jsonld_reader,
       .read_value = read_jsonld_value,
       .read_documents = read_jsonld_document,
       .make_writer = make_nested_or_streaming_writer<NodesIn::json, write_json>,
       .write_document = write_json},
      {.name = "jsonld-expanded",
       .label = "JSON-LD 1.1, expanded",
       .media_type = R"(application/ld+json;profile="http://www.w3.org/ns/json-ld#expanded")",
       .uris = {"http://www.w3.org/ns/json-ld#expanded"},
       .writing_stages = {Stage::from_rdf},
       .make_writer = make_document_writer<JsonLdForm::expanded, write_json>},
      {.name = "jsonld-flattened",
       .label = "JSON-LD 1.1, flattened",
       .media_type = R"(application/ld+json;profile="http://www.w3.org/ns/json-ld#flattened")",
       .uris = {"http://www.w3.org/ns/json-ld#flattened"},
       .writing_stages = {Stage::from_rdf, Stage::compacting, Stage::shortening_iris},
       .make_writer = make_document_writer<JsonLdForm::flattened, write_json>},
      {.name = "jsonld-lines",
       .label = "JSON-LD, one document a line",
       .media_type = "application/x-ld+ndjson",
       .own_marks = {{".ndjsonld"}, {"application/x-ld+ndjson"}},
       .common_marks = {{".jsonl", ".ndjson"}, {"ndjson", "jsonl"}},
       .recognises = looks_like_lines,
       .accept = "application/x-ld+ndjson;q=0.4",
       .reading_stages = {Stage::expanding, Stage::to_rdf},
       .writing_stages = {Stage::from_rdf, Stage::compacting, Stage::framing,
                          Stage::shortening_iris},
       .streaming_order = rdf::SortKey::graph_and_subject,
       .splitting = Splitting::lines,
       .make_reader = make_lines_reader,
       .read_documents = read_line_documents,
       .make_writer = make_lines_writer,
       .write_document = write_records},
      // It lists no media type, so that pages stay with Raptor's RDFa parser.
      {.name = "jsonld-html",
       .label = "JSON-LD scripts in an HTML page",
       .common_marks = {{".html", ".htm", ".xhtml"}, {"text/html", "application/xhtml+xml"}},
       .recognises = looks_like_page,
       .accept = "text/html;q=0.15, application/xhtml+xml;q=0.15",
       .reading_stages = {Stage::expanding, Stage::to_rdf},
       .make_reader = make_page_reader,
       .read_documents = read_page_documents},
      // It lists no media type, so that Raptor's guesser does not ask servers for Markdown.
      {.name = "yamlld-markdown",
       .label = "YAML-LD in the front matter of Markdown",
       .own_marks = {{".md", ".markdown"}, {"text/markdown"}},
       .recognises = looks_like_markdown,
       .reading_stages = {Stage::expanding, Stage::to_rdf},
       .make_reader = make_markdown_reader,
       .read_documents = read_markdown_documents},
      // It shares plain YAML with aref-yaml, which takes what this does not recognise.
      {.name = "yamlld",
       .label = "YAML-LD",
       .writer_label = "YAML-LD, compacted and nested",
       .media_type = "application/ld+yaml",
       .uris = {"https://www.w3.org/TR/yaml-ld/"},
       .own_marks = {{".yamlld", ".yaml", ".yml"}, {"application/ld+yaml", "yaml"}},
       .recognises = looks_like_yamlld,
       .accept = "application/ld+yaml;q=0.8, application/yaml;q=0.6",
       .reading_stages = {Stage::expanding, Stage::to_rdf},
       .writing_stages = {Stage::from_rdf, Stage::compacting, Stage::framing,
                          Stage::shortening_iris},
       .streaming_order = rdf::SortKey::graph_and_subject,
       .make_reader = make_yamlld_reader,
       .read_documents = read_yamlld_documents,
       .make_writer = make_nested_or_streaming_writer<NodesIn::yaml, yaml::write>,
       .write_document = yaml::write},
      {.name = "aref",
       .label = "aREF in JSON",
       .media_type = "application/x-aref+json",
       .own_marks = {{".aref.json", ".aref"}, {"application/x-aref+json"}},
       .recognises = looks_like_aref_in_json,
       .accept = "application/x-aref+json;q=0.3",
       .reading_stages = {Stage::reading_aref},
       .writing_stages = {Stage::writing_aref},
       .make_reader = make_aref_json_reader,
       .read_value = read_aref_value,
       .make_writer = make_aref_json_writer},
      {.name = "aref-yaml",
       .label = "aREF in YAML",
       .media_type = "application/x-aref+yaml",
       .own_marks = {{".aref.yaml", ".aref.yml", ".yaml", ".yml", ".aref"},
                     {"application/x-aref+yaml", "yaml"}},
       .recognises = looks_like_aref_in_yaml,
       .accept = "application/x-aref+yaml;q=0.3",
       .reading_stages = {Stage::reading_aref},
       .writing_stages = {Stage::writing_aref},
       .make_reader = make_aref_yaml_reader,
       .make_writer = make_aref_yaml_writer},
      {.name = "aref-lines",
       .label = "aREF in JSON, one record a line",
       .media_type = "application/x-aref+ndjson",
       .own_marks = {{".aref.jsonl", ".aref.ndjson"}, {"application/x-aref+ndjson"}},
       .recognises = looks_like_aref_in_lines,
       .reading_stages = {Stage::reading_aref},
       .writing_stages = {Stage::writing_aref},
       .streaming_order = rdf::SortKey::subject,
       .make_reader = make_aref_lines_reader,
       .make_writer = make_aref_lines_writer},
      {.name = "nquads",
       .label = "N-Quads",
       .offered_to_raptor = {},
       .own_marks = {{".nq", ".nquads"}, {"application/n-quads"}},
       .recognises = looks_like_nquads,
       .accept = "application/n-quads;q=0.4",
       .reading_stages = {Stage::reading_rdf},
       .writing_stages = {Stage::sorting},
       .streaming_order = rdf::SortKey::line,
       .splitting = Splitting::lines,
       .unlabelled_nodes = rdf::BlankNodeScope::Unlabelled::impossible,
       .make_reader = make_nquads_reader,
       .make_writer = make_nquads_writer,
       .make_sorted_writer = make_sorted_nquads_writer},
      // Without a mark, N-Triples are recognised as N-Quads, which include them.
      {.name = "ntriples",
       .label = "N-Triples",
       .offered_to_raptor = {},
       .own_marks = {{".nt", ".ntriples"}, {"application/n-triples"}},
       .accept = "application/n-triples;q=0.3",
       .reading_stages = {Stage::reading_rdf},
       .writing_stages = {Stage::sorting},
       .streaming_order = rdf::SortKey::line,
       .splitting = Splitting::lines,
       .unlabelled_nodes = rdf::BlankNodeScope::Unlabelled::impossible,
       .make_reader = make_ntriples_reader,
       .make_writer = make_ntriples_writer,
       .make_sorted_writer = make_sorted_ntriples_writer},
      {.name = "turtle",
       .label = "Turtle",
       .offered_to_raptor = {},
       .own_marks = {{".ttl", ".turtle", ".n3"},
                     {"text/turtle", "application/x-turtle", "text/n3", "text/rdf+n3"}},
       .recognises = looks_like_turtle,
       .accept = "text/turtle;q=0.3, text/n3;q=0.2",
       .reading_stages = {Stage::reading_rdf, Stage::resolving_iris},
       .writing_stages = {Stage::writing_turtle, Stage::shortening_iris},
       .streaming_order = rdf::SortKey::subject,
       .make_reader = make_turtle_reader,
       .make_writer = make_turtle_writer},
      {.name = "trig",
       .label = "TriG",
       .media_type = "application/trig",
       .uris = {"http://www.w3.org/ns/formats/TriG", "https://www.w3.org/TR/trig/"},
       .offered_to_raptor = {Use::writing_statements},
       .own_marks = {{".trig"}, {"application/trig", "application/x-trig"}},
       .recognises = looks_like_trig,
       .accept = "application/trig;q=0.4",
       .reading_stages = {Stage::reading_rdf, Stage::resolving_iris},
       .writing_stages = {Stage::writing_turtle, Stage::shortening_iris},
       .streaming_order = rdf::SortKey::graph_and_subject,
       .make_reader = make_trig_reader,
       .make_writer = make_trig_writer},
      // It lists no media type, so that application/n-quads stays with Raptor's serializer.
      {.name = "nquads-canonical",
       .label = "Canonical N-Quads (RDFC-1.0)",
       .uris = {"https://www.w3.org/TR/rdf-canon/"},
       .writing_stages = {Stage::canonicalizing},
       .make_writer = make_canonical_writer},
      {.name = "rdfxml",
       .label = "RDF/XML",
       .offered_to_raptor = {},
       .own_marks = {{".rdf", ".rdfxml"}, {"application/rdf+xml"}},
       .common_marks = {{".owl", ".rdfs", ".xml"}, {"application/xml", "text/xml"}},
       .recognises = looks_like_rdfxml,
       .accept = "application/rdf+xml;q=0.2",
       .reading_stages = {Stage::reading_rdf, Stage::resolving_iris},
       .writing_stages = {Stage::shortening_iris, Stage::sorting},
       .streaming_order = rdf::SortKey::subject,
       .make_reader = make_rdfxml_reader,
       .make_writer = make_rdfxml_writer,
       .make_sorted_writer = make_sorted_rdfxml_writer},
  };
}

}  // namespace

bool Syntax::serves(Use use) const {
  switch (use) {
    case Use::reading_statements: return make_reader;
    case Use::reading_documents: return read_documents;
    case Use::writing_statements: return make_writer;
    case Use::writing_documents: return write_document;
  }
  return false;
}

void Syntax::check_streaming(const Options& options) const {
  if (!options.stream) return;
  const auto refuse = [](std::string_view what, std::string_view advice) {
    throw Error(ErrorCode::invalid_option, concat(option_hint("stream"), " cannot go with ", what,
                                                  ", which needs all the data; ", advice));
  };
  if (!streaming_order) {
    std::string advice = "these syntaxes stream:";
    for (const Syntax& syntax : table()) {
      if (syntax.streaming_order) advice += concat(" ", syntax.name);
    }
    refuse(concat("the syntax ", name), advice);
  }
  if (writing_stages.has(Stage::framing) && !options.frame.empty())
    refuse("a frame", "give a context in its place");
  if (writing_stages.has(Stage::compacting) && jsonld::takes_context_from_data(options))
    refuse("the context @auto or @input", "name a context");
  if (options.is_ordered()) refuse(option_hint("ordered"), "--stream --sort sorts on disk");
}

std::unique_ptr<rdf::Writer> Syntax::open_writer(const WriterSetup& setup) const {
  const Options& options = setup.environment.options;
  check_streaming(options);
  if (!options.sort) return make_writer(setup);
  if (!options.stream || !streaming_order)
    return (make_sorted_writer ? make_sorted_writer : make_writer)(setup);
  return rdf::with_external_sort(
      [&](Output& output) {
        return make_writer({setup.session, setup.origin, output, setup.environment});
      },
      *streaming_order, options, setup.environment.reporter, setup.output);
}

std::span<const Syntax> table() {
  // Never freed, since a host may use Raptor while it exits.
  static const auto& kRows = *new std::vector<Syntax>(make_table());
  return kRows;
}

const Syntax& default_syntax() { return table()[0]; }

const Syntax* find(std::string_view name, Use use) {
  for (const Syntax& syntax : table()) {
    if (syntax.name == name && syntax.serves(use)) return &syntax;
  }
  return nullptr;
}

std::vector<std::string_view> names_for(Use use) {
  std::vector<std::string_view> names;
  for (const Syntax& syntax : table()) {
    if (syntax.serves(use)) names.push_back(syntax.name);
  }
  return names;
}

std::string accept_header_for(Use use, const Syntax* named) {
  std::string first;
  std::string others;
  for (const Syntax& syntax : table()) {
    if (!syntax.serves(use) || syntax.accept.empty()) continue;
    for (const std::string_view item : split(syntax.accept, ',')) {
      if (&syntax == named) {
        first += concat(before(trim(item), ';'), first.empty() ? ", " : ";q=0.95, ");
      } else {
        others += concat(trim(item), named && !contains(item, ';') ? ";q=0.9, " : ", ");
      }
    }
  }
  if (named && first.empty() && !named->media_type.empty()) first = concat(named->media_type, ", ");
  return first + others + "*/*;q=0.1";
}

}  // namespace rjl::formats
