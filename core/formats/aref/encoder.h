#pragma once

#include "core/json/value.h"
#include "core/options/options.h"
#include "core/rdf/prefixes.h"

namespace rjl::aref {

enum class Layout {
  /// One map, in which a blank node that is used once is nested.
  document,
  /// An array with one predicate map for each subject, which has its own `_id` and `_ns`.
  records,
};

/// Gathers statements, and turns them into aREF.
class Encoder : public rdf::Sink {
 public:
  Encoder(const Options& options, Reporter& reporter)
      : options_(options), reporter_(reporter), dataset_(reporter, options) {}

  void add(const rdf::Quad& quad) override;
  void declare_prefix(std::string_view prefix, std::string_view iri) override {
    prefixes_.declare(prefix, iri);
  }

  /// Call this once. The result is a waiting value, which lives as long as the encoder.
  json::Value encode(Layout layout);

 private:
  const Options& options_;
  Reporter& reporter_;
  rdf::Dataset dataset_;
  rdf::PrefixChoice prefixes_;
  Arena arena_;
};

}  // namespace rjl::aref
