#pragma once

#include <cstddef>

namespace rjl {

/// A piece of input, such as a JSON array or a line, is *large* if its text has more bytes than the
/// *large size*. Large text is not held in memory, but read a part at a time. The sizes of several
/// buffers are multiples of it. Options::large_size carries it, so that tests can make it 0.
inline constexpr size_t kUsualLargeSize = size_t{128} * 1024;

}  // namespace rjl
