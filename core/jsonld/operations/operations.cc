#include "core/jsonld/operations/operations.h"

#include "core/jsonld/context/initial_context.h"
#include "core/jsonld/expand/expanded_json.h"
#include "core/jsonld/expand/expander.h"
#include "core/jsonld/flatten/node_map.h"

namespace rjl::jsonld {

ExpandedDocument::ExpandedDocument(const Environment& environment, const load::Origin& origin,
                                   std::span<const json::Value> documents,
                                   std::shared_ptr<const load::Document> expand_context)
    : contexts_(environment, origin) {
  const Context& context = initial_context(contexts_, std::move(expand_context));
  Expander expander(contexts_, arena_);
  for (const json::Value& document : documents)
    nodes_.append(arena_, expander.expand_document(context, document).span());
}

json::Value ExpandedDocument::expanded() { return to_json(nodes_, arena_); }

json::Value ExpandedDocument::compacted(OutputForm& form) {
  return form.compact(nodes_, !contexts_.environment().options.omit_graph.value_or(true));
}

json::Value ExpandedDocument::flattened(OutputForm* form) {
  const Options& options = contexts_.environment().options;
  const Elements flat = NodeMap(nodes_, arena_).flatten(options.ordered);
  return form ? form->compact(flat, !options.omit_graph.value_or(false)) : to_json(flat, arena_);
}

}  // namespace rjl::jsonld
