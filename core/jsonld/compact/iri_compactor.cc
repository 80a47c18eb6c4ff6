// https://www.w3.org/TR/json-ld11-api/#iri-compaction
#include "core/jsonld/compact/iri_compactor.h"

#include "core/jsonld/model/refusal.h"
#include "core/rdf/iri.h"

namespace rjl::jsonld {
namespace {

std::vector<rdf::Prefix> prefixes_of(const Context& context) {
  std::vector<rdf::Prefix> prefixes;
  context.for_each_term([&](const HashedText& name, const TermDefinition& term) {
    const bool is_old_prefix = context.is_1_0() && term.is_simple &&
                               term.keyword == Keyword::absent && !contains(name.text(), ':');
    if (term.iri && (term.is_prefix || is_old_prefix) && name.text() != "_")
      prefixes.push_back({name.text(), *term.iri});
  });
  return prefixes;
}

}  // namespace

IriCompactor::IriCompactor(const Context& context, OptionalText document_base, Arena& arena)
    : context_(context.shared_from_this()),
      base_(document_base ? context.base(*document_base) : std::string_view()),
      arena_(arena),
      selector_(context, own_arena_),
      prefixes_(prefixes_of(context)) {
  for (size_t i = 0; i < kKeywordCount; ++i) {
    const HashedText keyword = name_of(static_cast<Keyword>(i));
    const Name* alias = selector_.select(keyword, {});
    aliases_[i] = alias ? *alias : Name{keyword};
  }
}

Name IriCompactor::compact_property(const HashedText& iri, Purpose purpose) {
  if (selector_.has_terms_for(iri)) {  // 4
    if (const Node* node = purpose.value ? purpose.value->as<Node>() : nullptr; node && node->id) {
      purpose.names_a_term = selector_.select(*node->id, {}) != nullptr;  // 4.16.1
    }
    if (const Name* name = selector_.select(iri, purpose)) {
      if (name->term->is_prefix || context_->is_1_0()) prefixes_used_.insert(name->text.text());
      return *name;
    }
  }
  return without_term(iri, purpose.value != nullptr);
}

std::string_view IriCompactor::compact_name(std::string_view iri) {
  return compact_property(iri, {}).text.text();
}

// 5 to 9
Name IriCompactor::without_term(const HashedText& iri, bool has_value) {
  constexpr size_t kMostRemembered = 4096;
  TextMap<Name>& remembered = remembered_[has_value];
  if (const Name* name = remembered.find(iri)) return *name;
  const bool is_remembered = remembered.size() < kMostRemembered;
  Arena& home = is_remembered ? own_arena_ : arena_;
  const std::string_view whole = home.copy(iri.text());
  OptionalText text = relative_to_vocabulary(whole);
  if (!text) text = with_prefix(whole, has_value, home);
  if (!text) refuse_if_like_compact_iri(whole);
  const HashedText key = text ? *text : whole;
  const Name name{key, &context_->definition_of(key)};
  return is_remembered ? remembered.add(own_arena_, whole, name) : name;
}

// 5
OptionalText IriCompactor::relative_to_vocabulary(std::string_view iri) {
  const OptionalText vocabulary = context_->vocabulary();
  if (!vocabulary || iri.size() <= vocabulary->size() || !iri.starts_with(*vocabulary)) return {};
  const std::string_view suffix = iri.substr(vocabulary->size());
  // A suffix such as `a:b` or `@id` would be read as something else.
  if (context_->find(suffix) || contains(suffix, ':') || suffix.starts_with('@')) return {};
  prefixes_used_.insert("");
  return suffix;
}

// 6 to 8
OptionalText IriCompactor::with_prefix(std::string_view iri, bool has_value, Arena& arena) {
  OptionalText best;
  std::string_view best_prefix;
  prefixes_.for_each_match(iri, [&](const rdf::Prefix& prefix) {
    const std::string_view suffix = iri.substr(prefix.iri.size());
    if (suffix.empty() || suffix.starts_with("//")) return;
    const std::string_view candidate = arena.join(prefix.name, ":", suffix);
    if (best && !is_shorter_or_less(candidate, *best)) return;
    const TermDefinition* term = context_->find(candidate);
    if (term && (has_value || term->iri != iri)) return;
    best = candidate;
    best_prefix = prefix.name;
  });
  if (best) prefixes_used_.insert(best_prefix);
  return best;
}

// 9
void IriCompactor::refuse_if_like_compact_iri(std::string_view iri) const {
  const std::string_view scheme = rdf::scheme_of(iri);
  if (scheme.empty() || after(iri, ':').starts_with("//") ||
      !context_->definition_of(scheme).is_prefix)
    return;
  refuse(ErrorCode::iri_confused_with_prefix, json::Value::string(iri),
         concat("it would be read as a compact IRI; rename the prefix ", quote(scheme)));
}

std::string_view IriCompactor::compact_id(std::string_view iri) {
  if (const OptionalText compact = with_prefix(iri, false, arena_)) return *compact;
  refuse_if_like_compact_iri(iri);
  if (base_.empty()) return iri;
  const std::string relative = rdf::relative_iri(iri, base_);  // 10
  const bool reads_as_keyword =
      relative != iri &&
      (has_keyword_form(relative) ||
       context_->definition_of(std::string_view(relative)).keyword != Keyword::absent);
  return arena_.join(reads_as_keyword ? "./" : "", relative);
}

}  // namespace rjl::jsonld
