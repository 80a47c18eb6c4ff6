#pragma once

#include "tests/support/files.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

namespace rjl::test {

inline constexpr std::string_view kOneTriple = "<e:s> <e:p> \"v\" .\n";

/// Runs a script in a new folder that holds one.jsonld, with kOneTriple, and graph.jsonld, with the
/// same in a graph. A failing command does not end the script. `rj` is the command, and `as_user`
/// runs its arguments as someone other than root.
inline Run shell(std::string_view script) {
  const Scratch scratch;
  scratch.write("one.jsonld", R"({"@id": "e:s", "e:p": "v"})");
  scratch.write("graph.jsonld", R"({"@id": "e:g", "@graph": {"@id": "e:s", "e:p": "v"}})");
  return run_script(concat(R"sh(set +e; rj() { raptor-jsonld "$@"; }
      as_user() { if [ "$(id -u)" = 0 ]; then setpriv --reuid=nobody --regid=nogroup --clear-groups "$@"; else "$@"; fi; }
      )sh",
                           script),
                    scratch.path());
}

}  // namespace rjl::test
