#pragma once

#include <map>
#include <string>

#include "core/jsonld/context/context.h"
#include "core/jsonld/model/element.h"
#include "core/rdf/prefixes.h"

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
  /// Whether a term with a set container will do for a list.
  bool takes_set_for_list = false;
};

/// The inverse context: the terms for each IRI, and the prefixes for each namespace. Like a
/// Context, it is a layer that holds only its own terms, so all contexts share the layers below
/// them.
class TermSelector {
 public:
  /// `below` is the selector of context.below(), or null if there is no such layer.
  TermSelector(const Context& context, const TermSelector* below, Arena& arena);

  bool has_terms_for(const HashedText& iri) const;
  /// False if no term is typed xsd:string.
  bool may_have_string_terms() const { return may_have_string_terms_; }
  /// The best term that suits the purpose and for which `accepts` returns true, or null. `accepts`
  /// is called only for a term that would be the best so far, so the last term it accepts is the
  /// result.
  const Name* select(const HashedText& iri, const Purpose& purpose, NameTest accepts) const;
  const Name* select(const HashedText& iri) const {
    return select(iri, {}, [](const Name& name) { return !name.term->is_reverse; });
  }

  /// Calls `is_settled(prefix)` for the prefixes whose namespace the IRI starts with. The names of
  /// one namespace in one layer come shortest first, and end when the call returns true.
  template <class Visit>
  void for_each_prefix(std::string_view iri, Visit is_settled) const {
    for (const TermSelector* layer = this; layer; layer = layer->below_) {
      layer->namespaces_.for_each_match(iri, [&](const Namespace& match) {
        try_in_turn(*layer, match.names, [&](const Name& name) {
          return is_settled(rdf::Prefix{name.text.text(), match.iri});
        });
      });
    }
  }

 private:
  struct Candidate {
    Name name;
    /// The term's keys in the type map and the language map. A key is empty if the term has none.
    std::string_view type_key = {};
    std::string_view language_key = {};
  };
  using Candidates = std::span<const Candidate>;

  struct Namespace {
    std::string_view iri;
    Candidates names;
  };

  class Search;

  static Candidate candidate_for(const Name& name, Arena& arena);
  static void sort_candidates(ArenaVector<Candidate>& candidates, Arena& arena);
  static std::vector<Namespace> namespaces_of(const Context& context, Arena& arena);

  /// Drops the first of the `owner`'s candidates, as long as a layer above it redefines them.
  Candidates skip_hidden(const TermSelector& owner, Candidates candidates) const {
    return &owner == this ? candidates : skip_hidden_below(owner, candidates);
  }
  Candidates skip_hidden_below(const TermSelector& owner, Candidates candidates) const;

  /// Offers equally suitable terms of the layer `owner` to `is_settled`, until that returns true.
  /// It gives up after many refusals, which bounds the time for one value. That is safe, since an
  /// IRI can be written without a term.
  template <class Visit>
  void try_in_turn(const TermSelector& owner, Candidates candidates, Visit is_settled) const {
    constexpr size_t kMostTries = 32;
    for (size_t tries = 0; tries < kMostTries; ++tries) {
      candidates = skip_hidden(owner, candidates);
      if (candidates.empty() || is_settled(candidates.front().name)) return;
      candidates = candidates.subspan(1);
    }
  }

  const Context& context_;
  const TermSelector* below_;
  std::string default_language_;
  /// See sort_candidates() for their order.
  TextMap<ArenaVector<Candidate>> terms_;
  rdf::BasicNamespaceIndex<Namespace> namespaces_;
  /// The results of skip_hidden() that took many steps, by the start and size of its argument.
  mutable std::map<std::pair<const Candidate*, size_t>, Candidates> long_skips_;
  bool may_have_string_terms_;
};

}  // namespace rjl::jsonld
