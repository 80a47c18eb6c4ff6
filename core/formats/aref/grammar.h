#pragma once

#include <optional>
#include <string_view>

#include "core/base/text.h"

// The shapes of aREF strings, which reading recognises and writing must avoid.
// https://gbv.github.io/aREF/aREF.html
namespace rjl::aref {

struct PrefixedName {
  std::string_view prefix;
  char separator;
  std::string_view local;
  /// RDF::aREF allows a full stop in the local name; the specification does not.
  bool has_full_stop;
};

bool is_prefix(std::string_view text);
bool is_local_name(std::string_view text);
/// A local name that cannot be taken for a prefixed one.
bool is_bare_name(std::string_view text);
bool is_language_tag(std::string_view text);
bool is_blank_label(std::string_view text);
/// Starts with a lower-case scheme and a colon.
bool is_iri_like(std::string_view text);

/// `x_y` or `x:y`.
std::optional<PrefixedName> as_prefixed_name(std::string_view text);

/// The text between `<` and `>`, unless the whole looks like markup and not like an IRI.
OptionalText as_explicit_iri(std::string_view text);

/// The text after the last `@`, if that is a language tag or is empty.
OptionalText language_suffix(std::string_view text);

}  // namespace rjl::aref
