#pragma once

#include "core/formats/table.h"

namespace rjl::parser {

/// What is known of the response that Raptor is downloading. All fields are empty if there is no
/// download.
struct Download {
  /// After redirects.
  std::string url;
  long status = 0;
  std::string content_type;
  /// The Link headers, joined with commas.
  std::string links;

  /// Raptor treats every status but 200 as a failure.
  bool is_refusal() const { return status != 0 && status != 200; }
};

/// All that a parse knows of its document, apart from the bytes.
struct Source {
  const formats::Syntax* syntax = nullptr;
  load::Origin origin;
  formats::Transport transport;
  /// The JSON-LD that a Link header offers in place of the bytes, if any.
  std::string alternate_url;
};

/// An empty `base` means the URL of the download.
Source source_for(const formats::Syntax& syntax, std::string_view base, const Download& download);

}  // namespace rjl::parser
