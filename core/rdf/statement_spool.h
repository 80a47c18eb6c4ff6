#pragma once

#include <vector>

#include "core/io/spool.h"
#include "core/rdf/term.h"

namespace rjl::rdf {

/// Stores statements and prefixes in a Spool, so that the caller can pass them on later or drop
/// them.
class StatementSpool : public Sink {
 public:
  void add(const Quad& quad) override;
  void declare_prefix(std::string_view prefix, std::string_view iri) override;

  void replay(Sink& sink);

 private:
  void end_batch();

  Spool spool_;
  std::string batch_;
  std::vector<size_t> batch_sizes_;
};

}  // namespace rjl::rdf
