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

using NameTest = FunctionRef<bool(const Name&)>;

/// What a term is wanted for.
struct Purpose {
  /// Null for a type, a keyword, or a property without values.
  const Element* value = nullptr;
  bool is_reverse = false;
  /// Whether the value is a node whose identifier compacts to a term.
  bool names_a_term = false;
  /// Whether a term typed @vocab will do for nodes without an identifier, and for a list of nodes.
  bool takes_vocab_term = false;
};

/// The inverse context: the terms for each IRI, best first.
class TermSelector {
 public:
  TermSelector(const Context& context, Arena& arena);

  bool has_terms_for(const HashedText& iri) const { return terms_.find(iri) != nullptr; }
  /// Whether any term is typed xsd:string.
  bool has_string_terms() const { return has_string_terms_; }
  /// The best term that suits the purpose and for which `accepts` returns true, or null. `accepts`
  /// is called only for a term that would be the best so far, so the last term it accepts is the
  /// result.
  const Name* select(const HashedText& iri, const Purpose& purpose, NameTest accepts) const;
  const Name* select(const HashedText& iri) const {
    return select(iri, {}, [](const Name& name) { return !name.term->is_reverse; });
  }

 private:
  struct Candidate {
    Name name;
    /// The term's keys in the type map and the language map. A key is empty if the term has none.
    std::string_view type_key;
    std::array<std::string_view, 2> language_keys;
  };

  const Context& context_;
  std::string default_language_;
  TextMap<ArenaVector<Candidate>> terms_;
  bool has_string_terms_ = false;
};

}  // namespace rjl::jsonld
