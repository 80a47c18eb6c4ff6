#pragma once

#include "core/base/reporter.h"
#include "core/jsonld/flatten/node_map.h"

// What to tell a user whose frame does not do what they meant.
namespace rjl::jsonld {

/// Hints that the frame matched nothing. If an IRI of the document closely resembles one of the
/// frame, the hint names both.
void hint_at_no_match(const Node& frame, const NodeMap& map, Reporter& reporter);

void hint_at_emptied_graph(std::string_view name, Reporter& reporter);

/// As limit_error(), with advice on how to embed less.
Error too_much_embedding(std::string_view what, size_t limit, std::string_view option);

}  // namespace rjl::jsonld
