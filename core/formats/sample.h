#pragma once

#include <string>
#include <string_view>

namespace rjl::formats {

/// The evidence for guessing a syntax: the start of an input, its name and its media type.
struct Sample {
  /// `identifier` is a file name or URI. Any of the three may be empty.
  Sample(std::string_view first_bytes, std::string_view identifier, std::string_view content_type);

  /// The most bytes that are looked at.
  static constexpr size_t kSize = size_t{64} * 1024;

  /// Up to kSize bytes from the start of the input, unpacked.
  std::string opening;
  /// The 1,024 bytes that Raptor shows every guesser, unpacked, in UTF-8, and trimmed.
  std::string text;
  /// In lower case, without a query, a fragment or the ending of a compression.
  std::string name;
  /// In lower case, without parameters.
  std::string media_type;
  /// Whether a context comes from outside: from the option expandContext, or from a Link header.
  bool has_context = false;

  /// Whether the media type, if there is one, is one that servers give to files of any kind.
  bool has_vague_type() const;
  /// For JSON: whether it has a keyword, or comes with a context and is no RDF/JSON.
  bool speaks_for_jsonld() const;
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

}  // namespace rjl::formats
