#pragma once

#include "core/io/compression.h"

namespace rjl {

/// Unpacks data of one member or several as it arrives, and tells its compression from its first
/// bytes. Data that is not packed passes unchanged.
class Decompressor {
 public:
  Decompressor() = default;
  /// For data whose compression is known. What that holds is left as it is.
  explicit Decompressor(const Compression& compression);

  /// Call it once take() has returned nothing. `bytes` must stay valid until then again.
  void give(std::string_view bytes, bool is_last);
  /// The next unpacked piece, which is valid until the next call. Empty if all that was given is
  /// used up. Throws if the data is damaged or cut off.
  std::string_view take();

  /// Valid once take() has returned a piece.
  bool is_decompressing() const { return compression_ != nullptr; }

 private:
  bool decide();
  void start(const Compression& compression);
  std::string_view decode();
  [[noreturn]] void refuse(Decoder::Status status) const;

  std::string_view input_;
  bool has_all_input_ = false;
  /// The first bytes, kept until there are enough to tell the compression.
  std::string start_;
  bool has_decided_ = false;
  const Compression* compression_ = nullptr;
  std::unique_ptr<Decoder> decoder_;
  std::unique_ptr<char[]> buffer_;
  Decoder::Status status_ = Decoder::Status::going_on;
  bool may_hold_more_ = false;
  /// A server may pack a file that is packed already.
  std::unique_ptr<Decompressor> inner_;
  int layers_left_ = 3;
};

}  // namespace rjl
