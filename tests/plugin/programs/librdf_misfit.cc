// Preloaded by a test, this makes librdf seem to keep one callback of a factory somewhere else.
#include <librdf.h>

[[gnu::visibility("default")]] int librdf_parser_get_namespaces_seen_count(
    librdf_parser* /*parser*/) {
  return 0;
}
