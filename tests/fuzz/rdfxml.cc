#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, size_t size) {
  using namespace rjl;
  Options options = fuzz::sealed_options();
  options.strict = size % 4 == 0;
  options.lenient = size % 4 == 1;
  // This is the size of the pieces that libxml2 is given.
  if (size % 3 == 0) options.large_size = size % 61;
  const std::string nquads = fuzz::read_both_ways("rdfxml", {bytes, size}, options);
  // The reader keeps a language tag such as en_US, which N-Quads cannot carry to the writer.
  for (size_t at = 0; (at = nquads.find("\"@", at)) != std::string::npos; ++at) {
    if (contains(before(std::string_view(nquads).substr(at), ' '), '_')) return 0;
  }
  options = fuzz::sealed_options();
  options.sort = size % 2 == 0;
  fuzz::check_round_trip(nquads, "rdfxml", "rdfxml", options);
  return 0;
}
