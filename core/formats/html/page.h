#pragma once

#include <span>
#include <vector>

#include "core/base/text_decoder.h"
#include "core/formats/html/open_elements.h"
#include "core/formats/html/script.h"
#include "core/formats/html/tokenizer.h"
#include "core/load/loader.h"

namespace rjl::html {

/// The name in iconv of the encoding that a browser takes this label for.
std::optional<std::string> encoding_for_label(std::string_view label);

/// What is kept of a page.
struct Findings {
  std::vector<Script> scripts;
  std::optional<std::string> base;
};

/// Collects the data scripts and the <base> of a page that arrives in pieces. The rest of the page
/// is not kept, and cannot cause an error.
class Scanner {
 public:
  /// `charset` is what the transport said, if anything.
  Scanner(Dialect dialect, std::string_view charset, size_t large_size);
  Scanner(const Scanner&) = delete;

  void feed(std::string_view bytes);
  Findings finish();

  /// The first few characters that are not white space.
  std::string_view start() const { return start_; }
  bool is_balanced() const { return elements_.is_balanced(); }

 private:
  void scan(std::string_view text, bool is_last);
  void take_tag(const Tag& tag);
  void take_start_tag(const Tag& tag);
  void begin_script(const Tag& tag, const OpenElements::Opened& opened);
  void take_text(Tokenizer::Token token);
  void change_encoding(const std::string& encoding);

  /// Until a page has named its encoding, its bytes are scanned as they are.
  bool knows_encoding_;
  TextDecoder decoder_;
  Tokenizer tokenizer_;
  OpenElements elements_;
  bool is_last_ = false;
  std::string start_;
  std::shared_ptr<ScriptStore> store_;
  /// Character references are resolved at the end, when all text is sure to be UTF-8.
  Findings found_;
  /// Whether the latest script holds only white space so far.
  bool is_script_blank_ = true;
};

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
