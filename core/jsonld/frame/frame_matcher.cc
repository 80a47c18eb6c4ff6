// https://www.w3.org/TR/json-ld11-framing/#frame-matching
#include "core/jsonld/frame/frame_matcher.h"

#include "core/base/error.h"
#include "core/jsonld/from_rdf/from_rdf_literal.h"
#include "core/jsonld/to_rdf/rdf_literal.h"
#include "core/rdf/vocabulary.h"

namespace rjl::jsonld {
namespace {

constexpr Pattern kNoPattern;

bool offers(const Choice& choice, std::string_view text) {
  return std::ranges::any_of(choice.values,
                             [&](const json::Value& value) { return value.is_string(text); });
}

// Steps 3.2 and 3.3 of value pattern matching
template <class Same>
bool admits(const Choice& choice, OptionalText text, Same same) {
  if (!text) return !choice.is_wildcard && choice.values.empty();
  return choice.is_wildcard || std::ranges::any_of(choice.values, [&](const json::Value& value) {
           return same(value.text(), *text);
         });
}

bool is_wildcard(const Element& frame) {
  const auto* node = frame.as<Node>();
  const Pattern& pattern = pattern_of(&frame);
  return node && !node->id && node->properties.empty() && !pattern.id.is_given &&
         !pattern.type.is_given && !pattern.is_for_values();
}

// https://www.w3.org/TR/json-ld11-framing/#value-matching
bool matches_value(const Element& frame, const Literal& value) {
  if (const auto* exact = frame.as<Literal>()) {
    return json::equivalent(exact->value, value.value) && exact->type == value.type &&
           equal_ignoring_case(*exact->language, *value.language);
  }
  const Pattern& pattern = pattern_of(&frame);
  const auto is_the_value = [&](const json::Value& offered) {
    return json::equivalent(offered, value.value);
  };
  return (pattern.value.is_wildcard || std::ranges::any_of(pattern.value.values, is_the_value)) &&
         admits(pattern.type, value.type, std::equal_to<>()) &&
         admits(pattern.language, value.language, equal_ignoring_case);
}

/// A number, a boolean or a plain string as the typed string that RDF has for it.
Literal as_typed_string(Literal literal, Arena& arena) {
  if (is_plain_string(literal)) literal.type = rdf::kXsdString;
  if (literal.value.is_string() || literal.is_json()) return literal;
  Reporter silent = Reporter::silent();
  const rdf::Term term = to_rdf_literal(literal, arena, silent);
  literal.value = json::Value::string(term.text);
  literal.type = term.datatype.empty() ? rdf::kXsdString : term.datatype;
  return literal;
}

std::string_view without_scheme(std::string_view iri) {
  iri = after(iri, ':');
  iri.remove_prefix(std::min(iri.find_first_not_of('/'), iri.size()));
  if (iri.starts_with("www.")) iri = after(iri, '.');
  return iri.ends_with('/') ? iri.substr(0, iri.size() - 1) : iri;
}

std::string_view last_word(std::string_view iri) { return iri.substr(iri.find_last_of("/#:") + 1); }

/// The IRIs in the frame that decide whether a node matches.
std::vector<std::string_view> iris_asked_for(const Node& frame) {
  std::vector<std::string_view> iris;
  const Pattern& pattern = pattern_of(&frame);
  for (const Choice* choice : {&pattern.type, &pattern.id}) {
    for (const json::Value& value : choice->values) iris.push_back(value.text());
  }
  for (const Property& property : frame.properties) iris.push_back(property.key.text());
  return iris;
}

std::string near_miss(const Node& frame, const ValueStore& values) {
  for (const auto essence : {without_scheme, last_word}) {
    for (const std::string_view wanted : iris_asked_for(frame)) {
      if (values.find_name(wanted) || essence(wanted).empty()) continue;
      for (NameId id = 0; id < values.name_count(); ++id) {
        const std::string_view found = values.name(id).text();
        if (contains(found, ':') && !is_blank_id(found) &&
            equal_ignoring_case(essence(found), essence(wanted)))
          return concat("; it asks for ", printable(wanted), ", but the document has ",
                        printable(found));
      }
    }
  }
  return {};
}

}  // namespace

const Pattern& pattern_of(const Element* frame) {
  const Node* node = frame ? frame->as<Node>() : nullptr;
  return node && node->pattern ? *node->pattern : kNoPattern;
}

bool FrameMatcher::matches_literal(ValueId literal, const Element* frame) const {
  const Pattern& pattern = pattern_of(frame);
  if (!frame || !(frame->as<Literal>() || pattern.is_for_values() || pattern.type.is_given))
    return true;
  const Literal value = map_.values().literal(literal);
  if (matches_value(*frame, value)) return true;
  if (provenance_ == Provenance::document) return false;
  Arena scratch;
  const Literal typed = as_typed_string(value, scratch);
  const auto* exact = frame->as<Literal>();
  if (exact) return matches_value(as_typed_string(*exact, scratch), typed);
  if (is_plain_string(value))
    return offers(pattern.type, rdf::kXsdString) && matches_value(*frame, typed);
  const std::optional<Literal> native = as_typed_native(value, scratch);
  return matches_value(*frame, typed) || (native && matches_value(*frame, *native));
}

bool FrameMatcher::matches(NodeId node, const Element* frame, bool require_all, GraphId graph) {
  // A list object has no properties, so as a frame it is a wildcard.
  if (!frame || frame->as<List>()) return true;
  const auto* wanted = frame->as<Node>();
  const Pattern& pattern = pattern_of(frame);
  if (!wanted || pattern.is_for_values()) return false;
  if (wanted->id) return *wanted->id == map_.id_of(node);
  const bool matches_id = pattern.id.is_wildcard || pattern.id.values.empty() ||
                          offers(pattern.id, map_.id_of(node));  // Step 2.1
  if (!matches_id || (pattern.type.is_given && !matches_type(node, pattern)))
    return false;  // Step 2.3
  const bool is_named = pattern.id.is_given || pattern.type.is_given;
  if (wanted->properties.empty() || (is_named && !require_all)) return true;
  const Verdict verdict = match_properties(node, *wanted, require_all, graph);
  return verdict == Verdict::undecided ? is_named : verdict == Verdict::matched;
}

// Step 2.2
bool FrameMatcher::matches_type(NodeId node, const Pattern& pattern) const {
  const std::span<const Fact> types = map_.facts_of(node, NodeMap::kTypes);
  if (pattern.default_type) return true;
  if (pattern.type.is_wildcard) return !types.empty();
  if (pattern.type.values.empty()) return types.empty();
  return std::ranges::any_of(types, [&](const Fact& type) {
    return offers(pattern.type, map_.values().name(type.value.number).text());
  });
}

// Steps 2.4 to 2.10
FrameMatcher::Verdict FrameMatcher::match_properties(NodeId node, const Node& frame,
                                                     bool require_all, GraphId graph) {
  Verdict verdict = Verdict::undecided;
  for (const auto& [iri, frames] : frame.properties) {
    const std::optional<NameId> property = map_.values().find_name(iri);
    const auto facts = property ? map_.facts_of(node, *property) : std::span<const Fact>();
    if (frames.empty() && !facts.empty()) return Verdict::refused;
    if (!frames.empty() && facts.empty() && pattern_of(frames[0]).default_values) continue;
    const Element* wanted = frames.empty() ? nullptr : frames[0];
    if (!wanted || std::ranges::any_of(facts, [&](const Fact& fact) {
          return matches_item(fact.value, *wanted, require_all, graph);
        })) {
      verdict = Verdict::matched;
    } else if (require_all) {
      return Verdict::refused;
    }
  }
  return verdict;
}

bool FrameMatcher::matches_item(ValueId value, const Element& frame, bool require_all,
                                GraphId graph) {
  if (is_wildcard(frame)) return true;
  ensure_stack_room(frame.position);
  if (const auto* wanted = frame.as<List>()) {
    return value.kind == ValueId::Kind::list &&
           (wanted->items.empty() ||
            std::ranges::any_of(map_.values().items(value), [&](ValueId item) {
              return matches_item(item, *wanted->items[0], require_all, graph);
            }));
  }
  if (value.kind == ValueId::Kind::literal)
    return (frame.as<Literal>() || pattern_of(&frame).is_for_values()) &&
           matches_literal(value, &frame);
  if (value.kind != ValueId::Kind::reference) return false;
  const NodeId node = map_.node_in(graph, value.number);
  require_all = pattern_of(&frame).require_all.value_or(require_all);
  Verdict& verdict =
      nested_verdicts_.try_emplace({&frame, require_all}, map_.node_count()).first->second[node];
  if (verdict == Verdict::undecided)
    verdict = matches(node, &frame, require_all, graph) ? Verdict::matched : Verdict::refused;
  return verdict == Verdict::matched;
}

void hint_at_no_match(const Node& frame, const NodeMap& map, Reporter& reporter) {
  if (reporter.would_hint(Hint::no_match))
    reporter.hint(Hint::no_match,
                  concat("the frame matched no node", near_miss(frame, map.values())));
}

void hint_at_emptied_graph(std::string_view name, Reporter& reporter) {
  if (!reporter.would_hint(Hint::emptied_graph)) return;
  reporter.hint_once_for(
      {}, Hint::emptied_graph,
      concat(
          is_blank_id(name) ? "a graph with a blank name" : concat("the graph ", printable(name)),
          " is written without its content, since framing merges all graphs; to keep "
          "graphs as they are, set ",
          flag_name("frameDefault")));
}

Error too_much_embedding(std::string_view what, size_t limit, std::string_view option) {
  return {
      ErrorCode::limit_exceeded,
      concat(
          what, " is over the limit of ", std::to_string(limit),
          R"(; to embed less, give the properties that link nodes {"@embed": "@never"} in the frame, or set )",
          option_hint("embed"), " to @never; or else raise ", option_hint(option))};
}

}  // namespace rjl::jsonld
