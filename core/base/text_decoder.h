#pragma once

#include <iconv.h>

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "core/base/position.h"

namespace rjl {

/// Turns the bytes of a file into UTF-8 without a byte-order mark. UTF-16 and UTF-32 are known by
/// their mark or their zero bytes. UTF-8 passes through unchecked: the parsers check it.
class TextDecoder {
 public:
  /// What becomes of bytes that are not in the encoding.
  enum class BadBytes {
    refused,
    /// Each becomes kBadByte, which is not valid UTF-8. The caller can then refuse only the parts
    /// of the text that it uses.
    marked,
  };
  static constexpr char kBadByte = '\xff';

  /// `charset` applies where the first bytes mark no encoding.
  explicit TextDecoder(std::string_view charset = "UTF-8", BadBytes bad_bytes = BadBytes::refused)
      : charset_(charset), bad_bytes_(bad_bytes) {}

  /// A decoder for a piece from the middle of a text. It looks for no byte-order mark, and it marks
  /// bad bytes instead of refusing them.
  static TextDecoder tolerant_of(std::string_view charset);

  /// The result may point into `bytes`, and is valid until the next call at most.
  std::string_view decode(std::string_view bytes, bool is_last);

  const std::string& charset() const { return charset_; }
  /// Whether the first bytes named the encoding, so that any other declaration is void.
  bool is_marked() const { return is_marked_; }

 private:
  struct CloseConverter {
    using pointer = iconv_t;
    void operator()(iconv_t converter) const { iconv_close(converter); }
  };

  std::string_view choose_encoding(std::string_view start);
  void open_converter();
  std::string_view convert(bool is_last);
  int run_converter(std::span<char>& in, char*& out, bool is_last);
  size_t replace_refused(std::string_view bytes, char*& out) const;

  std::string charset_;
  BadBytes bad_bytes_;
  bool is_marked_ = false;
  bool has_chosen_ = false;
  std::unique_ptr<void, CloseConverter> converter_;
  std::string pending_;
  std::string decoded_;
  Position position_ = kStartOfText;
};

std::string decode_text(std::string bytes, std::string_view charset = "UTF-8");

/// Whether the first bytes name an encoding, so that any other declaration is void.
bool marks_its_encoding(std::string_view bytes);

}  // namespace rjl
