#pragma once

#include <array>
#include <set>

#include "core/base/reporter.h"
#include "core/jsonld/compact/term_selection.h"

namespace rjl::jsonld {

/// Where to give the hint that a context misses an IRI only by http and https.
struct NearMisses {
  /// Null for no hints.
  Reporter* reporter = nullptr;
  /// The place in the input of what is being compacted.
  Position position;
};

/// The IRI compaction algorithm for one active context: shortens IRIs and keywords to terms,
/// compact IRIs or relative IRIs. The steps are those of
/// https://www.w3.org/TR/json-ld11-api/#iri-compaction
class IriCompactor {
 public:
  /// If `document_base` is absent, no identifier is made relative. Otherwise identifiers are made
  /// relative to the context's @base, or to `document_base` if the context sets none. Results that
  /// are not cached go into `arena`. `below` is the compactor for context.below(), if there is one.
  IriCompactor(const Context& context, const IriCompactor* below, OptionalText document_base,
               const NearMisses& near_misses, Arena& arena);

  size_t own_bytes() const { return sizeof(IriCompactor) + own_arena_.bytes_held(); }
  const Context& context() const { return *context_; }

  bool has_terms_for(const HashedText& iri) const { return selector_.has_terms_for(iri); }
  bool may_have_string_terms() const { return selector_.may_have_string_terms(); }
  /// Step 4: the best term for the IRI, or null if none fits. See TermSelector::select().
  const Name* term_for(const HashedText& iri, Purpose purpose, NameTest accepts);

  // The next three functions return nothing if the IRI cannot be written safely, because a term of
  // the context would make a reader expand it to something else.
  /// Steps 5 to 9: shortens a property's IRI by the vocabulary or a prefix, or else leaves it
  /// whole. The result may happen to be a term too, such as "foaf:name"; it then carries that
  /// definition.
  std::optional<Name> without_term(const HashedText& iri, bool has_value);
  /// Compacts a type, or another IRI that a reader expands with terms and the vocabulary.
  OptionalText compact_name(std::string_view iri);
  /// Compacts the value of @id, which a reader expands with prefixes and the base only.
  OptionalText compact_id(std::string_view iri);

  /// Step 9: whether the IRI's scheme is also a prefix, so that a reader would take the IRI for a
  /// compact IRI.
  bool is_like_compact_iri(std::string_view iri) const;

  /// The term to write for a keyword, or the keyword itself if it has no alias.
  const Name& alias(Keyword keyword) const { return aliases_[static_cast<size_t>(keyword)]; }

  /// The prefixes that results have used so far. The empty name stands for the vocabulary.
  const std::set<std::string_view>& prefixes_used() const { return prefixes_used_; }

 private:
  OptionalText relative_to_vocabulary(std::string_view iri);
  void hint_if_near_miss(std::string_view iri) const;
  void note_use(std::string_view prefix);
  OptionalText with_prefix(std::string_view iri, bool has_value, Arena& arena);

  std::shared_ptr<const Context> context_;
  std::string_view base_;
  /// The scheme and authority of the base. Only an IRI that starts with them can be made relative.
  std::string_view base_root_;
  const NearMisses& near_misses_;
  Arena& arena_;
  Arena own_arena_;
  TermSelector selector_;
  std::array<Name, kKeywordCount> aliases_;
  /// The caches of without_term(), indexed by `has_value`.
  std::array<TextMap<Name>, 2> remembered_;
  std::set<std::string_view> prefixes_used_;
  /// The prefix that was noted last, so that a repeat needs no lookup in `prefixes_used_`.
  const char* last_used_ = nullptr;
};

}  // namespace rjl::jsonld
