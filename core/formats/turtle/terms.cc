#include "core/formats/turtle/terms.h"

#include "core/formats/turtle/lexer.h"
#include "core/rdf/iri.h"
#include "core/rdf/name_characters.h"
#include "core/rdf/term_serialization.h"
#include "core/rdf/vocabulary.h"

namespace rjl::turtle {
namespace {

/// The grammar allows more, with escapes, but older readers do not, and a whole IRI reads better.
bool is_plain_local_name(std::string_view text) {
  return rdf::name_length(text, rdf::is_name_start) == text.size();
}

/// Readers disagree on references to a base without an authority or a path, such as a URN.
std::string site_of(const Base& base) {
  const rdf::IriParts parts = rdf::split_iri(base.iri);
  if (!base.shortens_iris || !parts.authority || parts.path.empty()) return {};
  return concat(*parts.scheme, "://", *parts.authority, "/");
}

void write_long_string(Output& output, std::string_view text) {
  output.write(R"(""")");
  for (; contains(text, '\n'); text = after(text, '\n')) {
    rdf::write_escaped_string(output, before(text, '\n'));
    output.put('\n');
  }
  rdf::write_escaped_string(output, text);
  output.write(R"(""")");
}

}  // namespace

/// A declared default prefix is not replaced by a well-known name for its namespace.
std::vector<rdf::Prefix> usable_prefixes(const rdf::PrefixChoice& choice,
                                         const rdf::PrefixChoice::Test& is_wanted) {
  const std::vector<rdf::Prefix> declared = choice.declared();
  const auto unnamed = std::ranges::find(declared, "", &rdf::Prefix::name);
  return choice.choose([&](const rdf::Prefix& offer) {
    if (!is_wanted(offer) || rdf::name_length(offer.name, rdf::is_name_letter) != offer.name.size())
      return false;
    return unnamed == declared.end() || offer.iri != unnamed->iri ||
           std::ranges::any_of(declared, [&](const rdf::Prefix& prefix) {
             return prefix.name == offer.name && prefix.iri == offer.iri;
           });
  });
}

const rdf::Prefix* best_prefix(const rdf::NamespaceIndex& namespaces, std::string_view iri) {
  const rdf::Prefix* best = nullptr;
  namespaces.for_each_match(iri, [&](const rdf::Prefix& prefix) {
    if (!best && is_plain_local_name(iri.substr(prefix.iri.size()))) best = &prefix;
  });
  return best;
}

IriWriter::IriWriter(Base base) : base_(std::move(base)), site_(site_of(base_)) {}

bool IriWriter::write_base_directive(Output& output) const {
  if (base_.is_declared) output.write("@base <", base_.iri, "> .\n");
  return base_.is_declared;
}

void IriWriter::write_directive(Output& output, const rdf::Prefix& prefix) const {
  output.write("@prefix ", prefix.name, ": ");
  // Relative IRIs without a base are for a document that can be moved, namespaces and all.
  base_.is_declared ? rdf::write_iri(output, prefix.iri) : write(output, prefix.iri, nullptr);
  output.write(" .\n");
}

void IriWriter::write(Output& output, std::string_view iri, const rdf::Prefix* prefix) const {
  if (prefix) return output.write(prefix->name, ":", iri.substr(prefix->iri.size()));
  if (site_.empty() || !iri.starts_with(site_)) return rdf::write_iri(output, iri);
  const std::string reference = rdf::relative_iri(iri, base_.iri);
  // Raptor resolves a reference that starts with its query against the folder of the base.
  const bool is_clear = !reference.starts_with("../") && !reference.starts_with('?');
  rdf::write_iri(output, is_clear ? reference : iri);
}

bool can_be_bare(const rdf::Term& literal) {
  if (literal.datatype.empty()) return false;
  if (literal.datatype == rdf::kXsdBoolean)
    return literal.text == "true" || literal.text == "false";
  const Number number = number_at(literal.text);
  return number.length == literal.text.size() && number.datatype == literal.datatype;
}

bool write_up_to_datatype(Output& output, const rdf::Term& literal) {
  if (can_be_bare(literal)) {
    output.write(literal.text);
    return false;
  }
  contains(literal.text, '\n') ? write_long_string(output, literal.text)
                               : rdf::write_string(output, literal.text);
  if (!literal.language.empty()) {
    output.write("@", literal.language);
    return false;
  }
  if (!literal.datatype.empty()) output.write("^^");
  return !literal.datatype.empty();
}

}  // namespace rjl::turtle
