#pragma once

#include <string>
#include <string_view>

#include "core/base/position.h"
#include "core/base/text_decoder.h"

namespace rjl {

/// Cuts bytes that arrive in pieces into lines of UTF-8.
class LineBuffer {
 public:
  /// Calls `on_line(text, start)` for each line that is complete.
  template <class OnLine>
  void feed(std::string_view bytes, bool is_last, OnLine on_line) {
    std::string_view text = decoder_.decode(bytes, is_last);
    for (size_t end; (end = text.find('\n')) != std::string_view::npos;
         text.remove_prefix(end + 1)) {
      std::string_view line = text.substr(0, end);
      if (!partial_.empty()) line = partial_ += line;
      on_line(line, Position{++lines_, 1});
      partial_.clear();
    }
    partial_ += text;
    if (is_last && !partial_.empty()) on_line(partial_, Position{++lines_, 1});
  }

 private:
  TextDecoder decoder_;
  std::string partial_;
  uint32_t lines_ = 0;
};

}  // namespace rjl
