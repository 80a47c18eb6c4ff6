// https://www.w3.org/TR/json-ld11-api/#context-processing-algorithm, for one context definition
#include "core/jsonld/context/context_builder.h"

#include "core/json/number.h"
#include "core/jsonld/model/refusal.h"
#include "core/load/location.h"
#include "core/rdf/iri.h"

namespace rjl::jsonld {
namespace {

constexpr KeywordSet kSettings{Keyword::base,     Keyword::direction, Keyword::import,
                               Keyword::language, Keyword::propagate, Keyword::protected_,
                               Keyword::version,  Keyword::vocab};

}  // namespace

Error context_memory_error(const Options& options, Position position) {
  return limit_error("the memory for the contexts of one record", options.max_context_memory,
                     "maxContextMemory", position);
}

ContextBuilder::ContextBuilder(const Input& input, Footprint& footprint)
    : input_(input),
      footprint_(footprint),
      context_(std::make_shared<Context>(input.parent, input.source)) {
  entries_.reserve(scratch_, input.definition.members().size());
  for (const json::Member& member : input.definition.members()) {
    entries_.add(scratch_, member.key, {&member, input.source, Progress::pending});
  }
  read_version();
  require_1_1(Keyword::import);  // Step 5.6.1
}

// Step 5.6.8
void ContextBuilder::import(const json::Value& definition, const load::Document& source) {
  context_->imported_ = source.shared_from_this();
  for (const json::Member& member : definition.members()) {
    if (!entries_.find(member.key))
      entries_.add(scratch_, member.key, {&member, &source, Progress::pending});
  }
  read_version();
}

std::shared_ptr<const Context> ContextBuilder::build() {
  if (!input_.flags.propagates && !context_->previous_)
    context_->previous_ = &input_.parent;  // Step 3
  if (input_.definition.is_null()) {       // Step 5.1.2
    if (input_.flags.propagates) context_->previous_ = nullptr;
    return context_;
  }
  inherit();
  read_base();
  read_vocabulary();
  read_defaults();
  read_flags();
  context_->terms_.reserve(context_->arena_, entries_.size());
  for (auto& [key, entry] : entries_) {  // Step 5.13
    if (!kSettings.has(keyword_named(key.text()))) define(entry);
  }
  if (setting(Keyword::vocab) && context_->vocabulary_) {
    context_->own_prefixes_.push_back(
        context_->arena_, {{"", *context_->vocabulary_},
                           is_elsewhere(entries_.find(name_of(Keyword::vocab))->source)});
  }
  context_->shorten_lookup_chain();
  note_hints_for_terms();
  return context_;
}

bool ContextBuilder::is_valid_in_1_0() const {
  const Context& parent = input_.parent;
  if (context_->is_1_0() || context_->imported_ || parent.has_scoped_contexts() ||
      parent.has_protected_terms())
    return false;
  Footprint unused;
  ContextBuilder older(input_, unused);
  older.context_->is_1_0_ = true;
  try {
    older.read_version();
    older.build();
    return true;
  } catch (const Error&) {
    return false;
  }
}

void ContextBuilder::note(std::optional<IriHint> hint, const Entry& entry) {
  const auto has_same_cause = [&](const Footprint::PlacedHint& noted) {
    return noted.hint.kind == hint->kind && noted.hint.cause == hint->cause &&
           noted.hint.is_about_vocabulary == hint->is_about_vocabulary;
  };
  constexpr size_t kMostHints = 1000;
  if (hint && footprint_.hints.size() < kMostHints &&
      std::ranges::none_of(footprint_.hints, has_same_cause))
    footprint_.hints.push_back({std::move(*hint), entry.member->value.position(), entry.source});
}

/// The user cannot edit a context on the web, so its terms get a hint only where they are used.
void ContextBuilder::note_hints_for_terms() {
  if (input_.source && load::is_web_url(input_.source->url)) return;
  for (const auto& [key, entry] : entries_) {
    if (const TermDefinition* term = context_->find(key))
      note(hint_for_term(*context_, key.text(), *term), entry);
  }
}

// Step 1
void ContextBuilder::inherit() {
  const Context& parent = input_.parent;
  context_->below_ = parent.terms_.empty() ? parent.below_ : &parent;
  context_->protected_count_ = parent.protected_count_;
  context_->has_scoped_contexts_ = parent.has_scoped_contexts_;
  context_->has_open_prefixes_ = parent.has_open_prefixes_;
  context_->depends_on_document_base_ = parent.depends_on_document_base_;
  context_->base_ = parent.base_;
  context_->vocabulary_ = parent.vocabulary_;
  context_->has_open_vocabulary_ = parent.has_open_vocabulary_;
  context_->language_ = parent.language_;
  context_->direction_ = parent.direction_;
}

const json::Value* ContextBuilder::setting(Keyword keyword) const {
  const Entry* entry = entries_.find(name_of(keyword));
  return entry ? &entry->member->value : nullptr;
}

void ContextBuilder::require_1_1(Keyword keyword) const {
  const Entry* entry = entries_.find(name_of(keyword));
  if (entry && context_->is_1_0())
    refuse(ErrorCode::invalid_context_entry, *entry->member, kNeedsVersion11);
}

std::string_view ContextBuilder::base() {
  if (!context_->base_) {
    footprint_.document_base = input_.document_base;
    context_->depends_on_document_base_ = true;
  }
  return context_->base(input_.document_base);
}

void ContextBuilder::warn(Loss loss, const json::Value& subject, const Entry& entry) {
  footprint_.warnings.push_back({loss, subject, entry.source});
}

// Step 5.5
void ContextBuilder::read_version() const {
  const json::Value* version = setting(Keyword::version);
  if (!version) return;
  if (!version->is_number() || !json::same_number(version->text(), "1.1")) {
    refuse(ErrorCode::invalid_version_value, *version, "@version must be the number 1.1");
  }
  if (context_->is_1_0()) refuse(ErrorCode::processing_mode_conflict, *version, kNeedsVersion11);
}

// Step 5.7
void ContextBuilder::read_base() {
  const json::Value* value = setting(Keyword::base);
  if (!value || input_.flags.is_remote) return;
  if (value->is_null()) {
    context_->base_ = std::string_view();
  } else if (value->is_string() && rdf::is_absolute(value->text())) {
    context_->base_ = value->text();
  } else if (value->is_string() && !base().empty()) {
    context_->base_ = context_->arena_.copy(rdf::resolve_iri(value->text(), base()));
  } else {
    refuse(ErrorCode::invalid_base_iri, *value,
           "@base must be null or an IRI, and absolute unless the document has a base");
  }
}

// Step 5.8
void ContextBuilder::read_vocabulary() {
  const json::Value* value = setting(Keyword::vocab);
  if (!value) return;
  context_->has_open_vocabulary_ = false;
  if (value->is_null()) {
    context_->vocabulary_ = {};
    return;
  }
  const bool is_absolute =
      value->is_string() && (rdf::is_absolute(value->text()) || is_blank_id(value->text()));
  if (!is_absolute && (!value->is_string() || context_->is_1_0())) {
    refuse(ErrorCode::invalid_vocab_mapping, *value,
           "@vocab must be null or an IRI, in JSON-LD 1.0 an absolute one");
  }
  const ExpandedIri expanded =
      context_->is_1_0()
          ? ExpandedIri{value->text()}
          : context_->expand_name(value->text(), is_absolute ? "" : base(), context_->arena_);
  if (!expanded.text || expanded.keyword != Keyword::absent) {
    refuse(ErrorCode::invalid_vocab_mapping, *value, "@vocab must expand to an IRI");
  }
  context_->vocabulary_ = expanded.text;
  const Entry& entry = *entries_.find(name_of(Keyword::vocab));
  note(hint_for_iri(*context_, {}, *expanded.text, IriUse::vocabulary), entry);
  // A relative vocabulary that ends as the base does is not a mistake of its author.
  if (value->text().empty() || !is_open_namespace(*expanded.text)) return;
  context_->has_open_vocabulary_ = context_->has_open_prefixes_ = true;
  note(hint_for_vocabulary(*expanded.text), entry);
}

void ContextBuilder::read_defaults() {
  if (const json::Value* language = setting(Keyword::language)) {  // Step 5.9
    context_->language_ = read_language(*language, ErrorCode::invalid_default_language);
  }
  require_1_1(Keyword::direction);  // Step 5.10
  if (const json::Value* direction = setting(Keyword::direction)) {
    context_->direction_ = read_direction(*direction);
  }
}

void ContextBuilder::read_flags() {
  require_1_1(Keyword::propagate);  // Step 5.11
  if (const json::Value* propagate = setting(Keyword::propagate)) {
    read_boolean(*propagate, ErrorCode::invalid_propagate_value);
  }
  require_1_1(Keyword::protected_);
  if (const json::Value* protects = setting(Keyword::protected_)) {
    protects_terms_ = read_boolean(*protects, ErrorCode::invalid_protected_value);
  }
}

}  // namespace rjl::jsonld
