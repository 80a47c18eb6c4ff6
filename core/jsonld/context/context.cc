// https://www.w3.org/TR/json-ld11-api/#iri-expansion
#include "core/jsonld/context/context.h"

#include "core/jsonld/context/iri_hints.h"
#include "core/rdf/iri.h"

namespace rjl::jsonld {
namespace {

Key::Meaning meaning_of(const ExpandedIri& expanded, bool is_defined) {
  if (expanded.keyword != Keyword::absent) return Key::Meaning::keyword;
  if (!expanded.text) return is_defined ? Key::Meaning::mapped_to_null : Key::Meaning::reserved;
  return contains(*expanded.text, ':') ? Key::Meaning::property : Key::Meaning::undefined;
}

bool needs_check(const Context& context, std::string_view key, std::string_view iri) {
  if (needs_no_hint(context, iri)) return false;
  return (context.depends_on_document_base() && iri.starts_with("file:")) ||
         hint_for_iri(context, key, iri, IriUse::vocabulary);
}

}  // namespace

Context::Context(const Context& parent, const load::Document* source)
    : parent_(parent.shared_from_this()),
      source_(source ? source->shared_from_this() : nullptr),
      previous_(parent.previous_),
      is_1_0_(parent.is_1_0_) {}

Context::~Context() {
  // Releases the ancestors in a loop, since a long chain of destructors could exhaust the stack.
  std::shared_ptr<const Context> ancestor = std::move(parent_);
  while (ancestor.use_count() == 1) ancestor = std::shared_ptr(ancestor->parent_);
}

/// Keeps the number of layers that find() searches small, however many contexts were applied. Once
/// the chain is long, this layer copies the terms of the layer below and skips it, for as long as
/// that layer is at most twice its size. The layers thus grow geometrically downwards, so their
/// number is logarithmic.
void Context::shorten_lookup_chain() {
  constexpr size_t kShortChain = 8;
  while (below_ && below_->layers_ >= kShortChain && below_->terms_.size() <= 2 * terms_.size()) {
    for (const auto& [term, definition] : below_->terms_) {
      if (!terms_.find(term)) terms_.add(arena_, term, definition);
    }
    below_ = below_->below_;
  }
  layers_ = below_ ? below_->layers_ + 1 : 1;
}

// Steps 1 and 2
std::optional<ExpandedIri> Context::expand_keyword_form(std::string_view text) const {
  if (const Keyword keyword = keyword_named(text); keyword != Keyword::absent) {
    return ExpandedIri{name_of(keyword), keyword};
  }
  if (is_reserved(text)) return ExpandedIri{};
  return std::nullopt;
}

// Step 6
inline OptionalText Context::expand_prefixed(std::string_view text, Arena& arena) const {
  const std::string_view scheme = rdf::scheme_of(text);
  const size_t colon = scheme.empty() ? text.find(':') : scheme.size();
  if (colon == 0 || colon == std::string_view::npos) return {};
  const std::string_view prefix = text.substr(0, colon);
  const std::string_view suffix = text.substr(colon + 1);
  if (prefix == "_") return text;
  const TermDefinition* term = suffix.starts_with("//") ? nullptr : find(prefix);
  if (term && term->iri && (term->is_prefix || is_1_0_)) return arena.join(*term->iri, suffix);
  return scheme.empty() ? OptionalText() : text;
}

// Step 8
std::string_view Context::resolve(std::string_view text, std::string_view document_base,
                                  Arena& arena) const {
  return arena.copy(rdf::resolve_iri(text, base(document_base)));
}

ExpandedIri Context::expand_id(std::string_view text, std::string_view document_base,
                               Arena& arena) const {
  if (const OptionalText iri = expand_prefixed(text, arena)) return {iri};
  if (const auto special = expand_keyword_form(text)) return *special;
  const TermDefinition& term = definition_of(text);
  if (term.keyword != Keyword::absent && !is_1_0_) return {term.iri, term.keyword};  // Step 4
  return {resolve(text, document_base, arena)};
}

ExpandedIri Context::expand_name(const HashedText& text, OptionalText document_base,
                                 Arena& arena) const {
  if (text.text().starts_with('@')) {
    if (const auto special = expand_keyword_form(text.text())) return *special;
  }
  if (const TermDefinition* term = find(text)) return {term->iri, term->keyword};  // Steps 4 and 5
  if (const OptionalText iri = expand_prefixed(text.text(), arena)) return {iri};
  if (vocabulary_) return {arena.join(*vocabulary_, text.text())};  // Step 7
  return {document_base ? resolve(text.text(), *document_base, arena) : text.text()};
}

const Key& Context::resolve_new_key(const HashedText& key, Arena& arena) const {
  constexpr size_t kMostBytesOfKeys = size_t{256} * 1024;
  const bool is_remembered = key_bytes_ + key.text().size() < kMostBytesOfKeys;
  Arena& home = is_remembered ? arena_ : arena;
  const HashedText name = home.copy(key.text());
  const ExpandedIri expanded = expand_name(name, {}, home);
  const TermDefinition* term = find(name);
  const Key& resolved = home.make<Key>(Key{
      *expanded.text, term ? term : &kNoDefinition, expanded.keyword, meaning_of(expanded, term),
      needs_check(*this, name.text(), *expanded.text) ||
          (term && term->type && needs_check(*this, name.text(), *term->type))});
  if (is_remembered) {
    keys_.add(arena_, name, &resolved);
    key_bytes_ += sizeof(Key) + name.text().size() + expanded.text->size();
  }
  return resolved;
}

}  // namespace rjl::jsonld
