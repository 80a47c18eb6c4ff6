#include "core/io/decompressor.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/io/codecs.h"

namespace rjl {

Decompressor::Decompressor(const Compression& compression) { start(compression); }

void Decompressor::give(std::string_view bytes, bool is_last) {
  input_ = bytes;
  has_all_input_ = is_last;
}

std::string_view Decompressor::take() {
  if (!has_decided_ && !decide()) return {};
  if (!decoder_) return std::exchange(input_, {});
  if (!inner_) return decode();
  for (;;) {
    if (const std::string_view piece = inner_->take(); !piece.empty()) return piece;
    const std::string_view packed = decode();
    if (packed.empty() && (!has_all_input_ || inner_->has_all_input_)) return {};
    inner_->give(packed, packed.empty());
  }
}

/// False if that takes more bytes.
bool Decompressor::decide() {
  if (!start_.empty() || is_too_short_to_tell(input_)) input_ = start_ += input_;
  if (!has_all_input_ && is_too_short_to_tell(input_)) {
    input_ = {};
    return false;
  }
  has_decided_ = true;
  const Compression* compression = compression_of(input_);
  if (!compression) return true;
  if (layers_left_ == 0)
    throw Error(ErrorCode::loading_document_failed,
                "the input is packed many times over; unpack it first");
  start(*compression);
  inner_ = std::make_unique<Decompressor>();
  inner_->layers_left_ = layers_left_ - 1;
  return true;
}

void Decompressor::start(const Compression& compression) {
  if (!compression.make_decoder) {
    throw Error(ErrorCode::loading_document_failed,
                concat("the input is compressed with ", compression.name,
                       "; unpack it first, or use gzip, bzip2, xz or zstd"));
  }
  has_decided_ = true;
  compression_ = &compression;
  decoder_ = compression.make_decoder();
  buffer_ = std::make_unique_for_overwrite<char[]>(kCodecBufferSize);
}

std::string_view Decompressor::decode() {
  using enum Decoder::Status;
  for (;;) {
    if (status_ == ended) {
      // Tapes and block devices pad a file with zeros.
      input_.remove_prefix(std::min(input_.find_first_not_of('\0'), input_.size()));
      if (input_.empty()) return {};
      decoder_->restart();
    } else if (status_ != going_on) {
      refuse(status_);
    } else if (input_.empty() && !may_hold_more_) {
      if (has_all_input_) refuse(going_on);
      return {};
    }
    const Decoder::Step step = decoder_->decode(input_, {buffer_.get(), kCodecBufferSize});
    status_ = step.status;
    may_hold_more_ = step.produced > 0;
    if (step.produced > 0) return {buffer_.get(), step.produced};
  }
}

void Decompressor::refuse(Decoder::Status status) const {
  const std::string data = concat("the ", compression_->name, " data");
  if (status == Decoder::Status::needs_more_memory) {
    throw Error(ErrorCode::limit_exceeded,
                concat("unpacking ", data, " needs more than the limit of ",
                       std::to_string(kMostDecoderBytes >> 20), " MB of memory; unpack it first"));
  }
  throw Error(ErrorCode::loading_document_failed,
              concat(data, status == Decoder::Status::damaged ? " is damaged; get the file again"
                                                              : " is cut off; get the rest of it"));
}

}  // namespace rjl
