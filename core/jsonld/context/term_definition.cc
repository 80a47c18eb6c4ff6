// https://www.w3.org/TR/json-ld11-api/#create-term-definition
#include "core/base/error.h"
#include "core/jsonld/context/context_builder.h"
#include "core/jsonld/model/refusal.h"
#include "core/rdf/iri.h"

namespace rjl::jsonld {
namespace {

constexpr KeywordSet kEntriesOf10{Keyword::id, Keyword::reverse, Keyword::container,
                                  Keyword::language, Keyword::type};
constexpr KeywordSet kEntriesOf11{Keyword::context, Keyword::direction, Keyword::index,
                                  Keyword::nest,    Keyword::prefix,    Keyword::protected_};

bool is_valid_combination(KeywordSet containers) {
  using enum Keyword;
  constexpr KeywordSet kWidest[] = {
      {list}, {graph, id, set}, {graph, index, set}, {language, set}, {type, set}};
  return !containers.empty() && std::ranges::any_of(kWidest, [&](KeywordSet widest) {
    return containers.is_within(widest);
  });
}

// Steps 13.5 and 19
void read_container(const json::Value& given, bool is_1_0, TermDefinition& term) {
  using enum Keyword;
  if (given.is_null() && (term.is_reverse || is_1_0)) return;
  for (const json::Value& item : given.items()) {
    term.containers.add(item.is_string() ? keyword_named(item.text()) : absent);
  }
  if (term.is_reverse && !term.containers.is_within({set, index})) {
    refuse(ErrorCode::invalid_reverse_property, given,
           "the @container of a reverse property must be @set, @index or null");
  }
  if (!is_valid_combination(term.containers)) {
    refuse(ErrorCode::invalid_container_mapping, given,
           "@container must be @list, or one of @graph, @id, @index, @language and @type, perhaps "
           "with @set; @graph also goes with @id or @index");
  }
  if (is_1_0 && (given.is_array() || term.containers.has_any({graph, id, type}))) {
    refuse(ErrorCode::invalid_container_mapping, given, kNeedsVersion11);
  }
  if (!term.has_container(type)) return;
  if (!term.type) {
    term.type = name_of(id);
    term.type_keyword = id;
  } else if (term.type_keyword != id && term.type_keyword != vocab) {
    refuse(ErrorCode::invalid_type_mapping, given,
           "the @type of a term with this container must be @id or @vocab");
  }
}

// Step 24
std::string_view read_nest(const json::Value& value) {
  if (!value.is_string() ||
      !KeywordSet{Keyword::absent, Keyword::nest}.has(keyword_named(value.text()))) {
    refuse(ErrorCode::invalid_nest_value, value, "@nest must name a term or @nest");
  }
  return value.text();
}

// Step 25
void read_prefix(const json::Member& member, const json::Value& value, TermDefinition& term) {
  if (contains(member.name(), ':') || contains(member.name(), '/')) {
    refuse(ErrorCode::invalid_term_definition, member, "a term with : or / cannot have @prefix");
  }
  term.is_prefix = read_boolean(value, ErrorCode::invalid_prefix_value);
  term.refuses_prefix = !term.is_prefix;
  if (term.is_prefix && term.keyword != Keyword::absent) {
    refuse(ErrorCode::invalid_term_definition, member, "a keyword alias cannot be a prefix");
  }
}

bool is_iri_or_blank(OptionalText text) { return rdf::is_absolute(*text) || is_blank_id(*text); }

/// The prefix of text that may be a compact IRI; otherwise empty.
std::string_view prefix_of(std::string_view text) {
  const std::string_view prefix = before(text, ':');
  const bool is_compact =
      prefix.size() < text.size() && prefix != "_" && !after(text, ':').starts_with("//");
  return is_compact ? prefix : std::string_view();
}

// Step 4
bool is_valid_definition_of_type(const json::Value& definition) {
  const auto entries = definition.members();
  return !entries.empty() && std::ranges::all_of(entries, [](const json::Member& entry) {
    return entry.name() == "@protected" ||
           (entry.name() == "@container" && entry.value.is_string("@set"));
  });
}

// Step 14.2.4
bool looks_like_iri(std::string_view term) {
  return contains(term, '/') || (term.size() > 2 && contains(term.substr(1, term.size() - 2), ':'));
}

Error chain_error(size_t limit, const json::Member& member) {
  return limit_error(concat("the chain of terms that define ", quote(member.name())), limit,
                     "maxTermChain", member.position);
}

// Step 26. JSON-LD 1.0 ignored the entries that it did not know.
void check_term_entries(const json::Value& definition, bool is_1_0) {
  for (const json::Member& entry : definition.members()) {
    const Keyword keyword = keyword_named(entry.name());
    if (is_1_0 && kEntriesOf11.has(keyword))
      refuse(ErrorCode::invalid_term_definition, entry, kNeedsVersion11);
    if (!is_1_0 && !kEntriesOf10.has(keyword) && !kEntriesOf11.has(keyword)) {
      refuse(ErrorCode::invalid_term_definition, entry,
             "a term definition cannot have this entry; remove it");
    }
  }
}

/// Reads @container, @language, @direction, @nest and @prefix, once the mappings are known.
void read_term_settings(const json::Member& member, bool is_1_0, TermDefinition& term) {
  using enum Keyword;
  const bool has_own_type = static_cast<bool>(term.type);
  for (const json::Member& entry : member.value.members()) {
    const Keyword keyword = keyword_named(entry.name());
    if (keyword == container) {
      read_container(entry.value, is_1_0, term);
    } else if (keyword == language && !has_own_type) {  // Step 22
      term.has_language = true;
      term.language = read_language(entry.value, ErrorCode::invalid_language_mapping);
    } else if (keyword == direction && !has_own_type) {  // Step 23
      term.direction = read_direction(entry.value);
    } else if (keyword == nest) {
      term.nest = read_nest(entry.value);
    } else if (keyword == prefix) {
      read_prefix(member, entry.value, term);
    }
  }
}

/// Step 27.1: whether two definitions agree in everything but protection, so that one may replace
/// the other even if that is protected.
bool same_meaning(const TermDefinition& a, const TermDefinition& b) {
  const auto mappings = [](const TermDefinition& t) {
    return std::tie(t.iri, t.type, t.has_language, t.language, t.direction, t.containers, t.index,
                    t.nest, t.is_reverse, t.is_prefix);
  };
  if (mappings(a) != mappings(b)) return false;
  return a.scoped && b.scoped ? json::equivalent(*a.scoped.value, *b.scoped.value)
                              : !a.scoped && !b.scoped;
}

}  // namespace

bool read_boolean(const json::Value& value, ErrorCode code) {
  if (!value.is_boolean()) refuse(code, value, "this must be true or false");
  return value.is_true();
}

OptionalText read_language(const json::Value& value, ErrorCode code) {
  if (value.is_null()) return {};
  if (!value.is_string()) refuse(code, value, "@language must be a string or null");
  return value.text();
}

Direction read_direction(const json::Value& value) {
  if (value.is_null()) return Direction::none;
  if (!value.is_string() || direction_named(value.text()) == Direction::none) {
    refuse(ErrorCode::invalid_base_direction, value, R"(@direction must be "ltr" or "rtl")");
  }
  return direction_named(value.text());
}

void ContextBuilder::define(Entry& entry) {
  const json::Member& member = *entry.member;
  if (entry.progress == Progress::done) return;  // Step 1
  if (entry.progress == Progress::under_way) {
    refuse(ErrorCode::cyclic_iri_mapping, member,
           "this term is defined through itself; give it an absolute IRI");
  }
  const size_t longest_chain = input_.options.max_term_chain;
  if (open_definitions_++ > longest_chain) throw chain_error(longest_chain, member);
  if (open_definitions_ > 1) ensure_stack_room(member.position);
  entry.progress = Progress::under_way;
  if (is_definable(entry)) {
    const TermDefinition* previous = context_->find(member.key);  // Step 6
    context_->terms_.add(context_->arena_, member.key, nullptr);
    auto& term = context_->arena_.make<TermDefinition>();
    const bool is_kept = read_definition(entry, term);
    if (term.chain > longest_chain) throw chain_error(longest_chain, member);
    install(member, is_kept ? &term : nullptr, previous);
  }
  entry.progress = Progress::done;
  --open_definitions_;
}

void ContextBuilder::define_dependency(std::string_view term) {
  Entry* entry = entries_.find(term);
  if (entry && !has_keyword_form(term)) define(*entry);
}

/// IRI expansion with the steps that define a term on first use.
ExpandedIri ContextBuilder::expand(std::string_view text, TermDefinition& dependent) {
  define_dependency(text);
  const TermDefinition* used = context_->find(text);
  if (const std::string_view prefix = prefix_of(text); !used && !prefix.empty()) {
    define_dependency(prefix);
    used = context_->find(prefix);
  }
  if (used) dependent.chain = std::max(dependent.chain, used->chain + 1);
  return context_->expand_name(text, {}, context_->arena_);
}

// Steps 2 to 5
bool ContextBuilder::is_definable(const Entry& entry) {
  const json::Member& member = *entry.member;
  if (member.name().empty())
    refuse(ErrorCode::invalid_term_definition, member, "a term cannot be empty");
  const Keyword keyword = keyword_named(member.name());
  if (keyword == Keyword::type && !context_->is_1_0() && is_valid_definition_of_type(member.value))
    return true;
  if (keyword == Keyword::context) {
    refuse(
        ErrorCode::keyword_redefinition, member,
        concat("a context cannot be wrapped in another; unwrap it, by writing this value in place "
               "of the object around it",
               entries_.size() == 1 ? lenient_advice() : ""));
  }
  if (keyword != Keyword::absent && !kFramingKeywords.has(keyword)) {
    refuse(ErrorCode::keyword_redefinition, member,
           "a keyword cannot be defined as a term; remove the entry");
  }
  if (!context_->is_reserved(member.name())) return true;
  warn(Loss::reserved_word, member.key_as_value(), entry);
  return false;
}

/// False if the term is to be ignored.
bool ContextBuilder::read_definition(Entry& entry, TermDefinition& term) {
  const json::Member& member = *entry.member;
  const json::Value& value = member.value;
  if (!value.is_object() && !value.is_string() && !value.is_null()) {  // Step 9
    refuse(
        ErrorCode::invalid_term_definition, value,
        concat("the definition of ", quote(member.name()), " must be a string, an object or null"));
  }
  check_term_entries(value, context_->is_1_0());
  term.is_simple = value.is_string();
  const json::Value* protects = value.find("@protected");  // Step 11
  term.is_protected =
      protects ? read_boolean(*protects, ErrorCode::invalid_protected_value) : protects_terms_;
  if (const json::Value* type = value.find("@type")) read_type(*type, term);

  const json::Value* id = value.is_object() ? value.find("@id") : &value;
  if (const json::Value* reverse = value.find("@reverse")) {
    if (!read_reverse(entry, *reverse, term)) return false;
  } else if (id && !id->is_string(member.name())) {
    if (!read_id(entry, *id, term)) return false;
  } else {
    derive_iri(member, term);
  }

  read_term_settings(member, context_->is_1_0(), term);
  if (const json::Value* index = value.find("@index")) read_index(*index, term);
  if (const json::Value* scoped = value.find("@context")) {  // Step 21
    term.scoped = {scoped, entry.source};
    scoped_contexts_.push_back(term.scoped);
    context_->has_scoped_contexts_ = true;
  }
  return true;
}

// Step 12
void ContextBuilder::read_type(const json::Value& type, TermDefinition& term) {
  const ExpandedIri expanded = type.is_string() ? expand(type.text(), term) : ExpandedIri();
  const bool is_new_in_1_1 = KeywordSet{Keyword::json, Keyword::none}.has(expanded.keyword);
  if (is_new_in_1_1 && context_->is_1_0())
    refuse(ErrorCode::invalid_type_mapping, type, kNeedsVersion11);
  if (!is_new_in_1_1 && !KeywordSet{Keyword::id, Keyword::vocab}.has(expanded.keyword) &&
      !rdf::is_absolute(*expanded.text)) {
    refuse(ErrorCode::invalid_type_mapping, type,
           "the @type of a term must be @id, @vocab, @json, @none or an absolute IRI");
  }
  term.type = expanded.text;
  term.type_keyword = expanded.keyword;
}

// Step 13
bool ContextBuilder::read_reverse(const Entry& entry, const json::Value& reverse,
                                  TermDefinition& term) {
  const json::Member& member = *entry.member;
  if (member.value.find("@id") || member.value.find("@nest")) {
    refuse(ErrorCode::invalid_reverse_property, member,
           "a term with @reverse cannot have @id or @nest");
  }
  if (reverse.is_string() && context_->is_reserved(reverse.text())) {
    warn(Loss::reserved_word, reverse, entry);
    return false;
  }
  if (reverse.is_string()) term.iri = expand(reverse.text(), term).text;
  if (!is_iri_or_blank(term.iri))
    refuse(ErrorCode::invalid_iri_mapping, reverse, "@reverse must expand to an absolute IRI");
  term.is_reverse = true;
  return true;
}

// Step 14
bool ContextBuilder::read_id(Entry& entry, const json::Value& id, TermDefinition& term) {
  const json::Member& member = *entry.member;
  if (id.is_null()) return true;
  if (!id.is_string())
    refuse(ErrorCode::invalid_iri_mapping, id, "the @id of a term must be a string or null");
  if (context_->is_reserved(id.text()) && keyword_named(id.text()) == Keyword::absent) {
    warn(Loss::reserved_word, id, entry);
    return false;
  }
  const ExpandedIri expanded = expand(id.text(), term);
  term.iri = expanded.text;
  term.keyword = expanded.keyword;
  if (term.keyword == Keyword::context)
    refuse(ErrorCode::invalid_keyword_alias, member, "@context cannot have an alias");
  if (term.iri && term.keyword == Keyword::absent && !is_iri_or_blank(term.iri)) {
    // A deviation, reported as a loss: published documents declare prefixes as Turtle may.
    if (!term.is_simple || !rdf::ends_with_gen_delim(*term.iri) || base().empty()) {
      refuse(ErrorCode::invalid_iri_mapping, id,
             "a term must expand to an absolute IRI; write one, or set @vocab");
    }
    warn(Loss::relative_prefix, id, entry);
    term.iri = context_->arena_.copy(rdf::resolve_iri(*term.iri, base()));
  }
  if (looks_like_iri(member.name()) && !context_->is_1_0()) {
    entry.progress = Progress::done;
    if (expand(member.name(), term).text != term.iri) {
      refuse(ErrorCode::invalid_iri_mapping, member,
             "a term that looks like an IRI must map to that IRI");
    }
  }
  term.is_prefix = term.is_simple && !contains(member.name(), ':') &&
                   !contains(member.name(), '/') &&  // Step 14.2.5
                   (rdf::ends_with_gen_delim(*term.iri) || is_blank_id(*term.iri));
  return true;
}

// Steps 15 to 18
void ContextBuilder::derive_iri(const json::Member& member, TermDefinition& term) {
  const std::string_view name = member.name();
  if (contains(name.substr(1), ':')) {
    const std::string_view prefix = prefix_of(name);
    if (!prefix.empty()) define_dependency(prefix);
    const TermDefinition& used = context_->definition_of(prefix);
    term.iri = used.iri ? context_->arena_.join(*used.iri, after(name, ':')) : name;
    term.chain = std::max(term.chain, used.chain + 1);
  } else if (name == "@type") {
    term.iri = name;
    term.keyword = Keyword::type;
  } else if (context_->vocabulary_) {
    term.iri = context_->arena_.join(*context_->vocabulary_, name);
  } else {
    refuse(ErrorCode::invalid_iri_mapping, member,
           "this term has no IRI; give it an @id, or set @vocab");
  }
}

// Step 20
void ContextBuilder::read_index(const json::Value& index, TermDefinition& term) {
  if (!term.has_container(Keyword::index) || !index.is_string() ||
      !rdf::is_absolute(*expand(index.text(), term).text)) {
    refuse(ErrorCode::invalid_term_definition, index,
           "@index must name a property, and needs an @index container");
  }
  term.index = index.text();
}

// Steps 27 and 28
void ContextBuilder::install(const json::Member& member, const TermDefinition* term,
                             const TermDefinition* previous) {
  const bool was_protected = previous && previous->is_protected;
  if (was_protected && !input_.flags.overrides_protected) {
    if (!term || !same_meaning(*term, *previous)) {
      refuse(ErrorCode::protected_term_redefinition, member,
             "an earlier context protects this term; use another name");
    }
    term = previous;
  }
  *context_->terms_.find(member.key) = term;
  context_->protected_count_ += term && term->is_protected;
  context_->protected_count_ -= was_protected;
  context_->has_open_prefixes_ |=
      term && (term->is_prefix || context_->is_1_0()) && is_open_namespace(*term->iri);
  if (term && term->is_prefix)
    context_->own_prefixes_.push_back(
        context_->arena_,
        {{member.name(), *term->iri}, is_elsewhere(entries_.find(member.key)->source)});
  if (context_->own_bytes() > input_.byte_allowance) {
    throw context_memory_error(input_.options, member.position);
  }
}

}  // namespace rjl::jsonld
