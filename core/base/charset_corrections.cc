#include "core/base/charset_corrections.h"

#include "core/base/text.h"
#include "core/base/text_decoder.h"
#include "core/base/utf8.h"

namespace rjl {
namespace {

struct Correction {
  std::string_view charset;
  std::u32string_view given;
  std::u32string_view meant;
};

constexpr std::u32string_view kJisGiven = U"\u301c\u2016\u2212\u00a2\u00a3\u00ac";
constexpr std::u32string_view kJisMeant = U"\uff5e\u2225\uff0d\uffe0\uffe1\uffe2";

constexpr Correction kCorrections[] = {
    {"koi8-u", U"\u255d\u256c", U"\u045e\u040e"},
    {"macintosh", U"\u0394\ue01e", U"\u2206\uf8ff"},
    {"mac-cyrillic", U"\u00a4", U"\u20ac"},
    {"big5-hkscs", U"\u2022\uff64\u203e\u223c\u2641\u2609\u00a5\u00a2\u00a3",
     U"\u2027\ufe51\u00af\uff5e\u2295\u2299\uffe5\uffe0\uffe1"},
    {"gb18030", U"\ue5e5", U"\u3000"},
    {"euc-jp", kJisGiven, kJisMeant},
    {"iso-2022-jp-3", kJisGiven, kJisMeant},
};

FilledGap as_in(std::string_view charset, std::string_view pair) {
  std::string text(TextDecoder::tolerant_of(charset).decode(pair, true));
  return contains(text, TextDecoder::kBadByte) ? FilledGap{} : FilledGap{2, std::move(text)};
}

/// Browsers use one index for all Japanese encodings, but iconv has its rows from NEC and IBM only
/// in Shift_JIS. `first` is the byte that numbers the first row, and the first cell of a row.
FilledGap as_in_shift_jis(std::string_view pair, unsigned first) {
  constexpr unsigned kCells = 94;
  const unsigned row = static_cast<unsigned char>(pair[0]) - first;
  const unsigned cell = static_cast<unsigned char>(pair[1]) - first;
  if (row >= kCells || cell >= kCells) return {};
  const unsigned lead = row / 2;
  const unsigned trail = row % 2 * kCells + cell;
  return as_in("cp932", concat(static_cast<char>(lead + (lead < 0x1f ? 0x81 : 0xc1)),
                               static_cast<char>(trail + (trail < 0x3f ? 0x40 : 0x41))));
}

}  // namespace

void correct_characters(std::string_view charset, std::string& text) {
  const auto* const row = std::ranges::find(kCorrections, charset, &Correction::charset);
  if (row == std::end(kCorrections)) return;
  std::string corrected;
  for (std::string_view rest = text; !rest.empty();) {
    const auto [code, length] = utf8::decode(rest);
    const std::string_view character = take_front(rest, std::max(length, 1U));
    if (const size_t index = row->given.find(code); index != std::u32string_view::npos) {
      utf8::append(corrected, row->meant[index]);
    } else {
      corrected += character;
    }
  }
  text = std::move(corrected);
}

FilledGap fill_gap(std::string_view charset, std::string_view bytes) {
  const auto first = static_cast<unsigned char>(bytes[0]);
  if (charset == "gb18030" && first == 0x80) return {1, "\u20ac"};
  if (charset == "windows-1255" && first == 0xca) return {1, "\u05ba"};
  const bool is_control = charset.starts_with("windows-") ? first >= 0x80 && first < 0xa0
                                                          : charset == "cp932" && first == 0x80;
  if (is_control) return {1, concat('\xc2', bytes[0])};
  if (bytes.size() < 2) return {};
  const std::string_view pair = bytes.substr(0, 2);
  if (charset == "big5-hkscs")
    return first >= 0xa1 && first <= 0xa3 ? as_in("big5", pair) : FilledGap{};
  if (charset == "euc-jp") return as_in_shift_jis(pair, 0xa1);
  return charset == "iso-2022-jp-3" ? as_in_shift_jis(pair, 0x21) : FilledGap{};
}

}  // namespace rjl
