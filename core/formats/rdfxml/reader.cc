// https://www.w3.org/TR/rdf-syntax-grammar/#section-Infoset-Grammar
#include "core/formats/rdfxml/reader.h"

#include "core/formats/rdfxml/other_syntaxes.h"
#include "core/rdf/iri.h"
#include "core/rdf/statement_check.h"

namespace rjl::rdfxml {

struct Reader::ListVocabulary {
  std::string_view first, rest, nil;
  /// The type of each cell, if it has one.
  std::string_view type;
};

namespace {

constexpr std::string_view kItsNamespace = "http://www.w3.org/2005/11/its";
constexpr std::string_view kXmlLiteral = "http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral";
constexpr std::string_view kLangString = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";

bool is_white_space(std::string_view text) { return std::ranges::all_of(text, is_space); }

bool is_reserved_by_xml(const XmlName& name) {
  const std::string_view start = name.prefix.empty() ? name.local : name.prefix;
  return start.size() >= 3 && to_lower(start[0]) == 'x' &&
         equal_ignoring_case(start.substr(0, 3), "xml");
}

/// Section 6.1.4
bool may_lack_prefix(std::string_view local) {
  return local == "about" || local == "resource" || local == "ID" || local == "parseType" ||
         local == "type";
}

bool is_attribute_of_rdf_1_2(const XmlName& name) {
  if (name.namespace_iri == kItsNamespace) return name.local == "dir" || name.local == "version";
  return name.namespace_iri == rdf::kRdfNamespace &&
         (name.local == "version" || name.local == "annotation" ||
          name.local == "annotationNodeID");
}

}  // namespace

Reader::Reader(const formats::ReaderSetup& setup)
    : options_(setup.environment.options),
      sink_(setup.sink),
      reporter_(setup.environment.reporter),
      labels_(setup.labels),
      wants_prefixes_(sink_.wants_prefixes()),
      checks_location_(options_.refuses_located_vocabulary && !options_.base &&
                       setup.origin.base.starts_with("file:")),
      file_iris_(options_, setup.origin.base, reporter_),
      bases_{setup.origin.base},
      languages_(1),
      parser_(*this, std::max<size_t>(options_.large_size, 1), options_.jobs > 1) {
  open_.push_back(std::make_unique<Element>());
}

template <class Parse>
void Reader::naming_other_syntaxes(Parse parse) {
  try {
    parse();
  } catch (const Error& error) {
    if (!has_root_ && error.code() == ErrorCode::loading_document_failed)
      refuse_other_text(parser_.opening());
    throw;
  }
}

void Reader::feed(std::string_view bytes) {
  naming_other_syntaxes([&] { parser_.feed(bytes); });
}

void Reader::finish() {
  naming_other_syntaxes([&] { parser_.finish(); });
}

/// A document that lacks the RDF namespace is taken for RDF/XML only while it fits the grammar.
void Reader::refuse(std::string_view problem) const {
  if (!names_rdf_namespace_) refuse_as_other_xml(position_);
  throw syntax_error(problem, position_);
}

void Reader::drop_text(std::string_view text, Position position) {
  if (!names_rdf_namespace_) refuse_as_other_xml(position);
  reporter_.warn(Loss::stray_text, trim(text), position);
}

// The events of XML

void Reader::declare_namespace(std::string_view prefix, std::string_view iri) {
  if (!names_rdf_namespace_) names_rdf_namespace_ = iri == rdf::kRdfNamespace;
  if (!wants_prefixes_ || current().content == Content::xml_literal) return;
  // Some writers declare the same namespace on every element.
  if (latest_namespace_.second == iri && latest_namespace_.first == prefix) return;
  latest_namespace_ = {std::string(prefix), std::string(iri)};
  if (rdf::is_well_formed_iri(iri)) sink_.declare_prefix(prefix, iri);
}

void Reader::start_element(const XmlName& name, std::span<const XmlAttribute> attributes) {
  position_ = parser_.position();
  has_warned_of_text_ = false;
  if (depth_ + xml_literal_.depth() >= options_.max_depth)
    throw limit_error("the nesting depth", options_.max_depth, "maxDepth", position_);
  const Content place = current().content;
  if (place == Content::xml_literal) return xml_literal_.start_element(name, attributes);
  if (place == Content::nothing) refuse("this element is a second object of its property");
  if (place == Content::text_or_node) {
    // What was held for a literal has no place beside a node element.
    if (!is_white_space(text_)) drop_text(text_, current().position);
    if (has_datatype_) drop_attribute("rdf:datatype");
    if (has_misplaced_about_) drop_attribute("rdf:about");
    drop_property_attributes();
  }
  open_element();
  if (place == Content::skipped) return;
  if (place == Content::root) return start_root(name, attributes);
  if (has_ontology_root_ && depth_ == 2) refuse_owl_xml_child(name, position_);
  read_attributes(attributes);
  if (attributes_.has_about_each) return;
  place == Content::properties ? start_property(name) : start_node(name);
}

void Reader::open_element() {
  if (++depth_ == open_.size()) open_.push_back(std::make_unique<Element>());
  Element& element = current();
  element.content = Content::skipped;
  element.position = position_;
  element.item_count = 0;
  element.sets_base = element.sets_language = false;
}

void Reader::end_element() {
  has_warned_of_text_ = false;
  if (xml_literal_.depth() > 0) return xml_literal_.end_element();
  const Element& element = current();
  position_ = element.position;
  if (element.content == Content::text_or_node) {
    end_text_property();
  } else if (element.content == Content::collection) {
    continue_collection(depth_, Value::iri(element.list->nil));
  } else if (element.content == Content::xml_literal) {
    emit_property(depth_, {rdf::Term::literal(xml_literal_.take(), kXmlLiteral), Validity::valid});
  }
  if (element.sets_base) bases_.pop_back();
  if (element.sets_language) languages_.pop_back();
  --depth_;
}

void Reader::add_text(std::string_view text) {
  const Content place = current().content;
  if (place == Content::text_or_node) {
    text_ += text;
  } else if (place == Content::xml_literal) {
    xml_literal_.add_text(text);
  } else if (!is_white_space(text) && place != Content::skipped &&
             !std::exchange(has_warned_of_text_, true)) {
    drop_text(text, parser_.position());
  }
}

void Reader::add_comment(std::string_view text) {
  if (current().content == Content::xml_literal) xml_literal_.add_comment(text);
}

void Reader::add_instruction(std::string_view target, std::string_view data) {
  if (current().content == Content::xml_literal) xml_literal_.add_instruction(target, data);
}

void Reader::skip_external_entity(std::string_view name) {
  reporter_.warn(Loss::external_entity, name, parser_.position());
}

// Attributes

void Reader::read_attributes(std::span<const XmlAttribute> attributes) {
  attributes_ = {};
  property_attributes_.clear();
  for (const XmlAttribute& attribute : attributes) {
    if (is_reserved_by_xml(attribute.name)) {
      read_xml_attribute(attribute);
    } else {
      read_attribute(attribute.name, attribute.value);
    }
  }
}

/// Section 6.1.2 removes all such attributes, once the base and the language are taken from them.
void Reader::read_xml_attribute(const XmlAttribute& attribute) {
  const auto& [name, value] = attribute;
  if (name.namespace_iri != kXmlNamespace) {
    // A prefix such as `xmlx` can stand for a real vocabulary.
    if (!name.prefix.empty()) drop_attribute(name.qualified());
  } else if (name.local == "lang") {
    read_language(value);
  } else if (name.local == "base") {
    read_iri(value, object_);
    bases_.push_back(object_.validity == Validity::unresolved ? "" : object_.text);
    current().sets_base = true;
  }
}

/// A malformed tag such as en_US is kept, and the writer warns of it. One with other characters is
/// not, since a space or a line break could add terms to the N-Quads that it is written in.
void Reader::read_language(std::string_view tag) {
  const auto is_harmless = [](char c) { return is_alphanumeric(c) || c == '-' || c == '_'; };
  if (!std::ranges::all_of(tag, is_harmless))
    drop_attribute(concat("xml:lang='", std::exchange(tag, {}), "'"));
  const bool is_valid = tag.empty() || rdf::is_well_formed_language(tag);
  languages_.push_back({std::string(tag), is_valid ? Validity::valid : Validity::malformed});
  current().sets_language = true;
}

void Reader::read_attribute(XmlName name, std::string_view value) {
  const bool is_on_rdf_element = current().content == Content::nodes;
  if (is_attribute_of_rdf_1_2(name))
    refuse(concat(quote(name.qualified()), " is RDF 1.2, which is not supported"));
  if (is_on_rdf_element) return drop_attribute(name.qualified());
  if (name.namespace_iri.empty()) {
    if (syntax_name(name.local) == SyntaxName::none && !is_rdf_vocabulary(name.local))
      refuse(concat("the attribute ", quote(name.local), " has no namespace; give it a prefix"));
    if (!may_lack_prefix(name.local))
      reporter_.warn(Loss::missing_rdf_prefix, name.local, position_);
    name.namespace_iri = rdf::kRdfNamespace;
  }
  const auto set = [&](OptionalText& attribute) {
    if (attribute) drop_attribute(name.local);
    attribute = value;
  };
  switch (check_name(name)) {
    case SyntaxName::id: return set(attributes_.id);
    case SyntaxName::about: return set(attributes_.about);
    case SyntaxName::node_id: return set(attributes_.node_id);
    case SyntaxName::resource: return set(attributes_.resource);
    case SyntaxName::datatype: return set(attributes_.datatype);
    case SyntaxName::parse_type: return set(attributes_.parse_type);
    case SyntaxName::bag_id: return drop_attribute(name.qualified());
    case SyntaxName::about_each:
      attributes_.has_about_each = true;
      return reporter_.warn(Loss::about_each, name.qualified(), position_);
    case SyntaxName::none:
      property_attributes_.push_back({name.qualified(), {}, std::string(value)});
      return read_name(name, property_attributes_.back().predicate);
    default: refuse(concat(quote(name.qualified()), " cannot be an attribute"));
  }
}

void Reader::drop_attribute(std::string_view name) {
  reporter_.warn(Loss::stray_attribute, name, current().position);
}

void Reader::drop_property_attributes() {
  for (const PropertyAttribute& attribute : property_attributes_) drop_attribute(attribute.name);
}

inline void Reader::forbid(const OptionalText& attribute, std::string_view name,
                           std::string_view place) const {
  if (attribute) refuse(concat(name, " cannot stand ", place));
}

// Elements

/// Sections 7.2.1 and 7.2.9
void Reader::start_root(const XmlName& name, std::span<const XmlAttribute> attributes) {
  names_rdf_namespace_ = check_root(name, attributes, parser_.opening(), position_);
  has_root_ = true;
  has_ontology_root_ = is_owl_ontology(name);
  const bool is_rdf_element = name.namespace_iri == rdf::kRdfNamespace && name.local == "RDF";
  if (is_rdf_element) current().content = Content::nodes;
  read_attributes(attributes);
  if (!is_rdf_element && !attributes_.has_about_each) start_node(name);
}

/// Section 7.2.11
void Reader::start_node(const XmlName& name) {
  const SyntaxName meaning = check_name(name);
  if (meaning != SyntaxName::none && meaning != SyntaxName::description)
    refuse(concat(quote(name.qualified()), " cannot be a node element"));
  forbid(attributes_.resource, "rdf:resource", "on a node element; write rdf:about");
  forbid(attributes_.datatype, "rdf:datatype", "on a node element");
  forbid(attributes_.parse_type, "rdf:parseType", "on a node element");
  Element& element = current();
  element.content = Content::properties;
  read_subject(element.subject);
  link_to_parent(element.subject);
  if (meaning == SyntaxName::none) {
    read_name(name, object_);
    emit(element.subject, Value::iri(rdf::kType), object_);
  }
  emit_property_attributes(element.subject);
}

void Reader::read_subject(Node& subject) {
  if (attributes_.about) {
    forbid(attributes_.id, "rdf:ID", "beside rdf:about");
    forbid(attributes_.node_id, "rdf:nodeID", "beside rdf:about");
    read_iri(*attributes_.about, subject);
  } else if (attributes_.node_id) {
    forbid(attributes_.id, "rdf:ID", "beside rdf:nodeID");
    read_node_id(*attributes_.node_id, subject);
  } else if (attributes_.id) {
    read_id(*attributes_.id, subject);
  } else {
    make_blank(subject);
  }
}

/// Section 7.2.15
void Reader::link_to_parent(const Node& node) {
  if (parent().content == Content::collection) return add_to_collection(node);
  if (parent().content != Content::text_or_node) return;
  parent().content = Content::nothing;
  position_ = parent().position;
  emit_property(depth_ - 1, node);
  position_ = current().position;
}

/// Section 7.2.14
void Reader::start_property(const XmlName& name) {
  Element& element = current();
  const SyntaxName meaning = check_name(name);
  if (meaning == SyntaxName::li) {
    read_name({{}, concat('_', std::to_string(++parent().item_count)), rdf::kRdfNamespace},
              element.predicate);
  } else if (meaning == SyntaxName::none) {
    read_name(name, element.predicate);
  } else {
    refuse(concat(quote(name.qualified()), " cannot be a property element"));
  }
  element.statement.text.clear();
  if (attributes_.id) read_id(*attributes_.id, element.statement);
  if (attributes_.parse_type || attributes_.resource || attributes_.node_id) {
    forbid(attributes_.about, "rdf:about", "on a property element");
    if (attributes_.datatype) drop_attribute("rdf:datatype");
    return attributes_.parse_type ? start_parse_type(*attributes_.parse_type) : start_reference();
  }
  element.content = Content::text_or_node;
  text_.clear();
  has_misplaced_about_ = static_cast<bool>(attributes_.about);
  has_datatype_ = static_cast<bool>(attributes_.datatype);
  if (has_datatype_) read_iri(*attributes_.datatype, datatype_);
}

/// Sections 7.2.17 to 7.2.20. Collections of DAML+OIL are older than those of RDF, and have their
/// own vocabulary.
void Reader::start_parse_type(std::string_view type) {
  static constexpr ListVocabulary kRdfList{rdf::kFirst, rdf::kRest, rdf::kNil, {}};
  static constexpr ListVocabulary kDamlList{
      "http://www.daml.org/2001/03/daml+oil#first", "http://www.daml.org/2001/03/daml+oil#rest",
      "http://www.daml.org/2001/03/daml+oil#nil", "http://www.daml.org/2001/03/daml+oil#List"};
  if (type == "Triple") refuse("a triple term is RDF 1.2, which is not supported");
  forbid(attributes_.resource, "rdf:resource", "beside rdf:parseType");
  forbid(attributes_.node_id, "rdf:nodeID", "beside rdf:parseType");
  if (!property_attributes_.empty())
    refuse(concat(quote(property_attributes_[0].name), " cannot stand beside rdf:parseType"));
  Element& element = current();
  if (type == "Resource") {
    element.content = Content::properties;
    make_blank(element.subject);
    emit_property(depth_, element.subject);
  } else if (type == "Collection" || equal_ignoring_case(type, "daml:collection")) {
    element.content = Content::collection;
    element.list = type == "Collection" ? &kRdfList : &kDamlList;
  } else {
    if (type != "Literal") reporter_.warn(Loss::unknown_parse_type, type, position_);
    element.content = Content::xml_literal;
  }
}

/// Section 7.2.21, for an element that names its object.
void Reader::start_reference() {
  Element& element = current();
  element.content = Content::nothing;
  if (attributes_.resource) {
    forbid(attributes_.node_id, "rdf:nodeID", "beside rdf:resource");
    read_iri(*attributes_.resource, element.subject);
  } else {
    read_node_id(*attributes_.node_id, element.subject);
  }
  emit_property(depth_, element.subject);
  emit_property_attributes(element.subject);
}

/// Sections 7.2.16 and 7.2.21
void Reader::end_text_property() {
  Element& element = current();
  if (has_misplaced_about_)
    refuse("rdf:about cannot stand on a property element; write rdf:resource");
  if (!property_attributes_.empty()) {
    if (!is_white_space(text_))
      refuse(concat(quote(property_attributes_[0].name), " cannot stand on an element with text"));
    if (has_datatype_) drop_attribute("rdf:datatype");
    make_blank(element.subject);
    emit_property(depth_, element.subject);
    return emit_property_attributes(element.subject);
  }
  const std::string& language = languages_.back().tag;
  if (!has_datatype_ || (datatype_.text == kLangString && !language.empty()))
    return emit_property(depth_, text_in_language(text_));
  if (element.sets_language && !language.empty()) {
    reporter_.hint(Hint::ignored_language,
                   concat("xml:lang=", quote(language),
                          " has no effect beside rdf:datatype; remove one of them"),
                   position_);
  }
  // An empty datatype would be taken for a plain string.
  if (datatype_.text.empty()) return reporter_.warn(Loss::relative_iri, "", position_);
  emit_property(depth_, {rdf::Term::literal(text_, rdf::unless_xsd_string(datatype_.text)),
                         datatype_.validity});
}

/// Section 7.2.19
void Reader::add_to_collection(const Node& item) {
  Element& collection = parent();
  make_blank(object_);
  continue_collection(depth_ - 1, object_);
  collection.subject = object_;
  ++collection.item_count;
  if (!collection.list->type.empty())
    emit(collection.subject, Value::iri(rdf::kType), Value::iri(collection.list->type));
  emit(collection.subject, Value::iri(collection.list->first), item);
}

/// Links a new cell, or the empty list, to what came before in the collection at that depth.
void Reader::continue_collection(size_t depth, const Value& rest) {
  const Element& collection = *open_[depth];
  if (collection.item_count == 0) return emit_property(depth, rest);
  emit(collection.subject, Value::iri(collection.list->rest), rest);
}

// Terms

inline SyntaxName Reader::check_name(const XmlName& name) {
  if (name.namespace_iri.empty()) {
    refuse(concat("the element ", quote(name.local),
                  R"( has no namespace; for markup in a text, write rdf:parseType="Literal")"));
  }
  if (name.namespace_iri != rdf::kRdfNamespace) return SyntaxName::none;
  const SyntaxName meaning = syntax_name(name.local);
  if (meaning == SyntaxName::none && reporter_.wants_hints() && !is_rdf_vocabulary(name.local)) {
    reporter_.mute(Hint::unknown_term, concat(rdf::kRdfNamespace, name.local));
    reporter_.hint(Hint::unknown_rdf_name,
                   concat(quote(concat("rdf:", name.local)),
                          " is not in the RDF vocabulary; check its spelling and its prefix"),
                   position_);
  }
  return meaning;
}

void Reader::read_name(const XmlName& name, Node& node) {
  node.kind = rdf::TermKind::iri;
  node.text.assign(name.namespace_iri).append(name.local);
  node.validity = rdf::is_well_formed_iri(node.text) ? Validity::valid : Validity::malformed;
  if (node.validity != Validity::valid && options_.lenient) repair(std::string(node.text), node);
}

/// Section 5.3. Resolving removes dot segments even from an absolute IRI.
void Reader::read_iri(std::string_view reference, Node& node) {
  node.kind = rdf::TermKind::iri;
  node.validity = Validity::valid;
  if (rdf::is_well_formed_iri(reference) && !may_have_dot_segment(reference)) {
    node.text = reference;
    return;
  }
  const std::string_view meant = options_.lenient ? trim(reference) : reference;
  node.text = rdf::resolve_iri(meant, rdf::is_absolute(meant) ? meant : bases_.back());
  if (!rdf::is_absolute(meant)) file_iris_.check(meant, node.text, position_);
  if (!rdf::is_absolute(node.text)) {
    node.validity = Validity::unresolved;
  } else if (meant != reference || !rdf::is_well_formed_iri(node.text)) {
    node.validity = Validity::malformed;
    if (options_.lenient) repair(reference, node);
  }
}

void Reader::repair(std::string_view written, Node& node) {
  std::string repaired = rdf::encode_illegal_iri_characters(trim(node.text));
  if (!rdf::is_well_formed_iri(repaired)) return;
  reporter_.warn(Loss::repaired_iri, written, position_);
  node.text = std::move(repaired);
  node.validity = Validity::valid;
}

/// Section 5.4
void Reader::read_id(std::string_view id, Node& node) {
  if (!is_ncname(id))
    refuse(concat("the rdf:ID ", quote(id), " is no XML name; write rdf:about with a # in front"));
  read_iri(concat('#', id), node);
  const std::string key = concat(bases_.back(), '#', id);
  if (!ids_.find(std::string_view(key))) {
    ids_.add(id_memory_, id_memory_.copy(key), true);
  } else if (options_.lenient) {
    reporter_.warn(Loss::repeated_id, id, position_);
  } else {
    refuse(concat("the rdf:ID ", quote(id), " is used twice", lenient_advice("accepts this")));
  }
}

void Reader::read_node_id(std::string_view label, Node& node) {
  if (!is_ncname(label)) refuse(concat("the rdf:nodeID ", quote(label), " is no XML name"));
  const Arena::Scope memory(arena_);
  node.kind = rdf::TermKind::blank;
  node.validity = Validity::valid;
  node.text = labels_.for_written(label, arena_, position_);
}

void Reader::make_blank(Node& node) {
  const Arena::Scope memory(arena_);
  node.kind = rdf::TermKind::blank;
  node.validity = Validity::valid;
  node.text = labels_.fresh(arena_);
}

Reader::Value Reader::text_in_language(std::string_view text) const {
  return {rdf::Term::literal(text, {}, languages_.back().tag), languages_.back().validity};
}

// Statements

void Reader::emit_property_attributes(const Node& subject) {
  for (const PropertyAttribute& attribute : property_attributes_) {
    if (attribute.predicate.text == rdf::kType) {
      read_iri(attribute.value, object_);
      emit(subject, attribute.predicate, object_);
    } else {
      emit(subject, attribute.predicate, text_in_language(attribute.value));
    }
  }
}

/// Gives the statement of the property element at that depth, and reifies it by section 7.3.
void Reader::emit_property(size_t depth, const Value& object) {
  const Element& property = *open_[depth];
  const Node& subject = open_[depth - 1]->subject;
  emit(subject, property.predicate, object);
  if (property.statement.text.empty()) return;
  const auto describe = [&](std::string_view local, const Value& value) {
    emit(property.statement, Value::iri(concat(rdf::kRdfNamespace, local)), value);
  };
  describe("type", Value::iri(concat(rdf::kRdfNamespace, "Statement")));
  describe("subject", subject);
  describe("predicate", property.predicate);
  describe("object", object);
}

void Reader::emit(const Value& subject, const Value& predicate, const Value& object) {
  const Validity validity = std::max({subject.validity, predicate.validity, object.validity});
  if (validity == Validity::unresolved) {
    const rdf::Term& term = (subject.validity == validity ? subject : object).term;
    return reporter_.warn(Loss::relative_iri, term.is_iri() ? term.text : term.datatype, position_);
  }
  if (checks_location_) {
    const bool is_type = object.term.is_iri() && predicate.term.text == rdf::kType;
    const std::string_view type = is_type ? object.term.text : object.term.datatype;
    if (type.starts_with("file:")) reporter_.warn(Loss::located_vocabulary, type, position_);
  }
  const rdf::Quad quad{subject.term, predicate.term, object.term,
                       nullptr,      position_,      validity != Validity::valid};
  if (quad.is_unchecked && reporter_.is_strict()) rdf::check_statement(quad, reporter_);
  sink_.add(quad);
}

}  // namespace rjl::rdfxml
