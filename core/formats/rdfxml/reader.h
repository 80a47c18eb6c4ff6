#pragma once

#include "core/base/text_map.h"
#include "core/formats/rdfxml/canonical_xml.h"
#include "core/formats/rdfxml/names.h"
#include "core/formats/setup.h"
#include "core/rdf/iri_advice.h"

namespace rjl::rdfxml {

/// Turns the events of an XML parser into statements, by the grammar of RDF/XML.
class Reader final : public rdf::Reader, private XmlHandler {
 public:
  explicit Reader(const formats::ReaderSetup& setup);

  void feed(std::string_view bytes) override;
  void finish() override;

 private:
  /// In order of gravity. An unresolved IRI is a relative reference that had no base.
  enum class Validity : uint8_t { valid, malformed, unresolved };

  /// An IRI or a blank node.
  struct Node {
    rdf::TermKind kind = rdf::TermKind::iri;
    Validity validity = Validity::valid;
    std::string text;
  };

  /// A term, with what is known of its IRI, its datatype or its language.
  struct Value {
    Value(const rdf::Term& term, Validity validity) : term(term), validity(validity) {}
    // NOLINTNEXTLINE(google-explicit-constructor)
    Value(const Node& node) : term{node.kind, node.text, {}, {}}, validity(node.validity) {}
    static Value iri(std::string_view text) { return {rdf::Term::iri(text), Validity::valid}; }

    rdf::Term term;
    Validity validity;
  };

  /// What an open element can still hold.
  enum class Content : uint8_t {
    /// The document, before its root element has started.
    root,
    nodes,
    properties,
    /// A property element whose object is not known yet: a text, or one node element.
    text_or_node,
    /// A property element that has its object.
    nothing,
    collection,
    xml_literal,
    skipped,
  };

  struct ListVocabulary;

  struct PropertyAttribute {
    std::string name;
    Node predicate;
    std::string value;
  };

  /// An open element. Its strings keep their memory for the next element at that depth.
  struct Element {
    Content content = Content::root;
    Position position;
    /// The subject of the property elements within it. For a collection, the latest cell.
    Node subject;
    uint64_t item_count = 0;
    bool sets_base = false;
    bool sets_language = false;
    // The rest is for a property element.
    Node predicate;
    /// The IRI of the reified statement. Its text is empty if there is no rdf:ID.
    Node statement;
    const ListVocabulary* list = nullptr;
  };

  /// The attributes of the latest start tag. The views are valid only while that tag is handled.
  struct Attributes {
    OptionalText id, about, node_id, resource, datatype, parse_type;
    bool has_about_each = false;
  };

  struct Language {
    std::string tag;
    Validity validity = Validity::valid;
  };

  void declare_namespace(std::string_view prefix, std::string_view iri) override;
  void start_element(const XmlName& name, std::span<const XmlAttribute> attributes) override;
  void end_element() override;
  void add_text(std::string_view text) override;
  void add_comment(std::string_view text) override;
  void add_instruction(std::string_view target, std::string_view data) override;
  void skip_external_entity(std::string_view name) override;

  template <class Parse>
  void naming_other_syntaxes(Parse parse);
  [[noreturn]] void refuse(std::string_view problem) const;
  void drop_text(std::string_view text, Position position);
  Element& current() { return *open_[depth_]; }
  Element& parent() { return *open_[depth_ - 1]; }
  void open_element();

  void read_attributes(std::span<const XmlAttribute> attributes);
  void read_xml_attribute(const XmlAttribute& attribute);
  void read_language(std::string_view tag);
  void read_attribute(XmlName name, std::string_view value);
  void drop_attribute(std::string_view name);
  void drop_property_attributes();
  void forbid(const OptionalText& attribute, std::string_view name, std::string_view place) const;

  void start_root(const XmlName& name, std::span<const XmlAttribute> attributes);
  void start_node(const XmlName& name);
  void read_subject(Node& subject);
  void link_to_parent(const Node& node);
  void start_property(const XmlName& name);
  void start_parse_type(std::string_view type);
  void start_reference();
  void end_text_property();
  void add_to_collection(const Node& item);
  void continue_collection(size_t depth, const Value& rest);

  SyntaxName check_name(const XmlName& name);
  void read_name(const XmlName& name, Node& node);
  void read_iri(std::string_view reference, Node& node);
  void read_id(std::string_view id, Node& node);
  void read_node_id(std::string_view label, Node& node);
  void make_blank(Node& node);
  void repair(std::string_view written, Node& node);
  Value text_in_language(std::string_view text) const;

  void emit_property_attributes(const Node& subject);
  void emit_property(size_t depth, const Value& object);
  void emit(const Value& subject, const Value& predicate, const Value& object);

  const Options& options_;
  rdf::Sink& sink_;
  Reporter& reporter_;
  rdf::BlankLabels labels_;
  bool wants_prefixes_;
  bool checks_location_;
  rdf::FileIriCheck file_iris_;

  /// The first `depth_` + 1 are open, and the first of all stands for the document.
  std::vector<std::unique_ptr<Element>> open_;
  size_t depth_ = 0;
  std::vector<std::string> bases_;
  std::vector<Language> languages_;
  /// The place of the element that statements and messages are now about.
  Position position_;
  bool has_root_ = false;
  bool names_rdf_namespace_ = false;
  bool has_ontology_root_ = false;
  bool has_warned_of_text_ = false;
  std::pair<std::string, std::string> latest_namespace_;

  Attributes attributes_;
  // These belong to the innermost element, so there is one of each.
  std::vector<PropertyAttribute> property_attributes_;
  bool has_misplaced_about_ = false;
  bool has_datatype_ = false;
  Node datatype_;
  std::string text_;
  CanonicalXml xml_literal_;
  Node object_;

  Arena arena_;
  /// Each rdf:ID so far, after its base.
  TextMap<bool> ids_;
  Arena id_memory_;
  XmlParser parser_;
};

}  // namespace rjl::rdfxml
