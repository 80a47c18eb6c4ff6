// https://www.w3.org/TR/json-ld11-api/#expansion-algorithm, where frameExpansion is set
#include "core/jsonld/expand/expander.h"
#include "core/jsonld/model/refusal.h"
#include "core/rdf/iri.h"

namespace rjl::jsonld {
namespace {

bool is_wildcard(const json::Value& value) { return value.is_object() && value.members().empty(); }

void read_value_choice(const json::Value& value, ErrorCode code, Choice& choice, Arena& arena) {
  choice.is_given = true;
  for (const json::Value& item : value.items()) {
    if (is_wildcard(item)) {
      choice.is_wildcard = true;
    } else if (item.is_structured()) {
      refuse(code, item, "a pattern can only be {}, or values to choose from");
    } else if (!item.is_null()) {
      choice.values.push_back(arena, item);
    }
  }
}

const json::Value& only_item(const json::Value& value) {
  return value.items().size() == 1 ? value.items()[0] : value;
}

/// Published frames also write these flags as the strings "true" and "false".
bool read_flag(const json::Value& value) {
  const json::Value& flag = only_item(value);
  if (flag.is_structured() || (flag.text() != "true" && flag.text() != "false")) {
    refuse(ErrorCode::invalid_frame, value, "this flag must be true or false");
  }
  return flag.text() == "true";
}

Embed read_embed(const json::Value& value, bool is_1_0) {
  const json::Value& flag = only_item(value);
  if (flag.is_boolean()) return flag.is_true() ? Embed::once : Embed::never;
  if (flag.is_string("@once")) return Embed::once;
  if (flag.is_string("@always")) return Embed::always;
  if (flag.is_string("@never")) return Embed::never;
  if (flag.is_string("@last") && is_1_0) return Embed::last;
  refuse(ErrorCode::invalid_embed_value, value,
         concat("@embed must be @once, @always, @never, true or false",
                flag.is_string("@last") ? kAllowedIn10 : ""));
}

}  // namespace

/// In a frame, `{}` and an object of framing keywords are patterns even where a map could stand.
bool Expander::is_open_pattern(const json::Value& object) const {
  return mode_ == Mode::frame && object.all_members([](const json::Member& member) {
    return kFramingKeywords.has(keyword_named(member.name()));
  });
}

/// Framing uses only the first of the frames that one key has.
void Expander::warn_of_second_frame(const json::Member& member, const Elements& frames) {
  if (mode_ == Mode::frame && frames.size() > 1)
    reporter_.warn(Loss::second_frame, member.name(), member.position);
}

/// Reads a keyword that has a special meaning in a frame. Returns false for any other keyword.
bool Expander::read_pattern(const Scope& scope, const json::Value& value, Keyword keyword,
                            Draft& draft) {
  if (!kFramingKeywords.has(keyword) &&
      !KeywordSet{Keyword::id, Keyword::type, Keyword::value, Keyword::language, Keyword::direction}
           .has(keyword))
    return false;
  Pattern& pattern = made_on_demand(node_of(draft).pattern, arena_);
  switch (keyword) {
    case Keyword::id: read_name_choice(*scope.context, value, keyword, pattern); break;
    case Keyword::type: read_name_choice(*draft.type_context, value, keyword, pattern); break;
    case Keyword::value:
      read_value_choice(value, ErrorCode::invalid_value_object_value, pattern.value, arena_);
      break;
    case Keyword::language:
      read_value_choice(value, ErrorCode::invalid_language_tagged_string, pattern.language, arena_);
      break;
    case Keyword::default_: pattern.default_values = expand_default(scope, value); break;
    case Keyword::embed: pattern.embed = read_embed(value, options_.is_1_0()); break;
    case Keyword::explicit_: pattern.explicit_inclusion = read_flag(value); break;
    case Keyword::omit_default: pattern.omit_default = read_flag(value); break;
    case Keyword::require_all: pattern.require_all = read_flag(value); break;
    default: break;  // Value pattern matching does not look at @direction.
  }
  return true;
}

// Steps 13.4.3 and 13.4.4. Steps 1.2 and 1.3 of the framing algorithm give the errors.
void Expander::read_name_choice(const Context& context, const json::Value& value, Keyword keyword,
                                Pattern& pattern) {
  const bool is_id = keyword == Keyword::id;
  const auto expand_name = [&](const json::Value& name) {
    if (!name.is_string())
      refuse(is_id ? ErrorCode::invalid_id_value : ErrorCode::invalid_type_value, name,
             "a frame needs an IRI or {} here");
    const std::string_view iri = is_id ? expand_id(context, name) : *expand_type(context, name);
    if (is_blank_id(iri))
      refuse(ErrorCode::invalid_frame, name, "a frame cannot match a blank node by its label");
    return iri;
  };
  Choice& choice = is_id ? pattern.id : pattern.type;
  choice.is_given = true;
  for (const json::Value& item : value.items()) {
    if (is_wildcard(item)) {
      choice.is_wildcard = true;
    } else if (const json::Value* fallback = is_id ? nullptr : item.find("@default")) {
      pattern.default_type = expand_name(only_item(*fallback));
    } else {
      choice.values.push_back(arena_, json::Value::string(expand_name(item)));
    }
  }
}

// Steps 2 and 13.4.15
Elements Expander::expand_default(const Scope& scope, const json::Value& value) {
  Elements values;
  if (only_item(value).is_string("@null") || scope.role != Role::property) return values;
  const Mode outer = std::exchange(mode_, Mode::document);
  expand(scope, value, values);
  mode_ = outer;
  return values;
}

}  // namespace rjl::jsonld
