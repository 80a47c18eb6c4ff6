#include "core/jsonld/context/iri_hints.h"

#include "core/rdf/iri.h"

namespace rjl::jsonld {
namespace {

/// Prefixes that people write, but that our writers do not choose.
constexpr rdf::Prefix kOtherUsualPrefixes[] = {
    {"dcmitype", "http://purl.org/dc/dcmitype/"},
    {"dcterms", "http://purl.org/dc/terms/"},
    {"dctype", "http://purl.org/dc/dcmitype/"},
    {"dqv", "http://www.w3.org/ns/dqv#"},
    {"geosparql", "http://www.opengis.net/ont/geosparql#"},
    {"gsp", "http://www.opengis.net/ont/geosparql#"},
    {"locn", "http://www.w3.org/ns/locn#"},
    {"obo", "http://purl.obolibrary.org/obo/"},
    {"pav", "http://purl.org/pav/"},
    {"qudt", "http://qudt.org/schema/qudt/"},
    {"ssn", "http://www.w3.org/ns/ssn/"},
    {"xs", "http://www.w3.org/2001/XMLSchema#"},
};

/// Schemes in use whose names are also those of prefixes or of common terms.
bool is_real_scheme(std::string_view scheme) {
  constexpr std::string_view kSchemes[] = {"about",  "acct", "ark",  "blob", "cid",  "data", "did",
                                           "doi",    "file", "geo",  "info", "isbn", "issn", "jar",
                                           "mailto", "mid",  "news", "ni",   "pkg",  "sip",  "sms",
                                           "tag",    "tel",  "urn",  "uuid", "xmpp"};
  return std::ranges::any_of(
      kSchemes, [&](std::string_view real) { return equal_ignoring_case(real, scheme); });
}

template <class Test>
const rdf::Prefix* find_usual_prefix(Test test) {
  for (const auto prefixes : {rdf::common_prefixes(), rdf::other_well_known_prefixes(),
                              std::span<const rdf::Prefix>(kOtherUsualPrefixes)}) {
    const auto found = std::ranges::find_if(prefixes, test);
    if (found != prefixes.end()) return &*found;
  }
  return nullptr;
}

/// The namespace that `iri` would be with one more character, if that can be told. Otherwise empty.
std::string completed(std::string_view iri) {
  const rdf::Prefix* known = find_usual_prefix([&](const rdf::Prefix& prefix) {
    return prefix.iri.size() == iri.size() + 1 && prefix.iri.starts_with(iri);
  });
  if (known) return std::string(known->iri);
  const rdf::IriParts parts = rdf::split_iri(iri);
  const bool is_only_host =
      parts.authority && parts.path.empty() && !parts.query && !parts.fragment;
  return is_only_host ? concat(iri, "/") : "";
}

IriHint open_namespace(std::string_view what, std::string_view iri) {
  const std::string whole = completed(iri);
  return {Hint::open_namespace, std::string(iri),
          concat(what, " is ", quote(iri), ", which lacks a final / or #; write ",
                 whole.empty() ? concat(quote(concat(iri, "/")), " or ", quote(concat(iri, "#")))
                               : quote(whole))};
}

IriHint open_prefix(std::string_view name, std::string_view iri) {
  return open_namespace(concat("the prefix ", quote(name)), iri);
}

/// Whether a term that has the name of an IRI's scheme was meant as a prefix. In an identifier such
/// as `sha256:5e88`, that is often chance, so the term must look like a namespace and not like a
/// property.
bool is_meant_as_prefix(std::string_view name, const TermDefinition& term, IriUse use) {
  if (!term.iri || term.keyword != Keyword::absent || term.refuses_prefix) return false;
  if (!is_open_namespace(*term.iri) || !completed(*term.iri).empty()) return true;
  if (is_real_scheme(name) || term.type || term.is_reverse || !term.containers.empty())
    return false;
  const std::string last_word = lower_case(term.iri->substr(term.iri->find_last_of("/#:") + 1));
  return use == IriUse::vocabulary || !contains(last_word, lower_case(name));
}

IriHint not_a_prefix(std::string_view name, std::string_view name_space, std::string_view iri) {
  if (!completed(name_space).empty()) return open_prefix(name, name_space);
  return {
      Hint::not_a_prefix, std::string(name),
      concat(quote(iri), " is taken as a whole IRI, since the term ", quote(name),
             " is no prefix; ", is_open_namespace(name_space) ? "end its IRI with / or #, or " : "",
             R"(define it as {"@id": )", quote(name_space), R"(, "@prefix": true})")};
}

/// The part before the colon, if the text has the form of a compact IRI.
std::string_view would_be_prefix(std::string_view text) {
  const std::string_view prefix = before(text, ':');
  const bool is_compact = prefix.size() < text.size() && !after(text, ':').starts_with("//");
  return is_compact ? prefix : std::string_view();
}

std::optional<IriHint> hint_for_scheme(const Context& context, std::string_view iri, IriUse use) {
  const std::string_view name = would_be_prefix(iri);
  if (name.empty()) return std::nullopt;
  const TermDefinition* term = context.find(name);
  if (term && !term->is_prefix && !context.is_1_0()) {
    if (!is_meant_as_prefix(name, *term, use)) return std::nullopt;
    return not_a_prefix(name, *term->iri, iri);
  }
  const rdf::Prefix* usual =
      find_usual_prefix([&](const rdf::Prefix& prefix) { return prefix.name == name; });
  if (!usual || is_real_scheme(name) || (term && !term->iri)) return std::nullopt;
  return IriHint{
      Hint::undeclared_prefix, std::string(name),
      concat(quote(iri), " is taken as a whole IRI, since its prefix is not declared; add ",
             quote(name), ": ", quote(usual->iri), " to ",
             term ? "the context that uses it" : "@context")};
}

/// A namespace such as `.../wiki/Q` or `.../articles/PMC` is meant to be followed directly by a
/// number.
std::optional<IriHint> hint_for_prefix(const Context& context, std::string_view written,
                                       std::string_view iri) {
  const std::string_view name = would_be_prefix(written);
  const OptionalText name_space = context.definition_of(name).iri;
  const std::string_view rest = after(written, ':');
  if (!name_space || !is_open_namespace(*name_space) || rest.empty() || !is_alphanumeric(rest[0]) ||
      iri != concat(*name_space, rest))
    return std::nullopt;
  if ((is_digit(rest[0]) || is_upper(name_space->back())) && completed(*name_space).empty())
    return std::nullopt;
  return open_prefix(name, *name_space);
}

}  // namespace

std::optional<IriHint> hint_for_iri(const Context& context, std::string_view written,
                                    std::string_view iri, IriUse use) {
  if (auto hint = hint_for_scheme(context, iri, use)) return hint;
  return context.has_open_prefixes() ? hint_for_prefix(context, written, iri) : std::nullopt;
}

std::optional<IriHint> hint_for_vocabulary(std::string_view iri) {
  return is_open_namespace(iri) ? std::optional(open_namespace("@vocab", iri)) : std::nullopt;
}

std::optional<IriHint> hint_for_term(const Context& context, std::string_view name,
                                     const TermDefinition& term) {
  for (const OptionalText iri : {term.iri, term.type}) {
    if (auto hint = hint_for_scheme(context, *iri, IriUse::vocabulary)) return hint;
  }
  const bool lacks_end =
      is_open_namespace(*term.iri) && (term.is_simple || term.is_prefix) &&
      find_usual_prefix([&](const rdf::Prefix& prefix) { return prefix.name == name; }) &&
      !completed(*term.iri).empty();
  return lacks_end ? std::optional(open_prefix(name, *term.iri)) : std::nullopt;
}

}  // namespace rjl::jsonld
