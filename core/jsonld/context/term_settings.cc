// https://www.w3.org/TR/json-ld11-api/#create-term-definition
#include "core/jsonld/context/term_settings.h"

#include "core/jsonld/model/refusal.h"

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

// Step 27.1
bool same_meaning(const TermDefinition& a, const TermDefinition& b) {
  const auto mappings = [](const TermDefinition& t) {
    return std::tie(t.iri, t.type, t.has_language, t.language, t.direction, t.containers, t.index,
                    t.nest, t.is_reverse, t.is_prefix);
  };
  if (mappings(a) != mappings(b)) return false;
  return a.scoped && b.scoped ? json::equivalent(*a.scoped.value, *b.scoped.value)
                              : !a.scoped && !b.scoped;
}

}  // namespace rjl::jsonld
