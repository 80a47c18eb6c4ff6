#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, size_t size) {
  using namespace rjl;
  Options options = fuzz::sealed_options();
  options.strict = size % 4 == 0;
  options.lenient = size % 4 == 1;
  options.separate_lines = size % 5 == 0;
  const std::string nquads =
      fuzz::read_both_ways(size % 3 == 0 ? "ntriples" : "nquads", {bytes, size}, options);
  for (const char* syntax : {"nquads", "trig"})
    fuzz::check_round_trip(nquads, syntax, syntax, fuzz::sealed_options());
  return 0;
}
