#include "core/base/large_size.h"

#include <cstdlib>

#include "core/base/text.h"

namespace rjl {

size_t large_size() {
  constexpr size_t kUsualLargeSize = size_t{128} * 1024;
  const char* const chosen = getenv("RAPTOR_JSONLD_TEST_LARGE_SIZE");
  return parse_unsigned(chosen ? chosen : "").value_or(kUsualLargeSize);
}

}  // namespace rjl
