#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "c_interop/cancellation.h"
#include "c_interop/raptor_handles.h"
#include "core/formats/session.h"
#include "core/jsonld/context/input_context.h"
#include "parser/document_parser.h"
#include "plugin/raptor/graph_summary.h"

namespace rjl::plugin {

/// Receives the bytes of a document in place of one of our Raptor parsers. Our librdf parsers use
/// an interceptor to let Raptor download a document and guess its syntax, and then parse it
/// themselves.
class Interceptor {
 public:
  virtual ~Interceptor() = default;

  virtual void start(const formats::Syntax& syntax, const parser::Download& download) noexcept = 0;
  /// Returns false to stop the input.
  virtual bool read(std::string_view bytes) = 0;
};

/// A *world* (raptor_world) is one instance of Raptor, with its own syntaxes, URIs and log. This is
/// the state that our parsers and serializers in one world share.
struct WorldState {
  Caches caches;
  /// The key is the user data of a parser's namespace handler, because `guess` passes that pointer
  /// on to the parser that it picks.
  std::map<const void*, Interceptor*> interceptors;
  /// Under the launcher, this holds the options that were set on a parser and apply to serializers
  /// too, as words, by option number.
  std::map<size_t, std::string> shared_option_words;
  size_t open_documents = 0;
  /// Under the launcher, these decide who writes Turtle: see substitute_serializer().
  bool may_read_ours = false;
  bool has_read_ours = false;
  bool belongs_to_librdf = false;
  /// Whether the program has been warned that librdf drives our parsers through its generic glue.
  bool has_warned_of_glue = false;
  /// The last statement handler that was found not to be the glue's.
  raptor_statement_handler programs_handler = nullptr;
  /// This summarizes the last large graph that a document was added to.
  std::optional<GraphSummary> graph_summary;
  size_t large_size = kUsualLargeSize;
  /// Only Launcher::postpone_free sets these two.
  raptor_parser* postponed_parser = nullptr;
  decltype(&raptor_free_parser) free_postponed_parser = nullptr;
  /// For `jsonldContext=@input`: the first context that was parsed since our serializers last wrote
  /// a document. It stays until the next parse, so that several serializers can use it.
  jsonld::InputContext input_context;
  bool has_written_since_input = false;

  /// For a parse that begins. Null if an earlier one has left its context.
  jsonld::InputContext* input_context_to_fill() {
    if (std::exchange(has_written_since_input, false)) input_context.clear();
    return input_context.get() ? nullptr : &input_context;
  }
};

/// Adds our syntaxes unless the world has them already. Returns false if this Raptor does not fit.
bool register_syntaxes(raptor_world* world);

/// Returns null if our syntaxes are not registered there.
std::shared_ptr<WorldState> state_of(raptor_world* world);

/// Writes to Raptor's log. The locator, if there is one, is moved to the diagnostic's position.
void log_diagnostic(raptor_world* world, raptor_locator* locator, raptor_log_level level,
                    const Diagnostic& diagnostic);

/// Runs `work` for a caller in C, so that no exception escapes. Returns 0 if `work` returns true
/// or nothing, and otherwise 1. An exception is logged as an error. The thread is not cancelled
/// meanwhile.
template <class Work>
int guarded(raptor_world* world, raptor_locator* locator, Work work) {
  Diagnostic failure;
  try {
    const CancellationDeferred deferred;
    if constexpr (std::is_void_v<decltype(work())>) {
      work();
      return 0;
    } else {
      return work() ? 0 : 1;
    }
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
