// https://www.w3.org/TR/json-ld11-framing/#frame-matching
#include "core/jsonld/frame/frame_matcher.h"

#include "core/base/stack_guard.h"

namespace rjl::jsonld {
namespace {

constexpr Pattern kNoPattern;

bool offers(const Choice& choice, std::string_view text) {
  return std::any_of(choice.values.begin(), choice.values.end(),
                     [&](const json::Value& value) { return value.is_string(text); });
}

/// Value pattern matching, 3.2 and 3.3
template <class Same>
bool admits(const Choice& choice, OptionalText text, Same same) {
  if (!text) return !choice.is_wildcard && choice.values.empty();
  return choice.is_wildcard ||
         std::any_of(choice.values.begin(), choice.values.end(),
                     [&](const json::Value& value) { return same(value.text(), *text); });
}

bool is_wildcard(const Element& frame) {
  const auto* node = frame.as<Node>();
  const Pattern& pattern = pattern_of(&frame);
  return node && !node->id && node->properties.empty() && !pattern.id.is_given &&
         !pattern.type.is_given && !pattern.is_for_values();
}

// 2.1
bool matches_id(const Node& node, const Choice& id) {
  return id.is_wildcard || id.values.empty() || offers(id, *node.id);
}

// 2.2
bool matches_type(const Node& node, const Pattern& pattern) {
  const Types types = node.types.value_or(Types());
  if (pattern.default_type) return true;
  if (pattern.type.is_wildcard) return !types.empty();
  if (pattern.type.values.empty()) return types.empty();
  return std::any_of(types.begin(), types.end(),
                     [&](std::string_view type) { return offers(pattern.type, type); });
}

}  // namespace

const Pattern& pattern_of(const Element* frame) {
  const Node* node = frame ? frame->as<Node>() : nullptr;
  return node && node->pattern ? *node->pattern : kNoPattern;
}

// https://www.w3.org/TR/json-ld11-framing/#value-matching
bool matches_value(const Element* frame, const Literal& value) {
  if (const Literal* exact = frame ? frame->as<Literal>() : nullptr) {
    return json::equivalent(exact->value, value.value) && exact->type == value.type &&
           equal_ignoring_case(*exact->language, *value.language);
  }
  const Pattern& pattern = pattern_of(frame);
  if (!pattern.is_for_values() && !pattern.type.is_given) return true;
  const auto is_the_value = [&](const json::Value& offered) {
    return json::equivalent(offered, value.value);
  };
  return (pattern.value.is_wildcard ||
          std::any_of(pattern.value.values.begin(), pattern.value.values.end(), is_the_value)) &&
         admits(pattern.type, value.type, std::equal_to<>()) &&
         admits(pattern.language, value.language, equal_ignoring_case);
}

bool FrameMatcher::matches(const Node& node, const Element* frame, bool require_all,
                           const Graph& graph) {
  if (!frame) return true;
  const auto* wanted = frame->as<Node>();
  const Pattern& pattern = pattern_of(frame);
  if (!wanted || pattern.is_for_values()) return false;
  if (wanted->id) return wanted->id == node.id;
  if (pattern.id.is_given && !matches_id(node, pattern.id)) return false;  // 2.3
  if (pattern.type.is_given && !matches_type(node, pattern)) return false;
  const bool is_named = pattern.id.is_given || pattern.type.is_given;
  if (wanted->properties.empty() || (is_named && !require_all)) return true;
  switch (match_properties(node, *wanted, require_all, graph)) {
    case Verdict::refused: return false;
    case Verdict::matched: return true;
    case Verdict::undecided: break;
  }
  return is_named;
}

// 2.4 to 2.10
FrameMatcher::Verdict FrameMatcher::match_properties(const Node& node, const Node& frame,
                                                     bool require_all, const Graph& graph) {
  Verdict verdict = Verdict::undecided;
  for (const auto& [iri, frames] : frame.properties) {
    const Elements* held = node.properties.find(iri);
    const Elements values = held ? *held : Elements();
    if (frames.empty() && !values.empty()) return Verdict::refused;
    if (!frames.empty() && values.empty() && pattern_of(frames[0]).default_values) continue;
    const Element* wanted = frames.empty() ? nullptr : frames[0];
    if (!wanted || std::any_of(values.begin(), values.end(), [&](const Element* value) {
          return matches_item(*value, *wanted, require_all, graph);
        })) {
      verdict = Verdict::matched;
    } else if (require_all) {
      return Verdict::refused;
    }
  }
  return verdict;
}

bool FrameMatcher::matches_item(const Element& value, const Element& frame, bool require_all,
                                const Graph& graph) {
  if (is_wildcard(frame)) return true;
  ensure_stack_room(frame.position);
  if (const auto* wanted = frame.as<List>()) {
    const auto* list = value.as<List>();
    return list && (wanted->items.empty() ||
                    std::any_of(list->items.begin(), list->items.end(), [&](const Element* item) {
                      return matches_item(*item, *wanted->items[0], require_all, graph);
                    }));
  }
  if (const auto* literal = value.as<Literal>()) {
    return (frame.as<Literal>() || pattern_of(&frame).is_for_values()) &&
           matches_value(&frame, *literal);
  }
  if (!value.as<Node>()) return false;
  const Node& node = **graph.find(*value.as<Node>()->id);
  require_all = pattern_of(&frame).require_all.value_or(require_all);
  const auto [verdict, is_new] = nested_verdicts_.try_emplace({&node, &frame, require_all});
  if (is_new) verdict->second = matches(node, &frame, require_all, graph);
  return verdict->second;
}

}  // namespace rjl::jsonld
