#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "common/cancellation.h"
#include "common/raptor_handles.h"
#include "core/pipeline/job.h"
#include "plugin/diversion.h"
#include "plugin/graph_summary.h"

namespace rjl::plugin {

/// A *world* (raptor_world) is one instance of Raptor, with its own syntaxes, URIs and log. This is
/// the state that our parsers and serializers in one world share.
struct WorldState {
  Workspace workspace;
  /// The key is the user data of a parser's namespace handler, because `guess` passes that pointer
  /// on to the parser that it picks.
  std::map<const void*, Diversion*> diversions;
  /// Only under the launcher: options that were set on a parser and apply to serializers too, as
  /// words, by option number.
  std::map<size_t, std::string> shared_option_words;
  size_t open_serializations = 0;
  /// Under the launcher, these decide who writes Turtle: see stand_in_for().
  bool may_read_ours = false;
  bool has_read_ours = false;
  bool belongs_to_librdf = false;
  /// Whether the program knows that librdf drives our parsers through its generic glue.
  bool has_told_of_glue = false;
  /// The last statement handler that was found not to be the glue's.
  raptor_statement_handler programs_handler = nullptr;
  /// Of the last large graph that a document was added to.
  std::optional<GraphSummary> graph_summary;
  size_t large_size = kUsualLargeSize;
  /// Under the launcher: see Launcher::postpone_free.
  raptor_parser* postponed_parser = nullptr;
};

/// Adds our syntaxes unless the world has them already. False if this Raptor does not fit.
bool register_syntaxes(raptor_world* world);

/// Null if our syntaxes are not registered there.
std::shared_ptr<WorldState> state_of(raptor_world* world);

/// Writes to Raptor's log. The locator, if there is one, is moved to the diagnostic's position.
void log_diagnostic(raptor_world* world, raptor_locator* locator, raptor_log_level level,
                    const Diagnostic& diagnostic);

/// Runs `work` for a caller in C, so that no exception escapes. Returns 0 if `work` returns true,
/// and otherwise 1. An exception is logged as an error. The thread is not cancelled meanwhile.
template <class Work>
int guarded(raptor_world* world, raptor_locator* locator, Work work) {
  Diagnostic failure;
  try {
    const CancellationDeferred deferred;
    return work() ? 0 : 1;
  } catch (...) {
    if (is_thread_ending()) throw;
    failure = describe_current_exception();
  }
  log_diagnostic(world, locator, RAPTOR_LOG_LEVEL_ERROR, failure);
  return 1;
}

}  // namespace rjl::plugin

/// Lets the tests send small documents the way that large ones take.
extern "C" [[gnu::visibility("default")]] void raptor_jsonld_private_set_large_size(
    raptor_world* world, size_t size);
