#pragma once

#include <optional>

#include "core/base/error.h"
#include "core/formats/sample.h"
#include "core/rdf/term.h"

namespace rjl::formats {

/// What a reader makes of a sample. It tells apart syntaxes that start alike.
struct Trial : rdf::Sink {
  /// The statements before any error.
  size_t statement_count = 0;
  bool has_prefix = false;
  std::optional<Position> error_at;

  /// `reader` must have this as its sink.
  void run(rdf::Reader& reader, const Sample& sample) {
    try {
      reader.feed(sample.opening);
      if (sample.opening.size() < Sample::kSize) reader.finish();
    } catch (const Error& error) {
      error_at = error.diagnostic().position;
    }
  }

  void add(const rdf::Quad& /*quad*/) override { ++statement_count; }
  void declare_prefix(std::string_view /*prefix*/, std::string_view /*iri*/) override {
    has_prefix = true;
  }
};

}  // namespace rjl::formats
