#pragma once

#include <cstddef>

namespace rjl {

/// A piece of input, such as a JSON array or a line, is *large* if its text has more bytes than
/// this. Large text is not held in memory, but read a part at a time. The sizes of several buffers
/// are multiples of this size.
///
/// The tests set RAPTOR_JSONLD_TEST_LARGE_SIZE to 0, so that every input counts as large.
size_t large_size();

}  // namespace rjl
