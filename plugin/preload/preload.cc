// The library that with-jsonld preloads. It wraps a few of Raptor's public functions, so that
// every world gets our syntaxes and Raptor's option list gets our options.
//
// Every child process loads it too, so it needs only the C library, and brings in the main library
// when Raptor is first used.
#include <dlfcn.h>

#include <atomic>
#include <climits>
#include <cstdio>
#include <cstring>
#include <optional>
#include <utility>

#include "plugin/launcher.h"

namespace {

using rjl::plugin::Launcher;

constexpr const char* kRaptorLibrary = "libraptor2.so.0";
constexpr const char* kMainLibrary = "libraptor-jsonld.so.0";

/// Raptor opens the world again for every term that it makes, so the usual case is one comparison.
std::atomic<raptor_world*> last_opened;
/// Set while this thread is within Raptor on our behalf, where it calls the wrappers again.
thread_local bool is_opening_or_closing = false;
thread_local bool is_freeing_parser = false;

/// Finds the main library. It tries a copy that the program has loaded, then the folder of this
/// library, as in the build tree, then the folder above, as when installed, and last the usual
/// search path.
void* open_main_library() {
  if (void* const loaded = dlopen(kMainLibrary, RTLD_LAZY | RTLD_NOLOAD)) return loaded;
  Dl_info self{};
  const char* const slash =
      dladdr(&last_opened, &self) ? std::strrchr(self.dli_fname, '/') : nullptr;
  for (const char* step : {"", "../"}) {
    if (!slash) break;
    char path[PATH_MAX];
    std::snprintf(path, sizeof path, "%.*s/%s%s", static_cast<int>(slash - self.dli_fname),
                  self.dli_fname, step, kMainLibrary);
    if (void* const library = dlopen(path, RTLD_LAZY)) return library;
  }
  return dlopen(kMainLibrary, RTLD_LAZY);
}

/// Null if the main library cannot be loaded. Threads may race here, since they all get the same
/// result.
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

/// RTLD_NEXT does not see a Raptor that was loaded for a module, as in an interpreter.
void* find_in_raptor(const char* name) {
  if (void* const next = dlsym(RTLD_NEXT, name)) return next;
  return dlsym(dlopen(kRaptorLibrary, RTLD_LAZY), name);
}

template <auto kWrapper>
auto wrapped(const char* name) {
  static std::atomic<void*> known;
  if (!known) known = find_in_raptor(name);
  return reinterpret_cast<decltype(kWrapper)>(known.load());
}
#define WRAPPED(function) wrapped<&(function)>(#function)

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
  if (world && world == last_opened.load(std::memory_order_relaxed)) return 0;
  if (is_opening_or_closing) return WRAPPED(raptor_world_open)(world);
  const ScopedFlag opening(is_opening_or_closing);
  if (const int status = WRAPPED(raptor_world_open)(world)) return status;
  if (launcher()) launcher()->register_syntaxes(world);
  last_opened.store(world, std::memory_order_relaxed);
  return 0;
}

void raptor_free_world(raptor_world* world) {
  // The next world may get the same address.
  raptor_world* expected = world;
  last_opened.compare_exchange_strong(expected, nullptr);
  const ScopedFlag closing(is_opening_or_closing);
  WRAPPED(raptor_free_world)(world);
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
  if (status == 0 && launcher()) launcher()->share_raptor_options(parser);
  return status;
}

int raptor_serializer_set_option(raptor_serializer* serializer, raptor_option option,
                                 const char* string, int integer) {
  if (const auto number = our_number_for(option))
    return launcher()->set_serializer_option(serializer, *number, string);
  return WRAPPED(raptor_serializer_set_option)(serializer, option, string, integer);
}

void raptor_free_parser(raptor_parser* parser) {
  if (parser && !is_freeing_parser && launcher()) parser = launcher()->postpone_free(parser);
  const ScopedFlag freeing(is_freeing_parser);
  WRAPPED(raptor_free_parser)(parser);
}

#pragma GCC visibility pop
