#pragma once

#include <cstddef>

namespace rjl {

/// Text of more bytes than this counts as large: it is not held in memory, but taken a part at a
/// time. Buffers are multiples of it.
///
/// The tests set RAPTOR_JSONLD_TEST_LARGE_SIZE to 0, to send every input down that path.
size_t large_size();

}  // namespace rjl
