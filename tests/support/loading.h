#pragma once

#include "tests/support/files.h"
#include "tests/support/http_server.h"
#include "tests/support/isomorphism.h"
#include "tests/support/world.h"

// What the tests of loading, of the cache and of the address rules share.
namespace rjl::test {

inline const std::string kContext = R"({"@context": {"p": "http://e.test/p"}})";

/// An address for documentation, which counts as public. It is only ever named to a mock proxy.
inline const std::string kPublic = "http://192.0.2.1";

inline std::string naming(const std::string& context) {
  return concat(R"({"@context": ")", context, R"(", "p": 1})");
}

inline void check_is_read(const Result& result) {
  CHECK_DATASET(statements("[] e:p 1 ."), result.clean());
}

/// A server and an empty cache.
struct Web {
  Scratch cache;
  ScopedVariable cache_home{"XDG_CACHE_HOME", cache.path()};
  HttpServer server;

  /// A local document that names /c, in a new world, so that only the disk remembers.
  Result read(const std::string& options = "") const {
    return test::read("jsonld", naming(server.url("/c")), {options, "file:///doc"});
  }
};

}  // namespace rjl::test
