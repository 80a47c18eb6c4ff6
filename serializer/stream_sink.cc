#include "serializer/stream_sink.h"

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "core/base/error.h"
#include "core/base/text.h"

namespace rjl::serializer {
namespace {

/// A write that succeeds can set errno too, as stdio does when it tests for a terminal.
bool means_failed_write(int number) {
  constexpr int kFailures[] = {EAGAIN, EBADF,  ECONNRESET, EDQUOT, EFBIG,
                               EIO,    ENOMEM, ENOSPC,     EPIPE};
  return std::ranges::count(kFailures, number) > 0;
}

}  // namespace

void StreamSink::write(std::string_view bytes) {
  // Raptor counts what it has written in an int.
  constexpr size_t kLargestPiece = size_t{1} << 30;
  // So few that a handler which counts has room for them, and yet no count of 1, which is how the
  // other kind fails.
  constexpr size_t kFirstPiece = 2;
  while (!bytes.empty()) {
    const std::string_view piece =
        bytes.substr(0, success_ == Success::unknown ? kFirstPiece : kLargestPiece);
    if (!write_piece(piece)) {
      throw Error(ErrorCode::writing_failed, concat("the output is incomplete: ",
                                                    errno ? std::generic_category().message(errno)
                                                          : "the stream took no more"));
    }
    bytes.remove_prefix(piece.size());
  }
}

bool StreamSink::write_piece(std::string_view piece) {
  errno = 0;
  const int result = raptor_iostream_write_bytes(piece.data(), 1, piece.size(), stream_);
  if (success_ == Success::unknown)
    success_ = result == 0 && !means_failed_write(errno) ? Success::zero : Success::count;
  return std::cmp_equal(result, success_ == Success::zero ? 0 : piece.size());
}

}  // namespace rjl::serializer
