// https://www.w3.org/TR/json-ld11-api/#iri-compaction
#include "core/jsonld/compact/iri_compactor.h"

#include "core/rdf/iri.h"

namespace rjl::jsonld {
namespace {

/// The scheme and the authority.
std::string_view root_of(std::string_view iri) {
  return {iri.data(), rdf::split_iri(iri).path.data()};
}

}  // namespace

IriCompactor::IriCompactor(const Context& context, const IriCompactor* below,
                           OptionalText document_base, const NearMisses& near_misses, Arena& arena)
    : context_(context.shared_from_this()),
      base_(document_base ? context.base(*document_base) : std::string_view()),
      base_root_(root_of(base_)),
      near_misses_(near_misses),
      arena_(arena),
      selector_(context, below ? &below->selector_ : nullptr, own_arena_) {
  for (size_t i = 0; i < kKeywordCount; ++i) {
    const HashedText keyword = name_of(static_cast<Keyword>(i));
    const Name* alias = selector_.select(keyword);
    aliases_[i] = alias ? *alias : Name{keyword};
  }
}

void IriCompactor::note_use(std::string_view prefix) {
  if (std::exchange(last_used_, prefix.data()) != prefix.data()) prefixes_used_.insert(prefix);
}

const Name* IriCompactor::term_for(const HashedText& iri, Purpose purpose, NameTest accepts) {
  if (const Node* node = purpose.value ? purpose.value->as<Node>() : nullptr; node && node->id)
    purpose.names_a_term = selector_.select(*node->id) != nullptr;  // Step 4.16.1
  const Name* name = selector_.select(iri, purpose, accepts);
  if (name && (name->term->is_prefix || context_->is_1_0())) note_use(name->text.text());
  return name;
}

OptionalText IriCompactor::compact_name(std::string_view iri) {
  const HashedText key = iri;
  if (const Name* name = term_for(key, {}, [](const Name& name) { return !name.term->is_reverse; }))
    return name->text.text();
  const std::optional<Name> name = without_term(key, false);
  if (!name || (name->term != &kNoDefinition && name->term->iri != iri)) return {};
  return name->text.text();
}

std::optional<Name> IriCompactor::without_term(const HashedText& iri, bool has_value) {
  constexpr size_t kMostRemembered = 4096;
  TextMap<Name>& remembered = remembered_[has_value];
  if (const Name* name = remembered.find(iri)) return *name;
  const bool is_remembered = remembered.size() < kMostRemembered;
  Arena& home = is_remembered ? own_arena_ : arena_;
  const std::string_view whole = home.copy(iri.text());
  OptionalText text = relative_to_vocabulary(whole);
  if (!text) text = with_prefix(whole, has_value, home);
  if (!text && is_like_compact_iri(whole)) return std::nullopt;
  if (!text && near_misses_.reporter) hint_if_near_miss(whole);
  const HashedText key = text ? *text : whole;
  const Name name{key, &context_->definition_of(key)};
  return is_remembered ? remembered.add(own_arena_, whole, name) : name;
}

void IriCompactor::hint_if_near_miss(std::string_view iri) const {
  const std::string_view scheme = rdf::scheme_of(iri);
  Reporter& reporter = *near_misses_.reporter;
  if ((scheme != "http" && scheme != "https") || !reporter.wants_hints() || has_terms_for(iri))
    return;
  const std::string_view other_scheme = scheme == "http" ? "https" : "http";
  const std::string other = concat(other_scheme, iri.substr(scheme.size()));
  std::string_view name_space;
  selector_.for_each_prefix(other, [&](const rdf::Prefix& prefix) {
    if (name_space.empty() || prefix.iri.size() < name_space.size()) name_space = prefix.iri;
    return true;
  });
  if (name_space.empty() && other.starts_with(*context_->vocabulary()))
    name_space = *context_->vocabulary();
  if (name_space.empty() && has_terms_for(std::string_view(other)))
    name_space = std::string_view(other).substr(0, other.find_last_of("/#") + 1);
  if (name_space.size() <= other_scheme.size() + std::size("://")) return;
  reporter.hint_once_for(
      name_space, Hint::other_scheme,
      concat(printable(iri), " is written whole, since the context has ", printable(name_space),
             "; give it ", scheme, printable(name_space.substr(other_scheme.size())),
             " in place of that, or change the data"),
      near_misses_.position);
}

// Step 5
OptionalText IriCompactor::relative_to_vocabulary(std::string_view iri) {
  const OptionalText vocabulary = context_->vocabulary();
  if (!vocabulary || iri.size() <= vocabulary->size() || !iri.starts_with(*vocabulary)) return {};
  const std::string_view suffix = iri.substr(vocabulary->size());
  // A suffix such as `a:b` or `@id` would be read as something else.
  if (context_->find(suffix) || contains(suffix, ':') || suffix.starts_with('@')) return {};
  note_use("");
  return suffix;
}

// Steps 6 to 8
OptionalText IriCompactor::with_prefix(std::string_view iri, bool has_value, Arena& arena) {
  OptionalText best;
  std::string_view best_prefix;
  selector_.for_each_prefix(iri, [&](const rdf::Prefix& prefix) {
    const std::string_view suffix = iri.substr(prefix.iri.size());
    if (suffix.empty() || suffix.starts_with("//")) return true;
    if (best && prefix.name.size() + suffix.size() >= best->size()) return true;
    const std::string_view candidate = arena.join(prefix.name, ":", suffix);
    if (best && !is_shorter_or_less(candidate, *best)) return true;
    const TermDefinition* term = context_->find(candidate);
    if (term && (has_value || term->iri != iri)) return false;
    best = candidate;
    best_prefix = prefix.name;
    return true;
  });
  if (best) note_use(best_prefix);
  return best;
}

bool IriCompactor::is_like_compact_iri(std::string_view iri) const {
  const std::string_view scheme = rdf::scheme_of(iri);
  if (scheme.empty() || iri.substr(scheme.size() + 1).starts_with("//")) return false;
  const TermDefinition& term = context_->definition_of(scheme);
  return term.iri && (term.is_prefix || context_->is_1_0());
}

OptionalText IriCompactor::compact_id(std::string_view iri) {
  if (const OptionalText compact = with_prefix(iri, false, arena_)) return compact;
  if (is_like_compact_iri(iri)) return {};
  if (base_.empty() || !iri.starts_with(base_root_)) return iri;
  const std::string relative = rdf::relative_iri(iri, base_);  // Step 10
  const bool reads_as_keyword =
      relative != iri &&
      (has_keyword_form(relative) ||
       context_->definition_of(std::string_view(relative)).keyword != Keyword::absent);
  return arena_.join(reads_as_keyword ? "./" : "", relative);
}

}  // namespace rjl::jsonld
