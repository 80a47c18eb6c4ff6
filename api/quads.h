#pragma once

#include <raptor-jsonld/processor.h>

#include <unordered_set>

#include "core/rdf/term.h"

namespace rjl::api {

void send_quads(const std::vector<raptor_jsonld::Quad>& quads, rdf::Sink& sink);

/// Keeps each statement once, in the order in which they first come.
class QuadCollector : public rdf::Sink {
 public:
  void add(const rdf::Quad& quad) override;
  std::vector<raptor_jsonld::Quad> take() { return std::move(quads_); }

 private:
  std::vector<raptor_jsonld::Quad> quads_;
  std::unordered_set<std::string> seen_;
};

}  // namespace rjl::api
