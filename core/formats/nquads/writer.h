#pragma once

#include "core/base/output.h"
#include "core/rdf/term.h"

namespace rjl::rdf {

/// Writes N-Quads in UTF-8. A line does not depend on those before it.
class NQuadsWriter final : public Sink {
 public:
  explicit NQuadsWriter(Output& output) : output_(output) {}

  void add(const Quad& quad) override;

 private:
  Output& output_;
};

}  // namespace rjl::rdf
