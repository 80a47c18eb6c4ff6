#pragma once

#include <memory>
#include <optional>

#include "core/base/text_map.h"
#include "core/jsonld/model/keyword.h"
#include "core/load/loader.h"
#include "core/rdf/prefixes.h"

namespace rjl::jsonld {

/// The value of an @context entry, with the document that holds it.
struct LocalContext {
  const json::Value* value = nullptr;
  /// Null if the value is in the input document itself.
  const load::Document* source = nullptr;

  explicit operator bool() const { return value != nullptr; }
};

/// Whether `source` is a document that was loaded from a URL, and not the input or a copy of part
/// of it.
inline bool is_elsewhere(const load::Document* source) { return source && !source->url.empty(); }

struct TermDefinition {
  /// Absent where the term is mapped to null.
  OptionalText iri;
  /// The type mapping: an IRI, or the name of `type_keyword`.
  OptionalText type;
  OptionalText language;
  OptionalText index;
  OptionalText nest;
  LocalContext scoped;
  KeywordSet containers;
  /// The length of the chain of other terms on which this definition depends.
  uint32_t chain = 0;
  Keyword keyword = Keyword::absent;
  Keyword type_keyword = Keyword::absent;
  std::optional<Direction> direction;
  bool has_language = false;
  bool is_reverse = false;
  bool is_prefix = false;
  /// Whether the definition says `"@prefix": false`.
  bool refuses_prefix = false;
  bool is_protected = false;
  /// Whether the definition is a plain string.
  bool is_simple = false;

  bool has_container(Keyword container) const { return containers.has(container); }
};

/// Stands in for the definition of a key that has none.
inline constexpr TermDefinition kNoDefinition;

struct ExpandedIri {
  /// Absent if the text expands to null.
  OptionalText text;
  Keyword keyword = Keyword::absent;
};

struct ContextPrefix {
  rdf::Prefix prefix;
  /// Whether the prefix is declared in a loaded document, and not in the input.
  bool is_remote;
};

/// What a key means in a context.
struct Key {
  enum class Meaning : uint8_t { property, keyword, mapped_to_null, reserved, undefined };

  HashedText iri;
  const TermDefinition* term;
  Keyword keyword;
  Meaning meaning;
  /// Whether the key's IRI or datatype deserves a hint, or may come from the location of a file.
  bool needs_check;
};

/// An active context. Each one is a *layer*: it holds only the terms of one context definition, and
/// looks up the others in its ancestors. Its meaning never changes once it is built, but it caches
/// lookups, so only one thread may use it at a time.
class Context : public std::enable_shared_from_this<Context> {
 public:
  explicit Context(bool is_1_0) : is_1_0_(is_1_0) {}
  Context(const Context& parent, const load::Document* source);
  ~Context();

  const TermDefinition* find(const HashedText& term) const {
    for (const Context* layer = this; layer; layer = layer->below_) {
      if (const auto* found = layer->terms_.find(term)) return *found;
    }
    return nullptr;
  }

  const TermDefinition& definition_of(const HashedText& term) const {
    const TermDefinition* found = find(term);
    return found ? *found : kNoDefinition;
  }

  /// Calls `visit(term, definition)` for every term in force, in no fixed order.
  template <class Visit>
  void for_each_term(Visit visit) const {
    for (const Context* layer = this; layer; layer = layer->below_) {
      for (const auto& [term, definition] : layer->terms_) {
        if (definition && find(term) == definition) visit(term, *definition);
      }
    }
  }

  /// The terms that this layer holds. A null definition hides the term in the layers below.
  const TextMap<const TermDefinition*>& own_terms() const { return terms_; }
  /// The next layer in which find() looks, or null. There are few such layers.
  const Context* below() const { return below_; }
  /// The context that this one was made from and keeps alive, or null.
  const Context* parent() const { return parent_.get(); }

  /// IRI expansion of a node's identifier. New text goes into `arena`.
  ExpandedIri expand_id(std::string_view text, std::string_view document_base, Arena& arena) const;
  /// IRI expansion of a key or a type: relative to the vocabulary or, if there is none and
  /// `document_base` is given, to the base.
  ExpandedIri expand_name(const HashedText& text, OptionalText document_base, Arena& arena) const;

  /// What a key means here. The result is cached in the context or, if that cache is full, put in
  /// `arena`.
  const Key& resolve_key(const HashedText& key, Arena& arena) const {
    const Key* const* known = keys_.find(key);
    return known ? **known : resolve_new_key(key, arena);
  }

  /// The base IRI in force, or empty text if there is none.
  std::string_view base(std::string_view document_base) const {
    return base_ ? *base_ : document_base;
  }
  OptionalText vocabulary() const { return vocabulary_; }
  OptionalText language() const { return language_; }
  OptionalText language_for(const TermDefinition& term) const {
    return term.has_language ? term.language : language_;
  }
  Direction direction() const { return direction_; }
  Direction direction_for(const TermDefinition& term) const {
    return term.direction.value_or(direction_);
  }
  /// The context that a nested node reverts to. Null if this context propagates.
  const Context* previous() const { return previous_; }
  bool has_protected_terms() const { return protected_count_ > 0; }
  bool has_scoped_contexts() const { return has_scoped_contexts_; }
  /// Whether a prefix or @vocab may have an IRI that ends with a letter or a digit.
  bool has_open_prefixes() const { return has_open_prefixes_; }
  bool has_open_vocabulary() const { return has_open_vocabulary_; }
  bool has_own_base() const { return static_cast<bool>(base_); }
  /// Whether a relative @vocab, @base or prefix was resolved against the document's base.
  bool depends_on_document_base() const { return depends_on_document_base_; }
  bool is_1_0() const { return is_1_0_; }

  /// The prefixes that this layer declares. Its @vocab is included, under the empty name.
  std::span<const ContextPrefix> own_prefixes() const { return own_prefixes_.span(); }
  size_t own_bytes() const { return sizeof(Context) + arena_.bytes_held(); }

 private:
  friend class ContextBuilder;

  bool is_reserved(std::string_view text) const { return !is_1_0_ && has_keyword_form(text); }
  std::optional<ExpandedIri> expand_keyword_form(std::string_view text) const;
  OptionalText expand_prefixed(std::string_view text, Arena& arena) const;
  std::string_view resolve(std::string_view text, std::string_view document_base,
                           Arena& arena) const;
  const Key& resolve_new_key(const HashedText& key, Arena& arena) const;
  void shorten_lookup_chain();

  std::shared_ptr<const Context> parent_;
  std::shared_ptr<const load::Document> source_;
  std::shared_ptr<const load::Document> imported_;
  mutable Arena arena_;
  /// A null definition hides an ancestor's definition of the term.
  TextMap<const TermDefinition*> terms_;
  /// The cache of resolve_key().
  mutable TextMap<const Key*> keys_;
  mutable size_t key_bytes_ = 0;
  ArenaVector<ContextPrefix> own_prefixes_;
  /// The next layer in which find() looks. It skips ancestors that have no terms, and those whose
  /// terms have been copied into this layer.
  const Context* below_ = nullptr;
  const Context* previous_ = nullptr;
  size_t layers_ = 1;
  size_t protected_count_ = 0;
  /// Absent while the document's base applies, so that documents with different bases can share
  /// a context.
  OptionalText base_;
  OptionalText vocabulary_;
  OptionalText language_;
  Direction direction_ = Direction::none;
  bool has_scoped_contexts_ = false;
  bool has_open_prefixes_ = false;
  bool has_open_vocabulary_ = false;
  bool depends_on_document_base_ = false;
  bool is_1_0_;
};

}  // namespace rjl::jsonld
