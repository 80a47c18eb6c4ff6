#pragma once

#include <functional>

#include "core/json/delimiter_scanner.h"
#include "core/json/repairer.h"
#include "core/json/stored_text.h"

namespace rjl::json {

/// Cuts a document that arrives in pieces into records, and parses them in constant memory. A
/// *record* is the part of a document that is parsed as one Value: an item of a root array, or else
/// the whole document. The large arrays and objects within a record are lazy (see Value).
class RecordSplitter {
 public:
  /// The item is valid during the call only.
  using ItemHandler = std::function<void(const Value&)>;

  /// Without `on_item`, even a root array is a single record.
  RecordSplitter(const ParseRules& rules, Reporter& reporter, ItemHandler on_item = {},
                 Position start = kStartOfText);

  /// Declares that the text is the content of `file`, so that large records can be read again from
  /// there and need no temporary copy. Call it before feed().
  void set_original(std::shared_ptr<const File> file) { original_ = std::move(file); }

  /// Lets any number of documents follow one another. A root object then goes to `on_item` too.
  /// Call it before feed().
  void allow_several_documents() { allows_several_ = true; }

  void feed(std::string_view text) { consume(text, false); }
  /// Returns the document, unless its items went to the handler. The document lives as long as the
  /// splitter.
  std::optional<Value> finish();
  /// After finish(): the text of that document, if it is large.
  const StoredText* stored() const { return stored_; }

 private:
  enum class State { before_root, before_item, in_record, after_item, after_root };

  void consume(std::string_view text, bool is_last);
  void read_punctuation(std::string_view& text);
  void begin_next_document(std::string_view& text);
  void begin_record(std::string_view text);
  void gather_record(std::string_view& text, bool is_last);
  Value read_record(std::string_view last_part, bool is_complete);
  void take(std::string_view& text, size_t size);

  ParseRules rules_;
  Reporter& reporter_;
  ItemHandler on_item_;
  Parser parser_;
  State state_ = State::before_root;
  bool is_in_root_array_ = false;
  bool has_items_ = false;
  bool allows_several_ = false;
  /// How many bytes of a byte-order mark have been read after a document.
  size_t mark_size_ = 0;
  Position position_;
  uint64_t offset_ = 0;
  std::shared_ptr<const File> original_;

  // Of the current record:
  DelimiterScanner scanner_;
  Outline outline_;
  bool is_bracketed_ = false;
  Position record_start_;
  /// The record's text. Absent while the record can be parsed straight from the current piece.
  std::optional<Spool> spool_;
  Arena arena_;
  /// Null unless the record is large.
  StoredText* stored_ = nullptr;
  std::optional<Value> document_;
};

/// A RecordSplitter for text that may have to be repaired, and so may hold several documents.
class RepairingSplitter {
 public:
  /// The value is valid during the call only.
  using Handler = std::function<void(const Value&)>;

  /// The text is repaired only under SyntaxErrors::repaired. If `on_item` is given, a root array
  /// goes to that handler item by item, and not to `on_document`.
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
