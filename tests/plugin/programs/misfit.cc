// Preloaded by a test, this makes Raptor seem to keep one field of a parser somewhere else.
#include <raptor2.h>

[[gnu::visibility("default")]] void raptor_parser_set_namespace_handler(
    raptor_parser* /*parser*/, void* /*user_data*/, raptor_namespace_handler /*handler*/) {}
