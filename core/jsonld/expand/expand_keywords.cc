// https://www.w3.org/TR/json-ld11-api/#expansion-algorithm, steps 13.4 and 14 to 19
#include "core/json/writer.h"
#include "core/jsonld/context/term_settings.h"
#include "core/jsonld/expand/expander.h"
#include "core/jsonld/model/refusal.h"
#include "core/rdf/iri.h"

namespace rjl::jsonld {
namespace {

std::string_view read_string(const json::Value& value, ErrorCode code, std::string_view rule) {
  if (!value.is_string()) refuse(code, value, rule);
  return value.text();
}

void require_name(const json::Value& value, ErrorCode code, std::string_view rule) {
  if (!value.is_string())
    refuse(code, value, concat(rule, value.is_null() ? lenient_advice() : ""));
}

}  // namespace

// Step 13.4
void Expander::expand_keyword(const Scope& scope, const json::Member& member, Keyword keyword,
                              Draft& draft) {
  if (keyword == Keyword::context) return;
  if (scope.role == Role::reverse)
    refuse(ErrorCode::invalid_reverse_property_map, member, "@reverse can hold only properties");
  if (keyword == Keyword::nest) {
    draft.nests.push_back(arena_, &member);
    return;
  }
  if ((keyword == Keyword::id || keyword == Keyword::type) && ignores_null(member.value, keyword))
    return;
  const bool may_repeat =
      !options_.is_1_0() && (keyword == Keyword::type || keyword == Keyword::included);
  if (draft.keywords.has(keyword) && !may_repeat) {
    refuse(ErrorCode::colliding_keywords, member,
           concat("another key of this object also means ", name_of(keyword), "; keep one"));
  }
  if (mode_ == Mode::frame && read_pattern(scope, member.value, keyword, draft)) return;
  read_keyword(scope, member, keyword, draft);
}

void Expander::read_keyword(const Scope& scope, const json::Member& member, Keyword keyword,
                            Draft& draft) {
  const json::Value& value = member.value;
  const bool is_too_new =
      options_.is_1_0() && (keyword == Keyword::included || keyword == Keyword::direction);
  switch (is_too_new ? Keyword::absent : keyword) {
    case Keyword::id:  // Step 13.4.3
      require_name(value, ErrorCode::invalid_id_value, "@id must be a string");
      node_of(draft).id = expand_id(*scope.context, value);
      draft.node->id_position = value.position();
      break;
    case Keyword::type: read_types(held(value), draft); break;
    case Keyword::graph:  // Step 13.4.5
      expand({{scope.context}, Role::top_level}, value,
             made_on_demand(node_of(draft).graph, arena_));
      warn_of_second_frame(member, *draft.node->graph);
      break;
    case Keyword::included:
      read_included(scope, value, draft);
      warn_of_second_frame(member, *draft.node->included);
      break;
    case Keyword::value:  // Step 13.4.7: the value is checked later, once the type is known.
      draft.value = &held(value);
      break;
    case Keyword::language:  // Step 13.4.8
      draft.language = read_string(value, ErrorCode::invalid_language_tagged_string,
                                   "@language must be a string");
      break;
    case Keyword::direction:  // Step 13.4.9
      read_string(value, ErrorCode::invalid_base_direction, R"(@direction must be "ltr" or "rtl")");
      draft.direction = read_direction(value);
      break;
    case Keyword::index:  // Step 13.4.10
      draft.index = read_string(value, ErrorCode::invalid_index_value, "@index must be a string");
      break;
    case Keyword::list:  // Step 13.4.11
      if (scope.role == Role::top_level) {
        warn_of_free_floating(value);
        return json::read_through(value);
      }
      read_list(scope, value, draft);
      warn_of_second_frame(member, draft.items);
      break;
    case Keyword::set:  // Step 13.4.12
      draft.set_outcome = expand(scope.for_items(false), value, draft.items);
      break;
    case Keyword::reverse: read_reverse(scope, member, draft); break;
    default:
      reporter_.warn(Loss::misplaced_keyword, member.name(), member.position);
      return json::read_through(value);
  }
  draft.keywords.add(keyword);
}

// Step 13.4.4
void Expander::read_types(const json::Value& value, Draft& draft) {
  draft.types_position = value.position();
  draft.has_type_array = value.is_array() || draft.keywords.has(Keyword::type);
  for (const json::Value& type : value.items()) {
    if (ignores_null(type, Keyword::type)) continue;
    require_name(type, ErrorCode::invalid_type_value,
                 "@type must be a string or an array of strings");
    if (const OptionalText iri = expand_type(*draft.type_context, type))
      draft.types.push_back(arena_, *iri);
  }
}

// Step 13.4.6
void Expander::read_included(const Scope& scope, const json::Value& value, Draft& draft) {
  Elements nodes;
  expand({{scope.context}, Role::included}, value, nodes);
  change_each(nodes, 0, arena_, [value](Element* item) {
    if (!item->as<Node>())
      refuse(ErrorCode::invalid_included_value, value, "@included can hold only node objects");
    return item;
  });
  made_on_demand(node_of(draft).included, arena_).append(arena_, nodes.span());
}

void Expander::read_list(const Scope& scope, const json::Value& value, Draft& draft) {
  expand(scope.for_items(true), value, draft.items);
}

// Step 13.4.13
void Expander::read_reverse(const Scope& scope, const json::Member& member, Draft& draft) {
  if (!member.value.is_object())
    refuse(ErrorCode::invalid_reverse_value, member.value, "@reverse must be an object");
  Elements expanded;
  expand_object({{scope.context}, Role::reverse}, member.value, expanded);
  const Node& map = *expanded[0]->as<Node>();
  Node& node = node_of(draft);
  for (const Pattern::Key& key :
       map.pattern ? map.pattern->keys.span() : std::span<const Pattern::Key>())
    made_on_demand(node.pattern, arena_).keys.push_back(arena_, {key.iri, !key.is_reverse});
  if (map.reverse) {
    for (const auto& [iri, values] : *map.reverse) add_values(node.properties, iri, values, arena_);
  }
  for (const auto& [iri, values] : map.properties) add_reverse(node, iri, values, member);
}

// Step 14
void Expander::read_nests(const Scope& scope, Draft& draft) {
  for (const json::Member* member : std::exchange(draft.nests, {}))
    read_nest(scope, *member, draft);
}

void Expander::read_nest(const Scope& scope, const json::Member& member, Draft& draft) {
  const Context* context = &scoping_.for_nested_keys(*scope.context, member.key, member.position);
  const auto is_value_key = [&](const json::Member& entry) {
    return context->resolve_key(entry.key, arena_).keyword == Keyword::value;
  };
  member.value.for_each_item([&](const json::Value& item) {
    // The members become part of the node, so they must outlive the visit of this item.
    const json::Value nested =
        item.is_object()
            ? with_members_held(member.value.is_lazy() ? json::shallow_copy(item, arena_) : item)
            : item;
    if (!nested.is_object() || std::ranges::any_of(nested.members(), is_value_key))
      refuse(ErrorCode::invalid_nest_value, nested, "@nest can hold only objects without @value");
    if (const json::Value* ignored = find_context(nested))
      reporter_.warn(Loss::misplaced_keyword, "@context", ignored->position());
    expand_entries(scope.in(*context), nested, draft);
  });
}

// Steps 15 to 19
Expander::Outcome Expander::finish(const Scope& scope, Draft& draft, Elements& out) {
  using enum Keyword;
  Element* element = nullptr;
  if (draft.value) {
    element = finish_literal(draft);
  } else if (draft.keywords.has_any({list, set})) {
    if (draft.has_properties() ||
        !(draft.keywords.is_within({list, index}) || draft.keywords.is_within({set, index}))) {
      refuse(ErrorCode::invalid_set_or_list_object, draft.source,
             "beside @list or @set there can only be @index");
    }
    if (draft.keywords.has(set)) {
      out.append(arena_, draft.items.span());
      return draft.set_outcome;
    }
    element = &make_list(draft.items, draft.source);
  } else {
    element = finish_node(scope, draft);
  }
  if (!element) return Outcome::nothing;
  if (scope.role == Role::top_level && !element->as<Node>()) {
    warn_of_free_floating(draft.source);
    return Outcome::nothing;
  }
  element->index = draft.index;
  out.push_back(arena_, element);
  return Outcome::single;
}

// Step 15
Element* Expander::finish_literal(const Draft& draft) {
  const json::Value& content = *draft.value;
  using enum Keyword;
  const bool is_json = !draft.types.empty() && draft.types.span().back() == kJsonType;
  if (is_json ? options_.is_1_0() : content.is_structured()) {
    refuse(ErrorCode::invalid_value_object_value, content,
           is_json ? kNeedsVersion11
                   : "@value must be a string, a number, a boolean or null, unless @type is @json");
  }
  if (draft.has_properties() || !(draft.keywords.is_within({value, index, type}) ||
                                  draft.keywords.is_within({value, index, language, direction}))) {
    refuse(ErrorCode::invalid_value_object, draft.source,
           "beside @value there can only be @index and either @type, or @language and @direction");
  }
  if (content.is_null() && !is_json) return nullptr;
  if (draft.language && !content.is_string())
    refuse(ErrorCode::invalid_language_tagged_value, content, "only a string can have @language");
  auto& literal = arena_.make<Literal>(content);
  literal.language = draft.language;
  literal.direction = draft.direction;
  if (!draft.types.empty()) literal.type = draft.types[0];
  if (draft.has_type_array ||
      (literal.type && !is_json &&
       (!rdf::is_absolute(*literal.type) || contains(*literal.type, ' ')))) {
    refuse(ErrorCode::invalid_typed_value, draft.source,
           "the @type of a value must be one absolute IRI");
  }
  return &literal;
}

// Steps 16, 18 and 19
Element* Expander::finish_node(const Scope& scope, Draft& draft) {
  using enum Keyword;
  Node& node = node_of(draft);
  if (draft.keywords.has(type) && (draft.has_type_array || !draft.types.empty()))
    node.types = draft.types;
  node.types_position = draft.types_position;
  if (mode_ == Mode::frame) return &node;
  if (draft.keywords == KeywordSet{language} && !node.has_content()) {
    warn_of_free_floating(draft.source);
    return nullptr;
  }
  if (draft.keywords.has_any({language, direction})) {
    reporter_.warn(Loss::misplaced_keyword, name_of(draft.language ? language : direction),
                   node.position);
  }
  const bool is_free = scope.role == Role::top_level || scope.role == Role::included;
  if (!is_free || node.has_content() || draft.index) return &node;
  // Where other keys were dropped, the warning about them says enough.
  if (node.id && draft.key_count == 1)
    warn_of_free_floating(json::Value::string(*node.id, node.position));
  return nullptr;
}

void Expander::warn_of_free_floating(const json::Value& value) {
  if (!reporter_.would_report(Loss::free_floating_value)) return;
  reporter_.warn(Loss::free_floating_value,
                 value.is_structured() ? json::start_of_text(value) : std::string(value.text()),
                 value.position());
}

}  // namespace rjl::jsonld
