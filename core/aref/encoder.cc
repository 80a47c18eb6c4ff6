#include "core/aref/encoder.h"

#include "core/aref/term_writer.h"
#include "core/json/object_builder.h"
#include "core/rdf/nesting.h"
#include "core/rdf/vocabulary.h"

namespace rjl::aref {
namespace {

using json::Value;

class MapBuilder {
 public:
  MapBuilder(const rdf::Dataset& dataset, TermWriter& terms, Arena& arena)
      : dataset_(dataset),
        terms_(terms),
        arena_(arena),
        nesting_(dataset, {.nests_nodes = true}),
        labels_(dataset),
        type_(dataset.find_iri(rdf::kType)) {}

  /// A predicate map if there is one subject, and otherwise a subject map.
  void add_graph(json::ObjectBuilder& root) {
    std::vector<rdf::Description> subjects;
    for (const rdf::Description& description : dataset_.descriptions()) {
      if (nesting_.placement(description.subject()) == rdf::Placement::apart)
        subjects.push_back(description);
    }
    for (const rdf::Description& description : subjects) {
      const std::string_view subject = name_of(description.subject(), &TermWriter::subject);
      if (subjects.size() == 1) root.set(std::string_view("_id"), Value::string(subject));
      add_predicates(description.statements, subjects.size() == 1 ? root : root.nested(subject));
    }
  }

 private:
  std::string_view name_of(rdf::ResourceId resource,
                           std::string_view (TermWriter::*spell)(std::string_view)) {
    return dataset_.is_blank(resource) ? arena_.copy(labels_.label_of(resource))
                                       : (terms_.*spell)(dataset_.name_of(resource).text());
  }

  void add_predicates(std::span<const rdf::Statement> statements, json::ObjectBuilder& map) {
    for (const rdf::Statement& statement : statements) {
      if (statement.predicate == type_)
        map.add(std::string_view("a"), value_for(statement.object), false);
    }
    for (const rdf::Statement& statement : statements) {
      if (statement.predicate == type_) continue;
      const auto [key, is_new] = keys_.try_emplace(statement.predicate);
      if (is_new) key->second = name_of(statement.predicate, &TermWriter::predicate);
      map.add(key->second, value_for(statement.object), false);
    }
  }

  Value value_for(rdf::ObjectId object) {
    if (object.is_literal) return Value::string(terms_.literal(dataset_.term(object)));
    if (nesting_.placement(object.resource()) == rdf::Placement::apart)
      return Value::string(name_of(object.resource(), &TermWriter::object));
    json::ObjectBuilder nested(arena_);
    add_predicates(nesting_.statements_of(object.resource()), nested);
    return nested.build();
  }

  const rdf::Dataset& dataset_;
  TermWriter& terms_;
  Arena& arena_;
  rdf::Nesting nesting_;
  rdf::LabelNumbers labels_;
  rdf::ResourceId type_;
  std::map<rdf::ResourceId, HashedText> keys_;
};

}  // namespace

void Encoder::add(const rdf::Quad& quad) {
  if (quad.predicate.is_blank())
    return reporter_.warn(Loss::blank_predicate, concat("_:", quad.predicate.text), quad.position);
  if (quad.graph) reporter_.warn(Loss::graph_name, quad.graph->text, quad.position);
  dataset_.add({quad.subject, quad.predicate, quad.object, nullptr, quad.position});
}

json::Value Encoder::encode() {
  dataset_.seal();
  TermWriter terms(dataset_, prefixes_, options_.aref_dialect, reporter_, arena_);
  json::ObjectBuilder root(arena_);
  json::ObjectBuilder& namespaces = root.nested(std::string_view("_ns"));
  MapBuilder(dataset_, terms, arena_).add_graph(root);
  for (const auto& [prefix, iri] : terms.used()) namespaces.set(prefix, Value::string(iri));
  return Value::object(root.build().members().subspan(namespaces.empty() ? 1 : 0));
}

}  // namespace rjl::aref
