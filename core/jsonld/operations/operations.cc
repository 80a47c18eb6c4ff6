#include "core/jsonld/operations/operations.h"

#include "core/json/writer.h"
#include "core/jsonld/context/initial_context.h"
#include "core/jsonld/expand/expanded_json.h"
#include "core/jsonld/expand/expander.h"
#include "core/jsonld/operations/node_batches.h"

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
  const Elements nodes = flattens ? flat_nodes() : nodes_;
  return form ? form->compact(nodes, !options.omit_graph.value_or(!flattens))
              : to_json(nodes, arena_);
}

json::Value ExpandedDocument::records(Operation operation, OutputForm* form) {
  Elements nodes = nodes_;
  if (operation == Operation::frame) nodes = form->framed(nodes_);
  if (operation == Operation::flatten) nodes = flat_nodes();
  return form ? form->compact_each(nodes) : to_json(nodes, arena_);
}

const Flattened& ExpandedDocument::flattened() {
  if (!flattened_) flattened_ = &arena_.own<Flattened>(nodes_, contexts_.environment().options);
  return *flattened_;
}

Elements ExpandedDocument::flat_nodes() {
  return arena_.own<Flattener>(flattened(), contexts_.environment().options).nodes();
}

void ExpandedDocument::write_flattened(OutputForm* form, Output& output) {
  const Environment& environment = contexts_.environment();
  const Flattened& flat = flattened();
  const HeldNodes held{flat.nodes.size(), [&](Reporter&) {
                         return std::make_unique<Flattener>(flat, environment.options);
                       }};
  if (has_several_batches(held, environment.options))
    return write_in_batches(held, form, environment, output);
  json::Writer(output, environment.options.indent).write(reshaped(Operation::flatten, form));
  output.put('\n');
}

}  // namespace rjl::jsonld
