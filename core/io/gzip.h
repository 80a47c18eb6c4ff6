#pragma once

#include <memory>
#include <string>

#include "core/io/output.h"

struct z_stream_s;

namespace rjl {

inline constexpr std::string_view kGzipEnding = ".gz";

bool is_gzip(std::string_view first_bytes);

/// Unpacks gzip, of one member or several, as it arrives. Any other input passes unchanged.
class Unpacker {
 public:
  explicit Unpacker(ByteSink sink);
  ~Unpacker();

  void feed(std::string_view bytes);
  /// Throws if the gzip data has not ended.
  void finish();

  /// Whether the input is gzip. The answer is valid from the first call of the sink on.
  bool is_unpacking() const { return stream_ != nullptr; }

 private:
  void pass_on(std::string_view bytes);
  void unpack(std::string_view bytes);

  ByteSink sink_;
  /// The first bytes, kept until there are enough to tell whether the input is gzip.
  std::string start_;
  bool has_decided_ = false;
  bool is_within_member_ = false;
  std::unique_ptr<z_stream_s> stream_;
  std::unique_ptr<char[]> buffer_;
};

/// Up to `size` bytes from the start of an input, unpacked if the input is gzip.
std::string unpacked_start(std::string_view first_bytes, size_t size);

/// Writes gzip.
class Packer {
 public:
  explicit Packer(ByteSink sink);
  ~Packer();

  void feed(std::string_view bytes);
  void finish();

 private:
  void pack(std::string_view bytes, int flush);

  ByteSink sink_;
  std::unique_ptr<z_stream_s> stream_;
  std::unique_ptr<char[]> buffer_;
};

}  // namespace rjl
