#pragma once

#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "core/base/position.h"

namespace rjl::json {

/// Records where the large arrays and objects of a text begin and end. DelimiterScanner fills it in
/// while looking for the end of the text, so that StoredText can later step over those values
/// without scanning them again.
class Outline {
 public:
  struct Extent {
    uint64_t begin;
    /// Just after the closing bracket.
    uint64_t end;
    Position end_position;
  };

  /// The end of an item at which a batch of a large array ends.
  struct Cut {
    /// Where the array begins.
    uint64_t array;
    uint64_t offset;
    Position position;
  };

  Outline(size_t large_size, bool notes_cuts) : large_size_(large_size), notes_cuts_(notes_cuts) {}

  void start(Position position) {
    offset_ = counted_ = 0;
    position_ = position;
  }

  // The text comes in pieces. `at` counts from the start of the current one.
  void open(size_t at) { open_.push_back({offset_ + at, offset_ + at}); }
  void close(std::string_view piece, size_t at) {
    if (offset_ + at - open_.back().begin >= large_size_) note_large(piece, at + 1);
    open_.pop_back();
    if (notes_cuts_ && !open_.empty() && offset_ + at - open_.back().last_cut >= large_size_)
      note_cut(piece, at + 1);
  }
  void end_piece(std::string_view piece) {
    position_ = position_after(position_, piece.substr(std::exchange(counted_, 0)));
    offset_ += piece.size();
  }

  /// The position of the end of the text so far.
  Position position() const { return position_; }

  bool has_extents() const { return !extents_.empty(); }
  /// The extents, in order of their beginnings. A value that was never closed counts as large.
  std::vector<Extent> take_extents();
  /// In order of their arrays, and then of their offsets.
  std::vector<Cut> take_cuts();

 private:
  struct Open {
    uint64_t begin;
    uint64_t last_cut;
  };

  Position position_at(std::string_view piece, size_t end);
  void note_large(std::string_view piece, size_t end);
  void note_cut(std::string_view piece, size_t end);

  size_t large_size_;
  bool notes_cuts_;
  uint64_t offset_ = 0;
  /// The offset in the current piece up to which `position_` has been counted.
  size_t counted_ = 0;
  Position position_;
  std::vector<Open> open_;
  std::vector<Cut> cuts_;
  std::vector<Extent> extents_;
};

/// Finds where a value or a key ends, without parsing it, in text that arrives in pieces. If the
/// end is not in `text`, a function returns npos: call it again with the next piece.
class DelimiterScanner {
 public:
  /// `is_relaxed` is for text whose strings may be in single quotes.
  explicit DelimiterScanner(bool is_relaxed = false) : is_relaxed_(is_relaxed) {}

  /// The offset of the next `,`, `:`, `]` or `}` that is outside strings and nested brackets.
  size_t find(std::string_view text) { return scan(text, nullptr); }
  /// For a value that starts with a bracket: returns the offset of the closing bracket, and tells
  /// `outline` of every bracket on the way.
  size_t find_closer(std::string_view text, Outline& outline) { return scan(text, &outline); }

  /// The number of brackets that are open.
  size_t depth() const { return depth_; }

 private:
  size_t scan(std::string_view text, Outline* outline);
  uint64_t outside_strings(const char* bytes, size_t size);
  uint64_t outside_mixed_strings(const char* bytes, uint64_t escaped);
  uint64_t escaped_bytes(uint64_t backslashes, size_t size);

  bool is_relaxed_;
  size_t depth_ = 0;
  /// The quote character of the open string, or zero outside strings.
  char quote_ = '\0';
  bool after_backslash_ = false;
};

}  // namespace rjl::json
