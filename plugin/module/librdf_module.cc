// librdf loads every librdf_storage_*.so in its module folder, and calls this function before it
// asks Raptor for its syntaxes. The module adds no storage.
#include <librdf.h>
#include <raptor-jsonld.h>

extern "C" RAPTOR_JSONLD_API void librdf_storage_module_register_factory(librdf_world* world) {
  raptor_jsonld_register(librdf_world_get_raptor(world));
}
