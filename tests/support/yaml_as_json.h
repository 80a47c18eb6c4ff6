#pragma once

#include "core/json/writer.h"
#include "core/yaml/json_reader.h"

namespace rjl::test {

/// The first document of some YAML, as JSON on one line. Any warning is thrown as an error.
inline std::string yaml_as_json(std::string_view yaml, const Options& options = {}) {
  Arena arena;
  Reporter strict(nullptr, true, 0);
  return json::to_text(yaml::JsonReader(yaml, options, strict).first(arena));
}

}  // namespace rjl::test
