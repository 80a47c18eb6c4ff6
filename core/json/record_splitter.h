#pragma once

#include <functional>
#include <vector>

#include "core/base/spool.h"
#include "core/json/delimiter_scanner.h"
#include "core/json/parser.h"

namespace rjl::json {

/// Reads a document that arrives in pieces, without holding all of it. The items of a root array
/// are handed on one by one. Of a root object, the arrays wait as raw bytes, so that the caller
/// can choose, once it has seen the other members, to take them whole or item by item.
class RecordSplitter {
 public:
  /// The item is valid during the call only.
  using ItemHandler = std::function<void(const Value&)>;

  RecordSplitter(const ParseRules& rules, Reporter& reporter, ItemHandler on_item);

  void feed(std::string_view text);
  void finish();

  // After finish():
  bool has_root_object() const { return root_is_object_; }
  /// Arrays that still wait appear empty.
  Value root_object() const { return Value::object(members_, root_position_); }
  /// Puts every waiting array into the root object, except those whose key passes the test.
  void load_arrays_except(const std::function<bool(const HashedText&)>& keeps_waiting);
  bool has_waiting_arrays() const { return !waiting_.empty(); }
  void read_waiting_items(const ItemHandler& on_item) const;

 private:
  enum class State { root, item, key, value_start, value, waiting_array, after_root };

  struct WaitingArray {
    HashedText key;
    Position position;
    uint64_t offset;
    uint64_t size;
  };

  void consume(std::string_view text, bool is_last);
  void step(std::string_view& text, bool is_last);
  void read_root(std::string_view& text);
  void read_value_start(std::string_view& text, bool is_last);
  void read_waiting_array(std::string_view& text, bool is_last);
  void gather_piece(std::string_view& text, bool is_last);
  void read_piece(std::string_view piece);
  void read_separator(char closer);
  void close_root_object();
  void skip_space(std::string_view& text);
  void replay(const WaitingArray& array, Reporter& reporter, const ItemHandler& on_item) const;
  void check_syntax(const WaitingArray& array) const;

  ParseRules rules_;
  Reporter& reporter_;
  ItemHandler on_item_;
  Parser parser_;
  DelimiterScanner scanner_;
  State state_ = State::root;
  bool is_first_piece_ = true;
  Position position_ = kStartOfText;
  /// The arrays and objects around a piece.
  size_t depth_ = 1;
  LargeVector<char> partial_piece_;
  Arena item_arena_;

  bool root_is_object_ = false;
  Position root_position_;
  Arena root_arena_;
  std::vector<Member> members_;
  std::vector<WaitingArray> waiting_;
  Spool spool_;
};

}  // namespace rjl::json
