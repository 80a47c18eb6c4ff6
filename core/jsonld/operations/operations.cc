#include "core/jsonld/operations/operations.h"

#include "core/jsonld/context/initial_context.h"
#include "core/jsonld/expand/expanded_json.h"
#include "core/jsonld/expand/expander.h"
#include "core/jsonld/flatten/flattener.h"

namespace rjl::jsonld {

ExpandedDocument::ExpandedDocument(const Environment& environment, const load::Origin& origin,
                                   const json::Value& documents,
                                   std::shared_ptr<const load::Document> expand_context)
    : contexts_(environment, origin),
      expander_(contexts_, arena_),
      nodes_(expander_.expand_documents(initial_context(contexts_, std::move(expand_context)),
                                        documents)) {}

json::Value ExpandedDocument::reshaped(Operation operation, OutputForm* form) {
  const Options& options = contexts_.environment().options;
  if (operation == Operation::frame) return form->frame(nodes_);
  const bool flattens = operation == Operation::flatten;
  const Elements nodes = flattens ? flatten(nodes_, options, arena_) : nodes_;
  return form ? form->compact(nodes, !options.omit_graph.value_or(!flattens))
              : to_json(nodes, arena_);
}

json::Value ExpandedDocument::records(Operation operation, OutputForm* form) {
  Elements nodes = nodes_;
  if (operation == Operation::frame) nodes = form->framed(nodes_);
  if (operation == Operation::flatten)
    nodes = flatten(nodes_, contexts_.environment().options, arena_);
  return form ? form->compact_each(nodes) : to_json(nodes, arena_);
}

}  // namespace rjl::jsonld
