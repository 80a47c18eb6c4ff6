#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/output.h"

namespace rjl {

/// The most memory that the data may make a decoder use. It allows for `xz -9` and `zstd --long`.
inline constexpr size_t kMostDecoderBytes = size_t{256} << 20;

/// Unpacks one *member*: a whole packed stream. A file may hold several, one after another.
class Decoder {
 public:
  enum class Status { going_on, ended, damaged, needs_more_memory };
  struct Step {
    Status status;
    size_t produced;
  };

  virtual ~Decoder() = default;
  /// Unpacks into `output` until that is full, `input` is used up, or the member ends. Removes what
  /// it has used from `input`.
  virtual Step decode(std::string_view& input, std::span<char> output) = 0;
  /// Gets ready for another member.
  virtual void restart() = 0;
};

/// Packs blocks of bytes into one member.
class Encoder {
 public:
  struct Block {
    /// The bytes just before this block, up to kHistorySize.
    std::string history = {};
    std::string bytes = {};
    bool is_last = false;
    /// What prepare() has made of it.
    std::string prepared = {};
    uint32_t checksum = 0;
  };
  static constexpr size_t kHistorySize = size_t{32} * 1024;

  virtual ~Encoder() = default;
  /// Does the work that needs no other block. Several threads may call it at once.
  virtual void prepare(Block& /*block*/) const {}
  virtual bool prepares_blocks() const { return false; }
  /// Takes the prepared blocks in order.
  virtual void append(const Block& block, const ByteSink& sink) = 0;
};

/// One row of the table of compressions. A function is null where we cannot do that.
struct Compression {
  std::string_view name;
  /// In lower case.
  std::vector<std::string_view> endings = {};
  /// What its data may start with. `?` stands for any byte.
  std::vector<std::string_view> signatures = {};
  std::unique_ptr<Decoder> (*make_decoder)() = nullptr;
  std::unique_ptr<Encoder> (*make_encoder)() = nullptr;
};

std::span<const Compression> compressions();

/// Whether more bytes are needed to tell which compression, if any, the data is in.
bool is_too_short_to_tell(std::string_view first_bytes);
/// These give null if there is none.
const Compression* compression_of(std::string_view first_bytes);
const Compression* compression_for_file(std::string_view name);
/// By the name that HTTP's Content-Encoding has for it.
const Compression* compression_named(std::string_view name);

/// In lower case, and without the ending of a compression that we read.
std::string name_within_compression(std::string_view name);

}  // namespace rjl
