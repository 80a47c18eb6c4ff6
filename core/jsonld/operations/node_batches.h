#pragma once

#include <functional>

#include "core/base/output.h"
#include "core/jsonld/from_rdf/node_plan.h"
#include "core/jsonld/model/node_maker.h"
#include "core/jsonld/operations/output_form.h"

// Writing held nodes as JSON text, a batch at a time, on as many threads as the options allow. The
// text and the messages are the same on any number.
namespace rjl::jsonld {

struct HeldNodes {
  size_t count;
  /// Called once by each thread, with the reporter of that thread.
  std::function<std::unique_ptr<NodeMaker>(Reporter&)> make_maker;
};

HeldNodes held_nodes_of(const NodePlan& plan, const Options& options);

bool has_several_batches(const HeldNodes& nodes, const Options& options);

/// Writes an array in expanded form if `form` is null, and otherwise an object with @graph.
void write_in_batches(const HeldNodes& nodes, const OutputForm* form,
                      const Environment& environment, Output& output);

}  // namespace rjl::jsonld
