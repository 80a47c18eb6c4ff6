#pragma once

#include <array>
#include <map>
#include <set>

#include "core/formats/setup.h"

namespace rjl::rdfxml {

/// Writes the elements of an RDF/XML document, for both writers. The start of the root element is
/// held back while the output is small, so that it can declare the namespaces of that part. A
/// namespace that comes later is declared on each element that uses it.
class ElementWriter {
 public:
  explicit ElementWriter(const formats::WriterSetup& setup);
  ElementWriter(const ElementWriter&) = delete;

  /// The object as RDF/XML can hold it, or nothing if it cannot hold the statement. Warns of all
  /// that is lost.
  std::optional<rdf::Term> admit(const rdf::Quad& quad);
  /// Whether the IRI can be the name of a node element or a property element. If so, its namespace
  /// gets a prefix.
  bool can_name_element(std::string_view iri) { return !name_for(iri).qualified.empty(); }

  void declare_prefix(std::string_view name, std::string_view iri);

  /// `subject` is null for a blank node without a label. Without a type, the element is
  /// rdf:Description.
  void begin_node(const rdf::Term* subject, std::string_view type = {});
  /// Begins a property element that holds one node element.
  void begin_property(std::string_view predicate);
  /// Begins a property element that holds a node element for each item.
  void begin_collection(std::string_view predicate);
  void end_element();
  /// Writes a whole property element.
  void write_property(std::string_view predicate, const rdf::Term& object);

  void finish();

 private:
  struct ElementName {
    std::string iri;
    /// Empty if no element can have this IRI.
    std::string qualified;
    /// The qualified name, and the declaration of its namespace if the root element lacks that.
    std::string start;
  };

  struct Namespace {
    std::string prefix;
    bool is_on_root;
  };

  OptionalText obstacle_in(const rdf::Quad& quad);
  const ElementName& name_for(std::string_view iri);
  Namespace namespace_for(std::string_view iri);
  bool bind(std::string_view prefix, std::string_view iri);

  void write_root();
  void begin_tag(std::string_view start);
  void begin_element(const ElementName& name);
  void write_attribute(std::string_view start, std::string_view value);
  void write_resource(std::string_view start_for_iri, const rdf::Term& resource);

  Reporter& reporter_;
  Output& output_;
  /// Takes all that stands within the root element.
  Output body_;
  bool has_written_root_ = false;
  std::map<std::string, Namespace, std::less<>> namespaces_;
  std::set<std::string, std::less<>> prefixes_;
  /// The option `outputBase`, or empty.
  std::string base_;
  /// What an IRI starts with if it may be written relative to the base. Empty if none may.
  std::string_view site_;
  /// A cache, by the hash of the IRI.
  std::array<ElementName, 1024> names_;
  /// The qualified names of the open elements.
  std::vector<std::string> open_;
  /// Whether the latest start tag still lacks its `>`, since its element may stay empty.
  bool is_in_tag_ = false;
  /// Makes XML names of any labels.
  rdf::BlankLabels labels_ = rdf::BlankLabels::private_to("");
  Arena arena_;
};

}  // namespace rjl::rdfxml
