#pragma once

#include <string>
#include <string_view>

// Where the nearest of glibc's tables differs from the one that browsers use. A `charset` is
// iconv's name for that table, in lower case.
// https://encoding.spec.whatwg.org/#indexes
namespace rjl {

/// Replaces the characters that iconv has decoded otherwise than a browser.
void correct_characters(std::string_view charset, std::string& text);

/// What a browser reads at the start of bytes that iconv refuses.
struct FilledGap {
  /// How many bytes it stands for. 0 if a browser refuses them too.
  size_t length = 0;
  std::string text = {};
};

FilledGap fill_gap(std::string_view charset, std::string_view bytes);

/// Whether iconv would join a letter with the accent after it. A browser does not.
inline bool joins_accents(std::string_view charset) {
  return charset == "windows-1255" || charset == "windows-1258";
}

}  // namespace rjl
