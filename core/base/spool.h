#pragma once

#include <optional>

#include "core/base/arena.h"
#include "core/base/file.h"

namespace rjl {

/// Bytes that wait to be read again: in memory while they are few, and then in an unlinked
/// temporary file, if one can be made.
class Spool {
 public:
  void append(std::string_view bytes);
  /// A copy of a range, in one piece.
  std::string_view read(uint64_t offset, uint64_t size, Arena& arena) const;
  void replay(uint64_t offset, uint64_t size, const ByteSink& sink) const;
  uint64_t size() const { return in_file_ + tail_.size(); }

 private:
  std::optional<File> file_;
  bool can_have_file_ = true;
  uint64_t in_file_ = 0;
  std::string tail_;
};

}  // namespace rjl
