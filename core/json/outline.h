#pragma once

#include <utility>
#include <vector>

#include "core/base/large_size.h"
#include "core/base/position.h"

namespace rjl::json {

/// Where the large arrays and objects of a text begin and end. It is made in the one scan that
/// finds the end of the text, and lets a reader step over them without scanning them again.
class Outline {
 public:
  struct Extent {
    uint64_t begin;
    /// Just after the closing bracket.
    uint64_t end;
    Position end_position;
  };

  void start(Position position) {
    offset_ = counted_ = 0;
    position_ = position;
  }

  // The text comes in pieces. `at` counts from the start of the current one.
  void open(size_t at) { open_.push_back(offset_ + at); }
  void close(std::string_view piece, size_t at) {
    if (offset_ + at - open_.back() >= large_size_) note_large(piece, at + 1);
    open_.pop_back();
  }
  void end_piece(std::string_view piece) {
    position_ = position_after(position_, piece.substr(std::exchange(counted_, 0)));
    offset_ += piece.size();
  }

  /// Of the end of the text so far.
  Position position() const { return position_; }

  bool has_extents() const { return !extents_.empty(); }
  /// In order of their beginnings. What is still open counts as large.
  std::vector<Extent> take_extents();

 private:
  void note_large(std::string_view piece, size_t end);

  size_t large_size_ = large_size();
  uint64_t offset_ = 0;
  /// `position_` is that of this place in the current piece.
  size_t counted_ = 0;
  Position position_;
  std::vector<uint64_t> open_;
  std::vector<Extent> extents_;
};

}  // namespace rjl::json
