#include "core/formats/yamlld/yamlld.h"

#include <cstdlib>

#include "core/yaml/json_reader.h"
#include "core/yaml/writer.h"
#include "tests/fuzz/harness.h"

namespace {

using namespace rjl;

/// Whatever is read as JSON must be written as YAML that gives the same values.
void check_values(std::string_view input, Session& session) {
  Arena arena;
  const json::Value documents =
      yaml::JsonReader(input, session.options(), session.reporter()).all(arena);
  std::string text;
  Output output([&](std::string_view piece) { text += piece; });
  yaml::write(documents.items()[0], output);
  output.flush();
  const bool is_read = fuzz::attempt(session.options(), [&](Session& again) {
    const json::Value back = yaml::JsonReader(text, again.options(), again.reporter()).first(arena);
    if (!json::equivalent(documents.items()[0], back)) std::abort();
  });
  if (!is_read) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, size_t size) {
  const std::string_view input(bytes, size);
  const Options options = fuzz::sealed_options();
  formats::looks_like_yamlld({input, "a.yaml", ""});
  fuzz::attempt(options, [&](Session& session) { check_values(input, session); });
  fuzz::check_round_trip(fuzz::read_both_ways("yamlld", input, options), "yamlld", "yamlld",
                         options);
  fuzz::read_both_ways("yamlld-markdown", input, options);
  return 0;
}
