#pragma once

#include <span>

#include "core/formats/html/scanner.h"
#include "core/load/loader.h"

namespace rjl::html {

/// Finds the JSON-LD and YAML-LD scripts of a page that arrives in pieces.
class Page {
 public:
  /// `media_type` and `charset` are what the transport said. Any of the three may be empty.
  Page(std::string_view url, std::string_view media_type, std::string_view charset,
       size_t large_size);

  void feed(std::string_view bytes);
  /// Applies the page's <base> to `origin`. That does not change what the page may load.
  void finish(load::Origin& origin);

  /// The script that the URL's fragment names, or else the first with the profile, or else all
  /// scripts. Throws if the fragment names none, or if the page has none and `may_be_empty` is
  /// false.
  std::span<const Script> scripts(std::string_view profile, bool may_be_empty) const;

 private:
  std::string fragment_;
  /// Both scanners run for as long as the page could be either HTML or XML.
  std::optional<Scanner> as_html_;
  std::optional<Scanner> as_xml_;
  std::vector<Script> scripts_;
};

}  // namespace rjl::html
