// The library that with-jsonld preloads. It wraps a few of Raptor's public functions, so that
// every world gets our syntaxes and Raptor's option list gets our options.
#include <dlfcn.h>

#include <atomic>
#include <cstring>
#include <optional>
#include <utility>

#include "plugin/launcher.h"

namespace {

const rjl::plugin::Launcher& launcher = raptor_jsonld_private_launcher;

/// Raptor opens the world again for every term that it makes, so the usual case is one comparison.
std::atomic<raptor_world*> last_opened;
/// Set while this thread is within Raptor on our behalf, where it calls the wrappers again.
thread_local bool is_opening_or_closing = false;
thread_local bool is_freeing_parser = false;

template <auto kWrapper>
auto wrapped(const char* name) {
  static const auto kNext = reinterpret_cast<decltype(kWrapper)>(dlsym(RTLD_NEXT, name));
  return kNext;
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

/// Ours follow Raptor's.
std::optional<unsigned> our_number_for(const raptor_option& option) {
  const unsigned number = id_of(option) - WRAPPED(raptor_option_get_count)();
  return number < launcher.option_count() ? std::optional(number) : std::nullopt;
}

}  // namespace

#pragma GCC visibility push(default)

int raptor_world_open(raptor_world* world) {
  if (world && world == last_opened.load(std::memory_order_relaxed)) return 0;
  if (is_opening_or_closing) return WRAPPED(raptor_world_open)(world);
  const ScopedFlag opening(is_opening_or_closing);
  if (const int status = WRAPPED(raptor_world_open)(world)) return status;
  raptor_jsonld_register(world);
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
  return WRAPPED(raptor_option_get_count)() + launcher.option_count();
}

raptor_option_description* raptor_world_get_option_description(raptor_world* world,
                                                               const raptor_domain domain,
                                                               const raptor_option option) {
  const auto number = our_number_for(option);
  if (!number) return WRAPPED(raptor_world_get_option_description)(world, domain, option);
  return raptor_world_open(world) == 0
             ? launcher.describe_option(world, domain, *number, id_of(option))
             : nullptr;
}

int raptor_parser_set_option(raptor_parser* parser, raptor_option option, const char* string,
                             int integer) {
  if (const auto number = our_number_for(option))
    return launcher.set_parser_option(parser, *number, string);
  const int status = WRAPPED(raptor_parser_set_option)(parser, option, string, integer);
  if (status == 0) launcher.share_raptor_options(parser);
  return status;
}

int raptor_serializer_set_option(raptor_serializer* serializer, raptor_option option,
                                 const char* string, int integer) {
  if (const auto number = our_number_for(option))
    return launcher.set_serializer_option(serializer, *number, string);
  return WRAPPED(raptor_serializer_set_option)(serializer, option, string, integer);
}

void raptor_free_parser(raptor_parser* parser) {
  if (parser && !is_freeing_parser) parser = launcher.postpone_free(parser);
  const ScopedFlag freeing(is_freeing_parser);
  WRAPPED(raptor_free_parser)(parser);
}

#pragma GCC visibility pop
