#include "plugin/raptor/world.h"

#include <atomic>

#include "c_interop/raptor_handles.h"
#include "core/load/location.h"
#include "plugin/raptor/factories.h"
#include "plugin/raptor/raptor_private.h"

namespace rjl::plugin {
namespace {

/// A world's state is attached to one of its parser factories, whose names point to this struct. So
/// it is found without a lock, and is freed with the world however the program frees that.
struct Anchor {
  const char* names[2];
  std::shared_ptr<WorldState> state;
};

/// Until this is set, Raptor's layouts may not have been confirmed.
std::atomic<bool> has_anchored = false;

const Anchor* anchor_in(const ParserFactory& factory) {
  return reinterpret_cast<const Anchor*>(factory.description.names);
}

void free_anchor(ParserFactory* factory) { destroy(anchor_in(*factory)); }

bool fits(raptor_world* world) {
  const std::string_view mismatch = find_layout_mismatch(world);
  static std::atomic_flag has_warned;
  if (!mismatch.empty() && !has_warned.test_and_set()) {
    const std::string message =
        concat("raptor-jsonld " PACKAGE_VERSION " does not fit Raptor ", raptor_version_string,
               ": ", mismatch, ". JSON-LD and aREF are not available; all else works as before");
    log_message(world, RAPTOR_LOG_LEVEL_WARN, nullptr, message.c_str());
  }
  return mismatch.empty();
}

}  // namespace

bool register_syntaxes(raptor_world* world) {
  if (raptor_world_open(world) != 0 || !fits(world)) return false;
  if (state_of(world)) return true;
  auto anchor = std::make_unique<Anchor>(Anchor{{}, std::make_shared<WorldState>()});
  ParserFactory* const last = register_parsers(world);
  register_serializers(world);
  if (!last) return true;  // Another copy of this library has registered them.
  anchor->names[0] = last->description.names[0];
  last->description.names = anchor.release()->names;
  last->finish_factory = free_anchor;
  has_anchored = true;
  return true;
}

std::shared_ptr<WorldState> state_of(raptor_world* world) {
  if (!has_anchored) return nullptr;
  for (unsigned i = 0; const ParserFactory* factory = parser_at(world, i); ++i) {
    if (factory->finish_factory == free_anchor) return anchor_in(*factory)->state;
  }
  return nullptr;
}

void log_diagnostic(raptor_world* world, raptor_locator* locator, raptor_log_level level,
                    const Diagnostic& diagnostic) {
  if (locator) set_position(*locator, diagnostic.position);
  std::string message;
  raptor_locator shown = locator ? *locator : raptor_locator();
  UriHandle without_password;
  try {
    // rapper prints the URI before each message.
    if (const std::string_view uri = text_of(shown.uri); load::login_in(uri)) {
      shown.uri = nullptr;
      without_password = make_uri(world, load::without_password(uri));
      shown.uri = without_password.get();
    }
    message = diagnostic.message();
    // The language bindings pass on the text alone, without the locator.
    if (diagnostic.position.is_known())
      message += concat(" [", to_string(diagnostic.position), "]");
  } catch (const std::bad_alloc&) {
    message.clear();
  }
  log_message(world, level, locator ? &shown : nullptr,
              message.empty() ? "out of memory" : message.c_str());
}

}  // namespace rjl::plugin

void raptor_jsonld_private_set_large_size(raptor_world* world, size_t size) {
  if (const auto state = rjl::plugin::state_of(world)) state->large_size = size;
}
