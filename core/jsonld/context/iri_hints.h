#pragma once

#include <optional>
#include <string>

#include "core/base/reporter.h"
#include "core/jsonld/context/context.h"

// These functions find IRIs that are valid, but probably not what their author meant.
namespace rjl::jsonld {

/// A hint about an IRI, which has not been reported yet.
struct IriHint {
  Hint kind;
  /// The prefix or the namespace at fault.
  std::string cause;
  std::string detail;
  /// Such a hint is given only if a key or a type uses the vocabulary mapping.
  bool is_about_vocabulary = false;

  void report(Reporter& reporter, Position position) const {
    reporter.hint_once_for(cause, kind, detail, position);
  }
};

/// What an IRI is used as. A key, a type or a datatype is *vocabulary*.
enum class IriUse { identifier, vocabulary };

/// A quick test that lets most IRIs pass without a call of hint_for_iri().
inline bool needs_no_hint(const Context& context, std::string_view iri) {
  return (iri.starts_with("http") || iri.starts_with("urn:") || iri.starts_with("_:")) &&
         !context.has_open_prefixes();
}

/// Returns the hint that an IRI deserves, if any. `iri` is what `written` has expanded to.
std::optional<IriHint> hint_for_iri(const Context& context, std::string_view written,
                                    std::string_view iri, IriUse use);
std::optional<IriHint> hint_for_vocabulary(std::string_view iri);
/// Checks the definition of a term, whether or not anything uses the term.
std::optional<IriHint> hint_for_term(const Context& context, std::string_view name,
                                     const TermDefinition& term);

/// Whether the IRI ends in a letter or a digit, so that no delimiter would precede a local name.
inline bool is_open_namespace(std::string_view iri) {
  return !iri.empty() && is_alphanumeric(iri.back());
}

}  // namespace rjl::jsonld
