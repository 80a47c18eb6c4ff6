#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/base/error.h"
#include "core/rdf/term.h"

namespace rjl::formats {

/// The evidence for guessing a syntax: the start of an input, its name and its media type.
struct Sample {
  /// `identifier` is a file name or URI. Any of the three may be empty.
  Sample(std::string_view first_bytes, std::string_view identifier, std::string_view content_type);

  /// The most bytes that are looked at.
  static constexpr size_t kSize = size_t{64} * 1024;

  /// Up to kSize bytes from the start of the input, decompressed.
  std::string opening;
  /// The 1,024 bytes that Raptor shows every guesser, decompressed, in UTF-8, and trimmed.
  std::string text;
  /// In lower case, without a query, a fragment or the ending of a compression.
  std::string name;
  /// In lower case, without parameters.
  std::string media_type;
  /// Whether a context comes from outside: from the option expandContext, or from a Link header.
  bool has_context = false;
  /// The name of a syntax whose endings and media types are no evidence, if there is one.
  std::string_view ignored_syntax;

  /// Whether the media type, if there is one, is one that servers give to files of any kind.
  bool has_vague_type() const;
  /// For JSON: whether it has a keyword, or comes with a context and is no RDF/JSON.
  bool suggests_jsonld() const;
  /// Whether it is JSON with keys such as aREF has. It may still speak for JSON-LD.
  bool speaks_for_aref() const;
  bool is_json() const { return text.starts_with('{') || text.starts_with('['); }
};

/// Which syntaxes the keys of some JSON point to.
struct Signs {
  bool of_jsonld = false;
  bool of_aref = false;
};

Signs signs_in_json(std::string_view text);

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
