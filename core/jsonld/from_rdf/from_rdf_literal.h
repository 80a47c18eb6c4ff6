#pragma once

#include "core/base/reporter.h"
#include "core/jsonld/model/element.h"
#include "core/options/options.h"
#include "core/rdf/term.h"

namespace rjl::jsonld {

/// Turns RDF literals into value objects.
class LiteralConverter {
 public:
  enum class Fidelity {
    /// The specification's result, even where it reads back differently.
    specified,
    /// A JSON literal that is not canonical stays a typed string.
    lossless,
    /// The same, with JSON's numbers and booleans wherever they read back unchanged.
    lossless_native,
  };

  LiteralConverter(const Options& options, Reporter& reporter, Fidelity fidelity)
      : options_(options), reporter_(reporter), fidelity_(fidelity) {}

  Literal& convert(const rdf::Term& term, Arena& arena, Position position = {}) const;

 private:
  std::optional<json::Value> native_value(const rdf::Term& term, Arena& arena) const;
  std::optional<json::Value> json_value(std::string_view text, Arena& arena,
                                        Position position) const;

  const Options& options_;
  Reporter& reporter_;
  Fidelity fidelity_;
};

}  // namespace rjl::jsonld
