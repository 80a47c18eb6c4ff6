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

  Name compact_property(const HashedText& iri, Purpose purpose);
  /// Relative to the vocabulary, as types are.
  std::string_view compact_name(std::string_view iri);
  std::string_view compact_id(std::string_view iri);
  const Name& alias(Keyword keyword) const { return aliases_[static_cast<size_t>(keyword)]; }

  /// The prefixes that have been written, with "" for the vocabulary.
  const std::set<std::string_view>& prefixes_used() const { return prefixes_used_; }

 private:
  Name without_term(const HashedText& iri, bool has_value);
  OptionalText relative_to_vocabulary(std::string_view iri);
  OptionalText with_prefix(std::string_view iri, bool has_value, Arena& arena);
  void refuse_if_like_compact_iri(std::string_view iri) const;

  std::shared_ptr<const Context> context_;
  std::string_view base_;
  Arena& arena_;
  Arena own_arena_;
  TermSelector selector_;
  rdf::NamespaceIndex prefixes_;
  std::array<Name, kKeywordCount> aliases_;
  /// For IRIs without a value, and with one.
  std::array<TextMap<Name>, 2> remembered_;
  std::set<std::string_view> prefixes_used_;
};

}  // namespace rjl::jsonld
