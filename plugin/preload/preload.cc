// The library that with-jsonld preloads. It wraps a few of Raptor's functions, so that
// every world gets our syntaxes and Raptor's option list gets our options.
//
// Every child process loads it too, so it needs only the C library, and brings in the main library
// when Raptor is first used.
#include <dlfcn.h>
#include <librdf.h>

#include <atomic>
#include <climits>
#include <cstdio>
#include <cstring>
#include <optional>
#include <utility>

#include "plugin/entry_points.h"

namespace {

using rjl::plugin::Launcher;

constexpr const char* kRaptorLibrary = "libraptor2.so.0";
constexpr const char* kLibrdfLibrary = "librdf.so.0";
constexpr const char* kMainLibrary = "libraptor-jsonld.so.0";

/// This is set while the thread is within raptor_free_parser, which frees the parser that `guess`
/// picked.
thread_local bool is_freeing_parser = false;

/// Finds the main library. It tries a copy that the program has loaded, then the folder of this
/// library, as in the build tree, then the folder above, as when installed, and last the usual
/// search path.
void* open_main_library() {
  if (void* const loaded = dlopen(kMainLibrary, RTLD_LAZY | RTLD_NOLOAD)) return loaded;
  Dl_info self{};
  const char* const slash =
      dladdr(&kMainLibrary, &self) ? std::strrchr(self.dli_fname, '/') : nullptr;
  for (const char* step : {"", "../"}) {
    if (!slash) break;
    char path[PATH_MAX];
    std::snprintf(path, sizeof path, "%.*s/%s%s", static_cast<int>(slash - self.dli_fname),
                  self.dli_fname, step, kMainLibrary);
    if (void* const library = dlopen(path, RTLD_LAZY)) return library;
  }
  return dlopen(kMainLibrary, RTLD_LAZY);
}

/// Returns null if the main library cannot be loaded. Threads may race here, since they all get the
/// same result.
const Launcher* launcher() {
  static std::atomic<const Launcher*> known;
  static std::atomic<bool> has_failed;
  if (known || has_failed) return known;
  if (void* const library = open_main_library())
    known = static_cast<const Launcher*>(dlsym(library, "raptor_jsonld_private_launcher"));
  if (!known && !has_failed.exchange(true))
    std::fprintf(stderr, "with-jsonld: JSON-LD and aREF are not available: %s\n", dlerror());
  return known;
}

/// RTLD_NEXT does not see a library that was loaded for a module, as in an interpreter.
void* find_original(const char* name) {
  if (void* const next = dlsym(RTLD_NEXT, name)) return next;
  const bool is_librdfs = std::strstr(name, "librdf_") == name;
  return dlsym(dlopen(is_librdfs ? kLibrdfLibrary : kRaptorLibrary, RTLD_LAZY), name);
}

template <auto kWrapper>
auto wrapped(const char* name) {
  static std::atomic<void*> known;
  if (!known) known = find_original(name);
  return reinterpret_cast<decltype(kWrapper)>(known.load());
}
#define WRAPPED(function) wrapped<&(function)>(#function)

/// Raptor opens the world again for every term that it makes, so this must be quick. It remembers
/// no address, since a program may free a world past our wrappers. An open world refuses any flag
/// with 1, and no flag has the number 0.
bool is_open(raptor_world* world) {
  return WRAPPED(raptor_world_set_flag)(world, raptor_world_flag{}, 0) == 1;
}

class ScopedFlag {
 public:
  explicit ScopedFlag(bool& flag) : flag_(flag), was_set_(std::exchange(flag, true)) {}
  ScopedFlag(const ScopedFlag&) = delete;
  ~ScopedFlag() { flag_ = was_set_; }

 private:
  bool& flag_;
  bool was_set_;
};

/// Our options lie beyond the range of Raptor's enum, so the bytes are read as a number.
unsigned id_of(const raptor_option& option) {
  unsigned id = 0;
  std::memcpy(&id, &option, sizeof id);
  return id;
}

unsigned our_option_count() { return launcher() ? launcher()->option_count() : 0; }

/// The index of an option in our table, or nothing for one of Raptor's. Our ids follow Raptor's.
std::optional<unsigned> our_number_for(const raptor_option& option) {
  const unsigned number = id_of(option) - WRAPPED(raptor_option_get_count)();
  return number < our_option_count() ? std::optional(number) : std::nullopt;
}

}  // namespace

#pragma GCC visibility push(default)

int raptor_world_open(raptor_world* world) {
  if (world && is_open(world)) return 0;
  const int status = WRAPPED(raptor_world_open)(world);
  if (status == 0 && launcher()) launcher()->register_syntaxes(world);
  return status;
}

/// Raptor's own raptor_world_open calls this once it has its syntaxes. So it reaches the worlds of
/// a program that found that function with dlsym.
extern "C" int raptor_www_init(raptor_world* world) {
  const int status = WRAPPED(raptor_www_init)(world);
  if (status == 0 && launcher()) launcher()->register_syntaxes(world);
  return status;
}

void librdf_parser_register_factory(librdf_world* world, const char* name, const char* label,
                                    const char* mime_type, const unsigned char* uri_string,
                                    void (*factory)(librdf_parser_factory*)) {
  if (launcher()) launcher()->note_librdf_parser(world, label);
  WRAPPED(librdf_parser_register_factory)(world, name, label, mime_type, uri_string, factory);
}

raptor_serializer* raptor_new_serializer(raptor_world* world, const char* name) {
  const auto original = WRAPPED(raptor_new_serializer);
  raptor_serializer* const made = original(world, name);
  return made && launcher() ? launcher()->substitute_serializer(made, original) : made;
}

unsigned raptor_option_get_count() {
  return WRAPPED(raptor_option_get_count)() + our_option_count();
}

raptor_option_description* raptor_world_get_option_description(raptor_world* world,
                                                               const raptor_domain domain,
                                                               const raptor_option option) {
  const auto number = our_number_for(option);
  if (!number) return WRAPPED(raptor_world_get_option_description)(world, domain, option);
  return raptor_world_open(world) == 0
             ? launcher()->describe_option(world, domain, *number, id_of(option))
             : nullptr;
}

int raptor_parser_set_option(raptor_parser* parser, raptor_option option, const char* string,
                             int integer) {
  if (const auto number = our_number_for(option))
    return launcher()->set_parser_option(parser, *number, string);
  const int status = WRAPPED(raptor_parser_set_option)(parser, option, string, integer);
  if (status == 0 && launcher()) launcher()->note_raptor_option(parser, option);
  return status;
}

int raptor_serializer_set_option(raptor_serializer* serializer, raptor_option option,
                                 const char* string, int integer) {
  if (const auto number = our_number_for(option))
    return launcher()->set_serializer_option(serializer, *number, string);
  return WRAPPED(raptor_serializer_set_option)(serializer, option, string, integer);
}

void raptor_free_parser(raptor_parser* parser) {
  const auto original = WRAPPED(raptor_free_parser);
  if (parser && !is_freeing_parser && launcher())
    parser = launcher()->postpone_free(parser, original);
  const ScopedFlag freeing(is_freeing_parser);
  original(parser);
}

#pragma GCC visibility pop
