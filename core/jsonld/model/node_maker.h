#pragma once

#include "core/base/function_ref.h"
#include "core/jsonld/model/element.h"

namespace rjl::jsonld {

/// Makes the top-level nodes of something that is held, in any order. Each thread needs its own.
class NodeMaker {
 public:
  virtual ~NodeMaker() = default;
  /// The node lasts for the time of the visit.
  virtual void with_node(size_t index, FunctionRef<void(const Node&)> visit) = 0;
};

}  // namespace rjl::jsonld
