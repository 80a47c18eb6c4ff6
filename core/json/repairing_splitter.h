#pragma once

#include "core/json/record_splitter.h"
#include "core/json/repairer.h"

namespace rjl::json {

/// A RecordSplitter for text that may have to be mended, and so may hold several documents.
class RepairingSplitter {
 public:
  /// The value is valid during the call only.
  using Handler = std::function<void(const Value&)>;

  /// The text is mended only under SyntaxErrors::repaired. If `on_item` is given, a root array goes
  /// to that handler item by item, and not to `on_document`.
  RepairingSplitter(const ParseRules& rules, Reporter& reporter, Handler on_document,
                    Handler on_item = {}, Position start = kStartOfText);
  RepairingSplitter(const RepairingSplitter&) = delete;

  void feed(std::string_view text);
  void finish();

 private:
  void begin_document(Position start) { document_.emplace(rules_, reporter_, on_item_, start); }
  void end_document();

  ParseRules rules_;
  Reporter& reporter_;
  Handler on_document_;
  Handler on_item_;
  std::optional<Repairer> repairer_;
  std::optional<RecordSplitter> document_;
};

}  // namespace rjl::json
