#include "core/formats/rdfxml/element_writer.h"
#include "core/formats/rdfxml/rdfxml.h"
#include "core/rdf/nesting.h"
#include "core/rdf/vocabulary.h"
#include "core/rdf/writers.h"

namespace rjl::rdfxml {
namespace {

using Statements = std::span<const rdf::Statement>;

/// Lays a sealed dataset out as typed node elements, nested blank nodes and collections.
class NestedLayout {
 public:
  NestedLayout(const rdf::Dataset& dataset, ElementWriter& elements)
      : dataset_(dataset),
        nesting_(dataset, {.nests_nodes = true, .folds_lists = true}),
        labels_(dataset),
        elements_(elements),
        type_(dataset.find_iri(rdf::kType)) {}

  void write() {
    bind_namespaces();
    for (const rdf::Description* description : nesting_.top_level_of(dataset_.descriptions())) {
      const rdf::ResourceId subject = description->subject();
      write_node(nesting_.needs_name(subject) ? subject : rdf::kNoResource,
                 description->statements);
      while (!unfolded_cells_.empty()) {
        for (const rdf::ResourceId cell : std::exchange(unfolded_cells_, {}))
          write_node(cell, nesting_.statements_of(cell));
      }
    }
  }

 private:
  std::string_view name_of(rdf::ResourceId id) const { return dataset_.name_of(id).text(); }

  // A cell has exactly two statements, and rdf:first sorts before rdf:rest.
  rdf::ObjectId item_of(rdf::ResourceId cell) const {
    return nesting_.statements_of(cell)[0].object;
  }
  rdf::ResourceId rest_of(rdf::ResourceId cell) const {
    return nesting_.statements_of(cell)[1].object.resource();
  }
  bool is_cell(rdf::ResourceId id) const {
    return nesting_.placement(id) == rdf::Placement::list_cell;
  }

  /// Gives every namespace its prefix before anything is written, so the root element has them all.
  void bind_namespaces() {
    std::vector<bool> is_predicate(dataset_.iri_count());
    for (const rdf::Description& description : dataset_.descriptions()) {
      naming_type_in(description.statements);
      for (const rdf::Statement& statement : description.statements)
        is_predicate[statement.predicate] = true;
    }
    for (rdf::ResourceId id = 0; id < is_predicate.size(); ++id) {
      if (is_predicate[id]) elements_.can_name_element(name_of(id));
    }
  }

  /// The statement whose type names the node element, or null.
  const rdf::Statement* naming_type_in(Statements statements) {
    for (const rdf::Statement& statement : statements) {
      const rdf::ResourceId type = statement.object.resource();
      if (statement.predicate == type_ && type < dataset_.iri_count() &&
          elements_.can_name_element(name_of(type)))
        return &statement;
    }
    return nullptr;
  }

  /// The result is valid until the next call.
  rdf::Term term_for(rdf::ResourceId id) {
    if (!dataset_.is_blank(id)) return rdf::Term::iri(name_of(id));
    label_ = labels_.label_of(id);
    return rdf::Term::blank(after(label_, ':'));
  }

  /// `subject` is kNoResource for a node that needs no label.
  void write_node(rdf::ResourceId subject, Statements statements) {
    const rdf::Statement* const typing = naming_type_in(statements);
    const rdf::Term term = subject == rdf::kNoResource ? rdf::Term() : term_for(subject);
    elements_.begin_node(subject == rdf::kNoResource ? nullptr : &term,
                         typing ? name_of(typing->object.resource()) : "");
    for (const rdf::Statement& statement : statements) {
      if (&statement != typing) write_property(statement);
    }
    elements_.end_element();
  }

  void write_property(const rdf::Statement& statement) {
    const std::string_view predicate = name_of(statement.predicate);
    const rdf::ResourceId object = statement.object.resource();
    if (statement.object.is_literal)
      return elements_.write_property(predicate, dataset_.term(statement.object));
    if (nesting_.placement(object) == rdf::Placement::nested) {
      elements_.begin_property(predicate);
      write_node(rdf::kNoResource, nesting_.statements_of(object));
      return elements_.end_element();
    }
    // The rest of a list that is no collection is not tried again, which keeps the time linear.
    if (is_cell(object) && !is_cell(statement.subject) && !has_literal(object))
      return write_collection(predicate, object);
    if (is_cell(object)) unfolded_cells_.push_back(object);
    elements_.write_property(predicate, term_for(object));
  }

  bool has_literal(rdf::ResourceId list) const {
    for (; is_cell(list); list = rest_of(list)) {
      if (item_of(list).is_literal) return true;
    }
    return false;
  }

  void write_collection(std::string_view predicate, rdf::ResourceId list) {
    elements_.begin_collection(predicate);
    for (; is_cell(list); list = rest_of(list)) {
      const rdf::ResourceId item = item_of(list).resource();
      if (nesting_.placement(item) == rdf::Placement::nested) {
        write_node(rdf::kNoResource, nesting_.statements_of(item));
      } else {
        if (is_cell(item)) unfolded_cells_.push_back(item);
        write_node(item, {});
      }
    }
    elements_.end_element();
  }

  const rdf::Dataset& dataset_;
  const rdf::Nesting nesting_;
  rdf::WrittenLabels labels_;
  ElementWriter& elements_;
  rdf::ResourceId type_;
  std::string label_;
  /// A collection holds only node elements, so a list with a literal, or within a list, is written
  /// cell by cell. These cells are referred to, and follow the current top-level element.
  std::vector<rdf::ResourceId> unfolded_cells_;
};

class SortedWriter final : public rdf::DatasetWriter {
 public:
  explicit SortedWriter(const formats::WriterSetup& setup)
      : DatasetWriter(setup.environment.reporter, setup.environment.options),
        checker_(setup),
        elements_(setup) {}

  void add(const rdf::Quad& quad) override {
    if (const std::optional<rdf::Term> object = checker_.admit(quad)) {
      DatasetWriter::add(
          {quad.subject, quad.predicate, *object, nullptr, quad.position, quad.is_unchecked});
    }
  }

 private:
  void write(const rdf::Dataset& dataset, const rdf::PrefixChoice& prefixes) override {
    for (const auto& [name, iri] : prefixes.declared()) elements_.declare_prefix(name, iri);
    NestedLayout(dataset, elements_).write();
    elements_.finish();
  }

  /// It writes nothing. The prefixes that it invents depend on the order of the input.
  ElementWriter checker_;
  ElementWriter elements_;
};

}  // namespace
}  // namespace rjl::rdfxml

namespace rjl::formats {

std::unique_ptr<rdf::Writer> make_sorted_rdfxml_writer(const WriterSetup& setup) {
  return std::make_unique<rdfxml::SortedWriter>(setup);
}

}  // namespace rjl::formats
