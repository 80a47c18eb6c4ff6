
#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, size_t size) {
  using namespace rjl;
  Options options = fuzz::sealed_options();
  options.aref_dialect = static_cast<ArefDialect>(size % 3);
  options.aref_prefix_file = "/dev/null";
  for (const char* syntax : {"aref", "aref-yaml", "aref-lines"}) {
    const std::string nquads = fuzz::read_both_ways(syntax, {bytes, size}, options);
    fuzz::check_round_trip(nquads, "aref", "aref", options);
    fuzz::check_round_trip(nquads, "aref-yaml", "aref-yaml", options);
    fuzz::check_round_trip(nquads, "aref-lines", "aref-lines", options);
  }
  return 0;
}
