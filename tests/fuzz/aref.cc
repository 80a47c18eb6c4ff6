#include "core/syntax/aref.h"

#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, size_t size) {
  using namespace rjl;
  Options options = fuzz::sealed_options();
  options.aref_dialect = static_cast<ArefDialect>(size % 3);
  options.aref_prefix_file = "/dev/null";
  for (const auto make_reader : {aref::make_json_reader, aref::make_yaml_reader}) {
    const std::string nquads = fuzz::read_both_ways(make_reader, {bytes, size}, options);
    fuzz::check_round_trip(nquads, aref::make_json_writer, aref::make_json_reader, options);
    fuzz::check_round_trip(nquads, aref::make_yaml_writer, aref::make_yaml_reader, options);
  }
  return 0;
}
