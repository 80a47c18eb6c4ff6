#include "core/formats/rdfxml/canonical_xml.h"

namespace rjl::rdfxml {

void CanonicalXml::start_element(const XmlName& name, std::span<const XmlAttribute> attributes) {
  const OpenElement& element =
      open_.emplace_back(OpenElement{name.qualified(), declarations_.size()});
  text_.append("<").append(element.name);
  declare_if_new(name);
  for (const XmlAttribute& attribute : attributes) {
    if (!attribute.name.prefix.empty()) declare_if_new(attribute.name);
  }
  const auto own = std::span(declarations_).subspan(element.inherited_count);
  std::ranges::sort(own, {}, &Declaration::prefix);
  for (const auto& [prefix, iri] : own)
    add_attribute(prefix.empty() ? "xmlns" : concat("xmlns:", prefix), iri);
  std::vector<XmlAttribute> sorted(attributes.begin(), attributes.end());
  std::ranges::sort(sorted, {}, [](const XmlAttribute& attribute) {
    return std::pair(attribute.name.namespace_iri, attribute.name.local);
  });
  for (const XmlAttribute& attribute : sorted)
    add_attribute(attribute.name.qualified(), attribute.value);
  text_ += '>';
}

void CanonicalXml::declare_if_new(const XmlName& name) {
  if (name.prefix == "xml") return;
  const auto nearest =
      std::find_if(declarations_.rbegin(), declarations_.rend(),
                   [&](const Declaration& declared) { return declared.prefix == name.prefix; });
  const std::string_view iri = nearest == declarations_.rend() ? std::string_view() : nearest->iri;
  if (iri != name.namespace_iri)
    declarations_.push_back({std::string(name.prefix), std::string(name.namespace_iri)});
}

void CanonicalXml::add_attribute(std::string_view name, std::string_view value) {
  text_.append(" ").append(name).append("=\"");
  escape(value, kIsEscapedInAttribute, [this](std::string_view piece) { text_ += piece; });
  text_ += '"';
}

void CanonicalXml::end_element() {
  text_.append("</").append(open_.back().name).append(">");
  declarations_.resize(open_.back().inherited_count);
  open_.pop_back();
}

void CanonicalXml::add_text(std::string_view text) {
  escape(text, kIsEscapedInText, [this](std::string_view piece) { text_ += piece; });
}

void CanonicalXml::add_comment(std::string_view text) { text_ += concat("<!--", text, "-->"); }

void CanonicalXml::add_instruction(std::string_view target, std::string_view data) {
  text_ += concat("<?", target, data.empty() ? "" : " ", data, "?>");
}

}  // namespace rjl::rdfxml
