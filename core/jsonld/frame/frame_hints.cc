#include "core/jsonld/frame/frame_hints.h"

#include "core/jsonld/frame/frame_matcher.h"

namespace rjl::jsonld {
namespace {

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
          flag_spelling("frameDefault")));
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
