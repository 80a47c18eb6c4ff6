#include "core/base/text_decoder.h"

#include <cerrno>
#include <string>
#include <string_view>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/utf8.h"

namespace rjl {
namespace {

// Where the nearest of glibc's tables differs from the one that browsers use. A `charset` is
// iconv's name for that table, in lower case.
// https://encoding.spec.whatwg.org/#indexes

/// What a browser reads at the start of bytes that iconv refuses.
struct FilledGap {
  /// How many bytes it stands for. 0 if a browser refuses them too.
  size_t length = 0;
  std::string text = {};
};

/// Whether iconv would join a letter with the accent after it. A browser does not.
inline bool joins_accents(std::string_view charset) {
  return charset == "windows-1255" || charset == "windows-1258";
}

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

/// Replaces the characters that iconv has decoded otherwise than a browser.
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

using std::string_view_literals::operator""sv;

constexpr size_t kSignatureSize = 4;

struct Signature {
  /// `?` stands for any byte but zero. A pattern without one is a byte-order mark.
  std::string_view pattern;
  std::string_view charset;

  bool matches(std::string_view bytes) const {
    return bytes.size() >= pattern.size() &&
           std::equal(pattern.begin(), pattern.end(), bytes.begin(), [](char wanted, char got) {
             return wanted == '?' ? got != 0 : wanted == got;
           });
  }
};

constexpr Signature kSignatures[] = {
    {utf8::kByteOrderMark, "UTF-8"}, {"\xff\xfe\0\0"sv, "UTF-32LE"}, {"\0\0\xfe\xff"sv, "UTF-32BE"},
    {"\xff\xfe", "UTF-16LE"},        {"\xfe\xff", "UTF-16BE"},       {"?\0\0\0"sv, "UTF-32LE"},
    {"\0\0\0?"sv, "UTF-32BE"},       {"?\0"sv, "UTF-16LE"},          {"\0?"sv, "UTF-16BE"},
};

const Signature* find_signature(std::string_view bytes) {
  for (const Signature& signature : kSignatures) {
    if (signature.matches(bytes)) return &signature;
  }
  return nullptr;
}

void refuse_archive(std::string_view bytes) {
  if (!bytes.starts_with("PK\3\4")) return;
  throw Error(ErrorCode::loading_document_failed,
              "the input is a zip archive; raptor-jsonld reads the documents in one, as in "
              "raptor-jsonld convert FILE.zip",
              kStartOfText);
}

}  // namespace

std::string_view TextDecoder::decode(std::string_view bytes, bool is_last) {
  if (!has_chosen_) {
    if (!pending_.empty() || bytes.size() < kSignatureSize) {
      pending_ += bytes;
      if (pending_.size() < kSignatureSize && !is_last) return {};
      decoded_ = std::move(pending_);
      pending_.clear();
      bytes = decoded_;
    }
    bytes = choose_encoding(bytes);
  }
  if (!converter_) return bytes;
  pending_ += bytes;
  return convert(is_last);
}

TextDecoder TextDecoder::tolerant_of(std::string_view charset) {
  TextDecoder decoder(charset, BadBytes::marked);
  decoder.open_converter();
  return decoder;
}

std::string_view TextDecoder::choose_encoding(std::string_view start) {
  refuse_archive(start);
  if (const Signature* signature = find_signature(start)) {
    is_marked_ = true;
    charset_ = signature->charset;
    if (!contains(signature->pattern, '?')) start.remove_prefix(signature->pattern.size());
  }
  open_converter();
  return start;
}

void TextDecoder::open_converter() {
  has_chosen_ = true;
  if (equal_ignoring_case(charset_, "UTF-8")) return;
  iconv_t converter = iconv_open("UTF-8", charset_.c_str());
  if (reinterpret_cast<intptr_t>(converter) == -1) {
    throw Error(ErrorCode::loading_document_failed,
                concat("the charset ", quote(charset_), " is unknown; save the input as UTF-8"));
  }
  converter_.reset(converter);
}

/// Writes what stands for bytes that iconv refuses, and returns how many it stands for.
size_t TextDecoder::replace_refused(std::string_view bytes, char*& out) const {
  if (const FilledGap gap = fill_gap(charset_, bytes); gap.length > 0) {
    out = std::ranges::copy(gap.text, out).out;
    return gap.length;
  }
  *out++ = kBadByte;
  const size_t unit = charset_.starts_with("UTF-32") ? 4 : charset_.starts_with("UTF-16") ? 2 : 1;
  return std::min(unit, bytes.size());
}

/// Converts as much as it can, and returns the errno of what has stopped it, or 0.
int TextDecoder::run_converter(std::span<char>& in, char*& out, bool is_last) {
  const bool goes_bytewise = joins_accents(charset_);
  size_t room = decoded_.data() + decoded_.size() - out;
  do {
    char* at = in.data();
    size_t left = goes_bytewise ? std::min<size_t>(in.size(), 1) : in.size();
    const int stop = iconv(converter_.get(), &at, &left, &out, &room) == SIZE_MAX ? errno : 0;
    in = in.subspan(at - in.data());
    if (stop != 0) return stop;
    if (goes_bytewise || is_last) iconv(converter_.get(), nullptr, nullptr, &out, &room);
  } while (!in.empty());
  return 0;
}

std::string_view TextDecoder::convert(bool is_last) {
  constexpr size_t kGreatestGrowth = 4;
  decoded_.resize((pending_.size() + 1) * kGreatestGrowth);
  std::span<char> in = pending_;
  char* out = decoded_.data();
  const auto is_fault = [&](int stop) { return stop != 0 && (stop != EINVAL || is_last); };
  int stop = run_converter(in, out, is_last);
  while (is_fault(stop) && stop != E2BIG && !in.empty() && bad_bytes_ == BadBytes::marked) {
    // The next byte may make a character that only iconv lacks.
    if (in.size() == 1 && !is_last) break;
    in = in.subspan(replace_refused({in.data(), in.size()}, out));
    stop = run_converter(in, out, is_last);
  }
  pending_.erase(0, pending_.size() - in.size());
  decoded_.resize(out - decoded_.data());
  correct_characters(charset_, decoded_);
  position_ = position_after(position_, decoded_);
  if (stop == E2BIG || (is_fault(stop) && bad_bytes_ == BadBytes::refused)) {
    throw Error(ErrorCode::loading_document_failed,
                stop == EINVAL
                    ? concat("the input is cut off within a ", charset_, " character")
                    : concat("these bytes are not ", charset_, "; save the input as UTF-8"),
                position_);
  }
  return decoded_;
}

std::string decode_text(std::string bytes, std::string_view charset) {
  TextDecoder decoder(charset);
  const std::string_view text = decoder.decode(bytes, true);
  if (text.data() == bytes.data()) return bytes;
  return std::string(text);
}

bool marks_its_encoding(std::string_view bytes) { return find_signature(bytes) != nullptr; }

}  // namespace rjl
