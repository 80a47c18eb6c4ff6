#pragma once

#include <set>

#include "core/jsonld/compact/term_selection.h"
#include "core/rdf/namespace_index.h"

namespace rjl::jsonld {

/// Shortens IRIs and keywords under one context.
class IriCompactor {
 public:
  /// Identifiers are made relative to `document_base`, or to the context's own base, only if a
  /// document base is passed. New text that is not remembered goes into `arena`.
  IriCompactor(const Context& context, OptionalText document_base, Arena& arena);

  const Context& context() const { return *context_; }

  bool has_terms_for(const HashedText& iri) const { return selector_.has_terms_for(iri); }
  /// Step 4. Null if no term fits; see TermSelector::select().
  const Name* term_for(const HashedText& iri, Purpose purpose, NameTest accepts);

  // Each of these is absent where a term of the context would make the IRI read as something else.
  /// Steps 5 to 9. The result may still be a term, if one is spelled like an IRI.
  std::optional<Name> without_term(const HashedText& iri, bool has_value);
  /// Relative to the vocabulary, as types are.
  OptionalText compact_name(std::string_view iri);
  OptionalText compact_id(std::string_view iri);

  /// Step 9: whether the IRI's scheme is a prefix here.
  bool is_like_compact_iri(std::string_view iri) const;

  const Name& alias(Keyword keyword) const { return aliases_[static_cast<size_t>(keyword)]; }

  /// The prefixes that have been written, with "" for the vocabulary.
  const std::set<std::string_view>& prefixes_used() const { return prefixes_used_; }

 private:
  OptionalText relative_to_vocabulary(std::string_view iri);
  void note_use(std::string_view prefix);
  OptionalText with_prefix(std::string_view iri, bool has_value, Arena& arena);

  std::shared_ptr<const Context> context_;
  std::string_view base_;
  /// Only an IRI that starts with this can be made relative.
  std::string_view base_root_;
  Arena& arena_;
  Arena own_arena_;
  TermSelector selector_;
  rdf::NamespaceIndex prefixes_;
  std::array<Name, kKeywordCount> aliases_;
  /// For IRIs without a value, and with one.
  std::array<TextMap<Name>, 2> remembered_;
  std::set<std::string_view> prefixes_used_;
  const char* last_used_ = nullptr;
};

}  // namespace rjl::jsonld
