#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, size_t size) {
  using namespace rjl;
  const std::string_view input(bytes, size);
  Options options = fuzz::sealed_options();
  if (size % 3 == 0) options.large_size = size % 32;
  fuzz::read_both_ways("jsonld-html", input, options);
  options.lenient = true;
  fuzz::read_both_ways("jsonld-html", input, options);
  fuzz::read_both_ways(size % 2 ? "jsonld" : "jsonld-lines", input, options);
  return 0;
}
