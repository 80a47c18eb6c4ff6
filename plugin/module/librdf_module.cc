// librdf loads every librdf_storage_*.so in its module folder, and calls the function below before
// it asks Raptor for its syntaxes. The module adds no storage.
#include <dlfcn.h>
#include <librdf.h>

#include "plugin/entry_points.h"

// The public interface of libltdl, with which librdf loads modules. It is declared here, and weak,
// because it comes with librdf, which this module links, and is needed for nothing else.
extern "C" {
struct LtdlHandle;
struct lt_dlinfo {
  char* filename;
};
[[gnu::weak]] void* lt_dlinterface_register(const char* name, int (*)(LtdlHandle*, const char*));
[[gnu::weak]] void lt_dlinterface_free(void* interface);
[[gnu::weak]] LtdlHandle* lt_dlhandle_iterate(void* interface, LtdlHandle* previous);
[[gnu::weak]] const lt_dlinfo* lt_dlgetinfo(LtdlHandle*);
}

namespace {

constexpr const char* kEntryPoint = "librdf_storage_module_register_factory";

bool is_this_module(const char* path) {
  static const char kMark = 0;
  void* const library = path && *path ? dlopen(path, RTLD_LAZY | RTLD_NOLOAD) : nullptr;
  if (!library) return false;
  Dl_info other{};
  Dl_info self{};
  const bool is_same = dladdr(dlsym(library, kEntryPoint), &other) && dladdr(&kMark, &self) &&
                       other.dli_fbase == self.dli_fbase;
  dlclose(library);
  return is_same;
}

/// librdf skips a module that libltdl already has open for another world. libltdl recognises a
/// module by its file name, so this erases the name from the current handle. The next world then
/// opens the module again.
void let_other_worlds_load_this_module() {
  if (!lt_dlinterface_register) return;
  void* const all = lt_dlinterface_register("raptor-jsonld", nullptr);
  if (!all) return;
  for (LtdlHandle* handle = nullptr; (handle = lt_dlhandle_iterate(all, handle));) {
    char* const path = lt_dlgetinfo(handle)->filename;
    if (is_this_module(path)) *path = '\0';
  }
  lt_dlinterface_free(all);
}

}  // namespace

extern "C" RAPTOR_JSONLD_API void librdf_storage_module_register_factory(librdf_world* world) {
  let_other_worlds_load_this_module();
  if (raptor_jsonld_register(librdf_world_get_raptor(world)) == 0)
    raptor_jsonld_private_attach(world);
}
