#include "cli/rdfxml/raptor.h"

#include "c_interop/raptor_handles.h"

namespace rjl::cli::rdfxml {
namespace {

/// Raptor's options do not keep libxml2 from loading a parameter entity.
void forbid_external_entities() {
  using Loader = void*(const char* url, const char* id, void* parser);
  raptor().library.find<void(Loader*)>("xmlSetExternalEntityLoader")(
      [](const char*, const char*, void*) -> void* { return nullptr; });
}

raptor_world* open_world() {
  raptor_world* const world = required(raptor().raptor_new_world_internal(RAPTOR_VERSION));
  raptor().raptor_world_set_flag(world, RAPTOR_WORLD_FLAG_WWW_SKIP_INIT_FINISH, 1);
  raptor().raptor_world_set_flag(world, RAPTOR_WORLD_FLAG_URI_INTERNING, 0);
  if (raptor().raptor_world_open(world) != 0) throw std::bad_alloc();
  forbid_external_entities();
  return world;
}

std::recursive_mutex& raptor_mutex() {
  static std::recursive_mutex mutex;
  return mutex;
}

}  // namespace

const Raptor& raptor() {
  static const Raptor kFunctions;
  return kFunctions;
}

RaptorLock::RaptorLock() : lock_(raptor_mutex()) {
  static raptor_world* const kWorld = open_world();
  world_ = kWorld;
}

OwnedUri new_uri(const RaptorLock& lock, std::string_view text) {
  return OwnedUri(required(
      raptor().raptor_new_uri_from_counted_string(lock.world(), bytes_of(text), text.size())));
}

}  // namespace rjl::cli::rdfxml
