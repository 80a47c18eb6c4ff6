#pragma once

#include "core/io/output.h"
#include "core/jsonld/from_rdf/node_plan.h"
#include "core/jsonld/operations/output_form.h"

// Writing a held dataset as JSON text, a batch of nodes at a time, on as many threads as the
// options allow. The text and the messages are the same on any number.
namespace rjl::jsonld {

bool has_several_batches(const NodePlan& plan, const Options& options);

/// Writes an array in expanded form if `form` is null, and otherwise an object with @graph.
void write_in_batches(const NodePlan& plan, const OutputForm* form, const Environment& environment,
                      Output& output);

}  // namespace rjl::jsonld
