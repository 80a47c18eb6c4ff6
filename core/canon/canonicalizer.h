#pragma once

#include "core/base/function_ref.h"
#include "core/base/output.h"
#include "core/options/options.h"
#include "core/rdf/dataset.h"

namespace rjl::canon {

/// Gathers statements, and canonicalizes them by RDFC-1.0. After the last add(), make one call of
/// either write_nquads() or for_each_label(). Both label all blank nodes before they give any
/// output.
class Canonicalizer : public rdf::Sink {
 public:
  Canonicalizer(const Options& options, Reporter& reporter)
      : options_(options), dataset_(reporter) {}

  void add(const rdf::Quad& quad) override;

  void write_nquads(Output& output);
  /// Gives each label of the input with its canonical one, both without `_:`, in order of issue.
  void for_each_label(FunctionRef<void(std::string_view, std::string_view)> visit);

 private:
  const Options& options_;
  rdf::Dataset dataset_;
};

}  // namespace rjl::canon
