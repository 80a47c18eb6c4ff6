#pragma once

#include <memory>
#include <string>

#include "common/raptor_handles.h"
#include "core/syntax/job.h"
#include "plugin/diversion.h"

namespace rjl::plugin {

/// What our parsers and serializers in one raptor_world share.
struct WorldState {
  Workspace workspace;
  /// By the data of a parser's namespace handler, which `guess` passes on to the parser it picks.
  std::map<const void*, Diversion*> diversions;
  /// Under the launcher: the words for options that were set on a parser and that serializers use
  /// too, by their number.
  std::map<size_t, std::string> shared_option_words;
  size_t open_serializations = 0;
  /// Under the launcher: see Launcher::postpone_free.
  raptor_parser* postponed_parser = nullptr;
};

/// Adds our syntaxes unless the world has them already. False if this Raptor does not fit.
bool register_syntaxes(raptor_world* world);

/// Null if our syntaxes are not registered there.
std::shared_ptr<WorldState> state_of(raptor_world* world);

/// To Raptor's log. The locator, if there is one, is moved to the diagnostic's place.
void log_diagnostic(raptor_world* world, raptor_locator* locator, raptor_log_level level,
                    const Diagnostic& diagnostic) noexcept;

/// Runs `work` for a caller in C: gives 0 if that gives true, and logs what it throws.
template <class Work>
int guarded(raptor_world* world, raptor_locator* locator, Work work) noexcept {
  Diagnostic failure;
  try {
    return work() ? 0 : 1;
  } catch (...) {
    failure = describe_current_exception();
  }
  log_diagnostic(world, locator, RAPTOR_LOG_LEVEL_ERROR, failure);
  return 1;
}

}  // namespace rjl::plugin
