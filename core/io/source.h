#pragma once

#include <exception>
#include <functional>

#include "core/io/decompressor.h"
#include "core/io/file.h"

namespace rjl {

/// Supplies the bytes of every input and context. It decompresses them, and applies the limit on
/// their number. Either it fetches them from a Supply, or a host pushes them.
class Source {
 public:
  /// Gives the next piece, which is valid until the next call, or nothing at the end.
  using Supply = std::function<std::string_view()>;
  /// Checks the number of decompressed bytes so far, and throws if they are too many.
  using Limit = std::function<void(uint64_t)>;

  /// Bounds how far compressed data and archives may expand: to `ratio` times their size, or to
  /// `floor` bytes if that is more.
  struct ExpansionLimit {
    uint64_t floor = UINT64_MAX;
    uint64_t ratio = 0;
    /// The value of the option, for the message.
    size_t option = 0;

    /// For the option `maxCompressionRatio`.
    static ExpansionLimit of(size_t option);
  };

  /// For bytes that are pushed. `file`, if given, is a regular file that holds just those bytes.
  explicit Source(std::shared_ptr<const File> file = nullptr) : file_(std::move(file)) {}
  explicit Source(Supply supply, std::shared_ptr<const File> file = nullptr)
      : supply_(std::move(supply)), file_(std::move(file)) {}
  Source(const Source&) = delete;

  void set_limit(Limit limit) { limit_ = std::move(limit); }
  void set_expansion_limit(const ExpansionLimit& limit) { expansion_limit_ = limit; }
  /// Makes it an error if there are no bytes at all, since the name of the file promises some.
  void expect_compression() { expects_compression_ = true; }

  /// Throws if the bytes so far may not expand to `size`.
  void check_expansion(uint64_t size) const;
  /// The limit for a part of what the bytes have expanded to, which may expand in its turn. The
  /// parts share the limit of the whole in proportion to their sizes.
  ExpansionLimit limit_for_part(uint64_t size, uint64_t size_of_all_parts) const;

  /// Hands all that can be decompressed so far to `sink`.
  void push(std::string_view bytes, bool is_last, const ByteSink& sink);

  /// The next piece, which is valid until the next call. Empty at the end.
  std::string_view next();
  /// The first `size` bytes or more, unless there are fewer. It does not use them up, and must be
  /// called before next(). A failure is thrown only when next() comes to it. If these are all the
  /// bytes, the file is closed.
  std::string_view peek(size_t size);
  void read_to(const ByteSink& sink);
  std::string read_all();

  /// Whether peek() has met a failure.
  bool has_failed() const { return failure_ != nullptr; }

  /// These two are valid once there has been a piece.
  bool is_compressed() const { return decompressor_.is_decompressing(); }
  /// A regular file that holds exactly the decompressed bytes, or null.
  std::shared_ptr<const File> plain_file() const { return is_compressed() ? nullptr : file_; }

 private:
  uint64_t allowed_size() const;
  void give(std::string_view bytes, bool is_last);
  std::string_view take();
  std::string_view fetch();

  Supply supply_;
  std::shared_ptr<const File> file_;
  Limit limit_;
  ExpansionLimit expansion_limit_;
  bool expects_compression_ = false;
  Decompressor decompressor_;
  bool has_all_input_ = false;
  /// The number of bytes before and after decompression.
  uint64_t given_ = 0;
  uint64_t total_ = 0;
  std::string peeked_;
  bool has_given_peeked_ = false;
  std::exception_ptr failure_;
};

/// The rest of a file.
Source::Supply supply_from(std::shared_ptr<const File> file);
/// Bytes that outlive the supply.
Source::Supply supply_from(std::string_view bytes);

/// Up to `size` decompressed bytes, from what may be only the start of an input.
std::string decompressed_start(std::string_view first_bytes, size_t size);

}  // namespace rjl
