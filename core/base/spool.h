#pragma once

#include <optional>

#include "core/base/file.h"

namespace rjl {

/// Bytes that wait to be read again: in memory while they are few, and then in an unlinked
/// temporary file.
class Spool {
 public:
  void append(std::string_view bytes);
  void replay(uint64_t offset, uint64_t size, const ByteSink& sink) const;
  uint64_t size() const { return in_file_ + tail_.size(); }

 private:
  std::optional<File> file_;
  uint64_t in_file_ = 0;
  std::string tail_;
};

}  // namespace rjl
