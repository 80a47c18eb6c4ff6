#include "core/jsonld/context/iri_hints.h"

#include "core/rdf/iri.h"
#include "core/rdf/iri_advice.h"
#include "core/rdf/prefixes.h"

namespace rjl::jsonld {
namespace {

/// The namespace that `iri` would be with one more character, if that can be told. Otherwise empty.
std::string completed(std::string_view iri) {
  const rdf::Prefix* known = rdf::find_usual_prefix([&](const rdf::Prefix& prefix) {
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
  if (rdf::is_real_scheme(name) || term.type || term.is_reverse || !term.containers.empty())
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
      rdf::find_usual_prefix([&](const rdf::Prefix& prefix) { return prefix.name == name; });
  if (!usual || rdf::is_real_scheme(name) || (term && !term->iri)) return std::nullopt;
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

/// Whether a key or a type runs into a vocabulary mapping that lacks its final delimiter.
bool uses_open_vocabulary(const Context& context, std::string_view written, std::string_view iri) {
  const std::string_view vocabulary = *context.vocabulary();
  return context.has_open_vocabulary() && !contains(written, ':') && iri.starts_with(vocabulary) &&
         iri.size() > vocabulary.size() && !contains("/#", iri[vocabulary.size()]);
}

}  // namespace

std::optional<IriHint> hint_for_iri(const Context& context, std::string_view written,
                                    std::string_view iri, IriUse use) {
  if (auto hint = hint_for_scheme(context, iri, use)) return hint;
  if (use == IriUse::vocabulary && uses_open_vocabulary(context, written, iri))
    return hint_for_vocabulary(*context.vocabulary());
  return context.has_open_prefixes() ? hint_for_prefix(context, written, iri) : std::nullopt;
}

std::optional<IriHint> hint_for_vocabulary(std::string_view iri) {
  if (!is_open_namespace(iri)) return std::nullopt;
  IriHint hint = open_namespace("@vocab", iri);
  hint.is_about_vocabulary = true;
  return hint;
}

std::optional<IriHint> hint_for_term(const Context& context, std::string_view name,
                                     const TermDefinition& term) {
  for (const OptionalText iri : {term.iri, term.type}) {
    if (auto hint = hint_for_scheme(context, *iri, IriUse::vocabulary)) return hint;
  }
  const bool lacks_end =
      is_open_namespace(*term.iri) && (term.is_simple || term.is_prefix) &&
      rdf::find_usual_prefix([&](const rdf::Prefix& prefix) { return prefix.name == name; }) &&
      !completed(*term.iri).empty();
  return lacks_end ? std::optional(open_prefix(name, *term.iri)) : std::nullopt;
}

}  // namespace rjl::jsonld
