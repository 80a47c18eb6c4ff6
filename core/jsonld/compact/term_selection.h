#pragma once

#include <array>
#include <string>

#include "core/jsonld/context/context.h"
#include "core/jsonld/model/element.h"

namespace rjl::jsonld {

/// A key of compacted output.
struct Name {
  HashedText text;
  const TermDefinition* term = &kNoDefinition;
};

/// What a term is wanted for.
struct Purpose {
  /// Null for a type, a keyword, or a property without values.
  const Element* value = nullptr;
  bool is_reverse = false;
  /// The value is a node whose identifier compacts to a term.
  bool names_a_term = false;
  /// A term of type @json can hold one value, and a list container one list.
  bool has_other_values = false;
  bool follows_a_list = false;
};

/// The inverse context: the terms for each IRI, best first.
class TermSelector {
 public:
  TermSelector(const Context& context, Arena& arena);

  bool has_terms_for(const HashedText& iri) const { return terms_.find(iri) != nullptr; }
  /// Null if no term fits.
  const Name* select(const HashedText& iri, const Purpose& purpose) const;

 private:
  bool can_hold(const TermDefinition& term, const Purpose& purpose) const;

  struct Candidate {
    Name name;
    /// Its entries in the type map and the language map; empty where it has none.
    std::string_view type_key;
    std::array<std::string_view, 2> language_keys;
  };

  const Context& context_;
  std::string default_language_;
  TextMap<ArenaVector<Candidate>> terms_;
};

}  // namespace rjl::jsonld
