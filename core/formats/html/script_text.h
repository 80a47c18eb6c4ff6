#pragma once

#include <memory>
#include <vector>

#include "core/io/spool.h"

namespace rjl::html {

/// The text of all the scripts of a page, as it was scanned.
struct ScriptStore {
  Spool bytes;
  /// The page's encoding.
  std::string encoding = {};
  /// How many of the bytes came before the page named its encoding. The others are decoded.
  uint64_t undecoded = 0;
};

/// The text of one script, which may be too large to hold.
class ScriptText {
 public:
  /// `has_references` says whether character references in the text stand for their characters.
  ScriptText(std::shared_ptr<ScriptStore> store, bool has_references)
      : store_(std::move(store)), has_references_(has_references) {}

  void append(std::string_view text);
  void clear() { ranges_.clear(); }

  /// Gives the text in pieces that cut no character. It is UTF-8, apart from bytes that were not in
  /// encoding().
  void replay(const ByteSink& sink) const;
  const std::string& encoding() const { return store_->encoding; }

 private:
  struct Range {
    uint64_t begin;
    uint64_t end;
  };

  void replay_decoded(const ByteSink& sink) const;

  std::shared_ptr<ScriptStore> store_;
  bool has_references_;
  /// There are several only where scripts nest, as they can in XML.
  std::vector<Range> ranges_;
};

}  // namespace rjl::html
