#pragma once

#include <optional>
#include <string>

#include "core/base/reporter.h"
#include "core/jsonld/context/context.h"

// IRIs that are valid, but probably not what their author meant.
namespace rjl::jsonld {

/// A hint that has not been given yet.
struct Doubt {
  Hint hint;
  /// The prefix or the namespace at fault.
  std::string cause;
  std::string detail;

  void report(Reporter& reporter, Position position) const {
    reporter.hint_once_for(cause, hint, detail, position);
  }
};

/// What an IRI is used as. A key, a type or a datatype is *vocabulary*.
enum class IriUse { identifier, vocabulary };

/// A quick test that lets most IRIs pass without a call of doubt_about_iri().
inline bool is_beyond_doubt(const Context& context, std::string_view iri) {
  return (iri.starts_with("http") || iri.starts_with("urn:") || iri.starts_with("_:")) &&
         !context.has_open_prefixes();
}

/// `iri` is what `written` has expanded to.
std::optional<Doubt> doubt_about_iri(const Context& context, std::string_view written,
                                     std::string_view iri, IriUse use);
std::optional<Doubt> doubt_about_vocabulary(std::string_view iri);
/// For a term as it is defined, whether or not anything uses it.
std::optional<Doubt> doubt_about_term(const Context& context, std::string_view name,
                                      const TermDefinition& term);

/// Whether a name that is appended to the IRI would run on from its last word.
inline bool is_open_namespace(std::string_view iri) {
  return !iri.empty() && is_alphanumeric(iri.back());
}

}  // namespace rjl::jsonld
