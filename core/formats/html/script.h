#pragma once

#include <memory>
#include <vector>

#include "core/base/reporter.h"
#include "core/io/spool.h"
#include "core/json/value.h"
#include "core/options/options.h"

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

struct Script {
  /// In lower case, without parameters.
  std::string type;
  std::string profile;
  std::string id;
  /// Where the text starts.
  Position position;
  ScriptText text;
};

/// Whether scripts of this media type are read.
bool is_data_type(std::string_view type);

/// Returns an array of the documents in a script. The array is never empty, and refers only to
/// `arena`. Large values in the documents are lazy.
json::Value read_script(const Script& script, const Options& options, Reporter& reporter,
                        Arena& arena);

}  // namespace rjl::html
