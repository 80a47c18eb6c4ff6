// Checking, resolving and shortening IRIs.
#include "core/rdf/iri.h"

#include "tests/support/test.h"

namespace rjl::test {
namespace {

TEST(iri, every_forbidden_character_spoils_an_iri_at_every_place) {
  for (int code = 0; code < 256; ++code) {
    const bool is_allowed =
        code > ' ' && code != 0x7f && !contains("<>\"{}|\\^`#", static_cast<char>(code));
    for (const size_t length : {0, 9, 20, 40}) {
      CHECK_EQUAL(is_allowed, rdf::is_well_formed_iri(concat("e:#", std::string(length, 'a'),
                                                             static_cast<char>(code))));
    }
  }
}

TEST(iri, a_relative_iri_resolves_to_what_it_came_from) {
  for (const char* base : {"http://h/a/b?q#f", "http://h", "http://h/a/", "urn:x:y"}) {
    for (const char* iri :
         {"http://h/a/b", "http://h/a/", "http://h/", "http://h", "http://h/a/c:d", "http://h/a//b",
          "http://h/a/b?q", "http://h/a/b#g", "urn:x:z"}) {
      CHECK_EQUAL(iri, rdf::resolve_iri(rdf::relative_iri(iri, base), base));
    }
  }
}

}  // namespace
}  // namespace rjl::test
