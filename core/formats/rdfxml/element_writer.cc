// https://www.w3.org/TR/rdf-syntax-grammar/#section-Serialising
#include "core/formats/rdfxml/element_writer.h"

#include "core/base/hash.h"
#include "core/formats/rdfxml/canonical_xml.h"
#include "core/formats/rdfxml/names.h"
#include "core/rdf/iri.h"
#include "core/rdf/prefixes.h"
#include "core/rdf/statement_check.h"

namespace rjl::rdfxml {
namespace {

constexpr size_t kHeldOutputSize = size_t{256} * 1024;
constexpr size_t kMostNamespaces = 1000;
/// The prefix of every namespace beyond that number.
constexpr std::string_view kSparePrefix = "ns0";

inline bool is_xml_text(std::string_view text) {
  const auto is_control = [](auto c) {
    return ((c & -32) == 0) & (c != '\t') & (c != '\n') & (c != '\r');
  };
  const auto is_suspect = [&](auto c) {
    return is_control(c) | (c == static_cast<signed char>(0xef));
  };
  return !has_byte(text, is_suspect) ||
         (!has_byte(text, is_control) && !contains(text, "\ufffe") && !contains(text, "\uffff"));
}

/// Whether a namespace may have a prefix of our choice. Those of XML and RDF are reserved, and so
/// is any that starts like that of RDF.
bool is_free_namespace(std::string_view iri) {
  return !iri.starts_with(rdf::kRdfNamespace) && iri != "http://www.w3.org/2000/xmlns/" &&
         iri != kXmlNamespace;
}

/// Whether the label is an XML name as it is. The others get an `x` in front, so these have none.
bool is_kept_label(std::string_view label) {
  const auto is_other = [](auto c) {
    return ((c < '0') | (c > '9')) & (((c | ' ') < 'a') | ((c | ' ') > 'z'));
  };
  return !label.empty() && is_letter(label[0]) && label[0] != 'x' && !has_byte(label, is_other);
}

bool is_free_prefix(std::string_view name) {
  return is_ncname(name) && name != kSparePrefix && !lower_case(name).starts_with("xml") &&
         !rdf::is_read_as_boolean(name);
}

/// The longest end of the IRI that is an XML name. It starts within a percent escape only if no
/// shorter name is left, since some readers refuse such a namespace.
std::string_view local_name_of(std::string_view iri) {
  size_t start = iri.size();
  bool splits_escape = false;
  for (size_t at = 0; at < iri.size();) {
    const auto [code, length] = utf8::decode(iri.substr(at));
    if (!is_ncname_character(code)) {
      start = iri.size();
    } else if (is_ncname_start(code) && (start == iri.size() || splits_escape)) {
      start = at;
      splits_escape = at >= 2 && contains(iri.substr(at - 2, 2), '%');
    }
    at += std::max(length, 1U);
  }
  return iri.substr(start);
}

std::string_view well_known_prefix_for(std::string_view iri) {
  for (const auto table : {rdf::common_prefixes(), rdf::other_well_known_prefixes()}) {
    const auto found = std::ranges::find(table, iri, &rdf::Prefix::iri);
    if (found != table.end()) return found->name;
  }
  return {};
}

std::string attribute_text(std::string_view name, std::string_view value) {
  std::string text = concat(name, "=\"");
  escape(value, kIsEscapedInAttribute, [&](std::string_view piece) { text += piece; });
  return text += '"';
}

std::string declaration_of(std::string_view prefix, std::string_view iri) {
  return attribute_text(concat(prefix.empty() ? "xmlns" : "xmlns:", prefix), iri);
}

}  // namespace

ElementWriter::ElementWriter(const formats::WriterSetup& setup)
    : reporter_(setup.environment.reporter),
      output_(setup.output),
      body_(
          [this](std::string_view text) {
            write_root();
            output_.write(text);
          },
          kHeldOutputSize) {
  const Options& options = setup.environment.options;
  bind("rdf", rdf::kRdfNamespace);
  const rdf::PrefixChoice given(options);
  for (const auto& [name, iri] : given.declared()) declare_prefix(name, iri);
  if (const std::string_view base = rdf::output_base_of(options); is_xml_text(base)) base_ = base;
  // Raptor drops the query of an xml:base, and gives it a path if it has none.
  const rdf::IriParts parts = rdf::split_iri(base_);
  if (!parts.query && !parts.path.empty())
    site_ = std::string_view(base_).substr(0, base_.size() - parts.path.size());
}

// What RDF/XML can hold

/// The text that keeps the statement out of RDF/XML, if there is any.
inline OptionalText ElementWriter::obstacle_in(const rdf::Quad& quad) {
  const auto fits = [](const rdf::Term& term) {
    return term.is_blank() ||
           ((term.is_literal() || rdf::is_absolute(term.text)) && is_xml_text(term.text));
  };
  if (!fits(quad.subject)) return quad.subject.text;
  if (!fits(quad.object)) return quad.object.text;
  if (!quad.predicate.is_iri() || !can_name_element(quad.predicate.text))
    return quad.predicate.text;
  const std::string_view datatype = quad.object.datatype;
  if (!datatype.empty() && (!rdf::is_absolute(datatype) || !is_xml_text(datatype))) return datatype;
  const std::string_view language = quad.object.language;
  if (!language.empty() && !rdf::is_well_formed_language(rdf::split_direction(language).language))
    return language;
  return {};
}

std::optional<rdf::Term> ElementWriter::admit(const rdf::Quad& quad) {
  if (const OptionalText obstacle = obstacle_in(quad)) {
    reporter_.warn(Loss::not_in_rdfxml, *obstacle, quad.position);
    return {};
  }
  rdf::Term object = quad.object;
  object.language = rdf::split_direction(object.language).language;
  if (object.language.size() != quad.object.language.size())
    reporter_.warn(Loss::direction_in_rdfxml, object.text, quad.position);
  for (const std::string_view iri : {quad.subject.is_iri() ? quad.subject.text : "",
                                     object.is_iri() ? object.text : object.datatype}) {
    // Readers resolve these even if they are absolute.
    if (may_have_dot_segment(iri) && rdf::resolve_iri(iri, iri) != iri)
      reporter_.warn(Loss::unreadable_iri, iri, quad.position);
  }
  if (quad.graph) rdf::without_graph_name(quad, reporter_);
  return object;
}

// Names

void ElementWriter::declare_prefix(std::string_view name, std::string_view iri) {
  if ((name.empty() || is_free_prefix(name)) && rdf::is_well_formed_iri(iri) &&
      utf8::is_valid(iri) && is_xml_text(iri) && is_free_namespace(iri))
    bind(name, iri);
}

/// Returns false if the prefix or the namespace is bound already, or there are too many.
bool ElementWriter::bind(std::string_view prefix, std::string_view iri) {
  if (namespaces_.size() >= kMostNamespaces || prefixes_.contains(prefix)) return false;
  const auto [place, is_new] =
      namespaces_.emplace(iri, Namespace{std::string(prefix), !has_written_root_});
  if (is_new) prefixes_.emplace(prefix);
  return is_new;
}

ElementWriter::Namespace ElementWriter::namespace_for(std::string_view iri) {
  if (const auto found = namespaces_.find(iri); found != namespaces_.end()) return found->second;
  if (namespaces_.size() >= kMostNamespaces) return {std::string(kSparePrefix), false};
  std::string stem(well_known_prefix_for(iri));
  if (stem.empty()) stem = rdf::prefix_for(iri);
  if (!is_free_prefix(stem)) stem = "ns";
  std::string prefix = stem;
  for (size_t number = 2; !bind(prefix, iri); ++number) prefix = stem + std::to_string(number);
  return {prefix, !has_written_root_};
}

/// The result is valid until the next call.
const ElementWriter::ElementName& ElementWriter::name_for(std::string_view iri) {
  ElementName& name = names_[hash_text(iri) % names_.size()];
  if (name.iri == iri) return name;
  name = {std::string(iri), {}, {}};
  const std::string_view local = local_name_of(iri);
  const std::string_view namespace_iri = iri.substr(0, iri.size() - local.size());
  const bool is_allowed = namespace_iri == rdf::kRdfNamespace
                              ? syntax_name(local) == SyntaxName::none
                              : is_free_namespace(namespace_iri);
  if (local.empty() || !is_allowed || !rdf::is_well_formed_iri(iri) || !is_xml_text(iri))
    return name;
  const Namespace bound = namespace_for(namespace_iri);
  name.start = name.qualified = XmlName{bound.prefix, local, {}}.qualified();
  if (!bound.is_on_root) name.start += concat(' ', declaration_of(bound.prefix, namespace_iri));
  return name;
}

// Elements

void ElementWriter::write_root() {
  if (std::exchange(has_written_root_, true)) return;
  std::map<std::string_view, std::string_view> by_prefix;
  for (const auto& [iri, bound] : namespaces_) by_prefix[bound.prefix] = iri;
  by_prefix.erase("rdf");
  // That of RDF comes first, since programs that guess a syntax look only at the start.
  output_.write("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<rdf:RDF ",
                declaration_of("rdf", rdf::kRdfNamespace));
  for (const auto& [prefix, iri] : by_prefix)
    output_.write("\n         ", declaration_of(prefix, iri));
  if (!base_.empty()) output_.write("\n         ", attribute_text("xml:base", base_));
  output_.write(">\n");
}

inline void ElementWriter::begin_tag(std::string_view start) {
  if (std::exchange(is_in_tag_, false)) body_.write(">\n");
  for (size_t level = 0; level < open_.size(); ++level) body_.write("  ");
  body_.write("  <", start);
}

void ElementWriter::begin_element(const ElementName& name) {
  begin_tag(name.start);
  open_.push_back(name.qualified);
  is_in_tag_ = true;
}

/// `start` ends with the opening quotation mark.
inline void ElementWriter::write_attribute(std::string_view start, std::string_view value) {
  if (!has_byte(value, kIsEscapedInAttribute)) return body_.write(start, value, "\"");
  body_.write(start);
  escape(value, kIsEscapedInAttribute, [this](std::string_view piece) { body_.write(piece); });
  body_.put('"');
}

void ElementWriter::write_resource(std::string_view start_for_iri, const rdf::Term& resource) {
  if (resource.is_iri()) {
    if (site_.empty() || !resource.text.starts_with(site_))
      return write_attribute(start_for_iri, resource.text);
    const std::string reference = rdf::relative_iri(resource.text, base_);
    // As in Turtle, a reference neither climbs nor starts with its query.
    const bool is_clear = !reference.starts_with("../") && !reference.starts_with('?');
    return write_attribute(start_for_iri, is_clear ? reference : resource.text);
  }
  if (is_kept_label(resource.text)) return body_.write(" rdf:nodeID=\"", resource.text, "\"");
  const Arena::Scope memory(arena_);
  body_.write(" rdf:nodeID=\"", labels_.for_written(resource.text, arena_, {}), "\"");
}

void ElementWriter::begin_node(const rdf::Term* subject, std::string_view type) {
  static const ElementName kDescription{{}, "rdf:Description", "rdf:Description"};
  begin_element(type.empty() ? kDescription : name_for(type));
  if (subject) write_resource(" rdf:about=\"", *subject);
}

void ElementWriter::begin_property(std::string_view predicate) {
  begin_element(name_for(predicate));
}

void ElementWriter::begin_collection(std::string_view predicate) {
  begin_property(predicate);
  body_.write(" rdf:parseType=\"Collection\"");
}

void ElementWriter::end_element() {
  if (std::exchange(is_in_tag_, false)) {
    body_.write("/>\n");
  } else {
    for (size_t level = 0; level < open_.size(); ++level) body_.write("  ");
    body_.write("</", open_.back(), ">\n");
  }
  open_.pop_back();
}

/// An rdf:XMLLiteral is escaped like any other text. As markup it need not be well-formed, and
/// would be read back in canonical form.
void ElementWriter::write_property(std::string_view predicate, const rdf::Term& object) {
  const ElementName& name = name_for(predicate);
  begin_tag(name.start);
  if (!object.is_literal()) {
    write_resource(" rdf:resource=\"", object);
    return body_.write("/>\n");
  }
  if (!object.language.empty()) body_.write(" xml:lang=\"", object.language, "\"");
  if (!object.datatype.empty()) write_attribute(" rdf:datatype=\"", object.datatype);
  if (!has_byte(object.text, kIsEscapedInText))
    return body_.write(">", object.text, "</", name.qualified, ">\n");
  body_.put('>');
  escape(object.text, kIsEscapedInText, [this](std::string_view piece) { body_.write(piece); });
  body_.write("</", name.qualified, ">\n");
}

void ElementWriter::finish() {
  body_.write("</rdf:RDF>\n");
  body_.flush();
  output_.flush();
}

}  // namespace rjl::rdfxml
