#pragma once

#include <raptor2.h>

#include <string_view>

namespace rjl::serializer {

/// Writes to an iostream, and throws if that fails. raptor2.h says that a handler returns 0 for
/// success, but Raptor's own return a count. The first write shows which kind this one is.
class StreamSink {
 public:
  explicit StreamSink(raptor_iostream* stream) : stream_(stream) {}

  void write(std::string_view bytes);

 private:
  enum class Success { unknown, count, zero };

  bool write_piece(std::string_view piece);

  raptor_iostream* stream_;
  Success success_ = Success::unknown;
};

}  // namespace rjl::serializer
