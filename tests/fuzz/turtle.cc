#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, size_t size) {
  using namespace rjl;
  Options options = fuzz::sealed_options();
  options.strict = size % 4 == 0;
  const char* const syntax = size % 3 == 0 ? "turtle" : "trig";
  const std::string nquads = fuzz::read_both_ways(syntax, {bytes, size}, options);
  options.strict = false;
  fuzz::check_round_trip(nquads, syntax, syntax, options);
  return 0;
}
