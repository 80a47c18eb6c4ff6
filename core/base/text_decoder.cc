#include "core/base/text_decoder.h"

#include <cerrno>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/utf8.h"

namespace rjl {
namespace {

using namespace std::string_view_literals;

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
  for (const std::string_view magic : {"\x1f\x8b"sv, "PK\3\4"sv,
                                       "\xfd"
                                       "7zX"sv,
                                       "\x28\xb5\x2f\xfd"sv, "BZh9"sv}) {
    if (bytes.starts_with(magic)) {
      throw Error(
          ErrorCode::loading_document_failed,
          "the input is compressed; unpack it first, or pipe it through xzcat, bzcat or the like",
          kStartOfText);
    }
  }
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

/// Writes the replacement for a code unit that cannot be decoded, and returns the unit's size.
size_t TextDecoder::mark_bad_unit(char first_byte, char*& out) const {
  // Browsers read the gaps in a Windows code page as control characters.
  if (charset_.starts_with("windows-") && (first_byte & 0xe0) == 0x80) {
    *out++ = '\xc2';
    *out++ = first_byte;
    return 1;
  }
  *out++ = kBadByte;
  if (charset_.starts_with("UTF-32")) return 4;
  return charset_.starts_with("UTF-16") ? 2 : 1;
}

std::string_view TextDecoder::convert(bool is_last) {
  constexpr size_t kGreatestGrowth = 4;
  decoded_.resize((pending_.size() + 1) * kGreatestGrowth);
  char* in = pending_.data();
  size_t in_left = pending_.size();
  char* out = decoded_.data();
  const auto run = [&](char** from) {
    size_t out_left = decoded_.data() + decoded_.size() - out;
    return iconv(converter_.get(), from, &in_left, &out, &out_left) == SIZE_MAX ? errno : 0;
  };
  const auto is_fault = [&](int stop) { return stop != 0 && (stop != EINVAL || is_last); };
  int stop = run(&in);
  for (; is_fault(stop) && stop != E2BIG && in_left > 0 && bad_bytes_ == BadBytes::marked;
       stop = run(&in)) {
    const size_t skipped = std::min(mark_bad_unit(*in, out), in_left);
    in += skipped;
    in_left -= skipped;
  }
  pending_.erase(0, pending_.size() - in_left);
  if (is_last) run(nullptr);
  decoded_.resize(out - decoded_.data());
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
