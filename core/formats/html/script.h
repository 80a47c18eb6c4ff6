#pragma once

#include "core/base/reporter.h"
#include "core/formats/html/script_text.h"
#include "core/json/value.h"
#include "core/options/options.h"

namespace rjl::html {

struct Script {
  /// In lower case, without parameters.
  std::string type;
  std::string profile;
  std::string id;
  /// Where the text starts.
  Position position;
  ScriptText text;
};

/// Whether scripts of this media type are read.
bool is_data_type(std::string_view type);

/// Returns an array of the documents in a script. The array is never empty, and refers only to
/// `arena`. Large values in the documents wait.
json::Value read_script(const Script& script, const Options& options, Reporter& reporter,
                        Arena& arena);

}  // namespace rjl::html
