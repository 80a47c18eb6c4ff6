#pragma once

#include "core/load/response.h"

namespace rjl::load {

/// Gathers the header fields of a response from its lines.
class HeaderReader {
 public:
  void take_line(std::string_view line);
  /// Whether the empty line after the headers has come.
  bool has_ended() const { return has_ended_; }
  Headers take() { return std::move(headers_); }

 private:
  Headers headers_;
  /// The value that a folded line would continue; null if that is to be ignored.
  std::string* latest_ = nullptr;
  bool has_ended_ = false;
};

}  // namespace rjl::load
