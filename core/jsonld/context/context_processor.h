#pragma once

#include <functional>
#include <map>
#include <set>

#include "core/jsonld/context/environment.h"

namespace rjl::jsonld {

inline constexpr ContextFlags kPropertyScoped{.overrides_protected = true};
inline constexpr ContextFlags kTypeScoped{.propagates = false};

/// Runs the context processing algorithm for one input document. It loads remote contexts, enforces
/// the limits, and shares its results with later documents through the ContextCache.
///
/// A context that apply() returns stays valid until the innermost open Record ends. If no Record is
/// open, the context stays valid as long as the processor.
class ContextProcessor {
  /// The memory and the loads that the open Records have used, to compare with the limits. `serial`
  /// identifies the innermost Record.
  struct Usage {
    uint64_t serial;
    size_t bytes = 0;
    size_t loads = 0;
  };

 public:
  using PrefixHandler = std::function<void(const ContextPrefix&)>;

  /// A scope for the contexts of one *record*: a part of the document that is processed on its own,
  /// such as a line or an item of a large array. When the scope ends, the contexts that only this
  /// record needed are released, and stop counting towards the limits. Records may nest.
  class Record {
   public:
    explicit Record(ContextProcessor& contexts);
    Record(const Record&) = delete;
    ~Record();

   private:
    ContextProcessor& contexts_;
    size_t retained_count_;
    Usage outer_;
  };

  ContextProcessor(const Environment& environment, load::Origin origin);

  const Context& empty_context() const {
    return environment_.contexts.empty_context(environment_.options.is_1_0());
  }

  /// Returns the result of applying `local` to `parent`. An error or a warning in a remote context
  /// is reported at `used_at`, a position in the input.
  const Context& apply(const Context& parent, LocalContext local, ContextFlags flags,
                       Position used_at);

  /// The handler receives the prefixes of every context that the document uses, except scoped ones.
  void set_prefix_handler(PrefixHandler handler) { on_prefix_ = std::move(handler); }

  /// Reports a hint about an IRI that is used at `used_at`. One about @vocab is placed at that
  /// entry, if the input holds it.
  void report(const IriHint& hint, Position used_at) const;

  const Environment& environment() const { return environment_; }
  const load::Origin& origin() const { return origin_; }

 private:
  /// The state of one call of apply().
  struct Walk {
    Position used_at;
    bool reports_prefixes = false;
    size_t remote_count = 0;
    /// The remote contexts that are being applied, outermost first. A repeat means a cycle.
    std::vector<const load::Document*> open_remotes;
    /// Set during a *trial*, in which a scoped context is applied only to find its errors. It
    /// points to the footprint of the context that defines the scoped one.
    Footprint* trial = nullptr;
    std::set<const load::Document*> tried_remotes;
    std::vector<std::shared_ptr<const Context>> trial_contexts;
  };

  const Context& apply_all(const Context& parent, LocalContext local, ContextFlags flags,
                           Walk& walk);
  const Context& apply_remote(const Context& parent, LocalContext reference, ContextFlags flags,
                              Walk& walk);
  const Context& apply_definition(const Context& parent, LocalContext local, ContextFlags flags,
                                  Walk& walk);
  ContextCache::Entry make_entry(const Context& parent, LocalContext local, ContextFlags flags,
                                 Walk& walk);
  std::shared_ptr<const Context> build(const Context& parent, LocalContext local,
                                       ContextFlags flags, Footprint& footprint, Walk& walk);
  void try_scoped_context(const Context& context, LocalContext scoped, Footprint& footprint,
                          Walk& walk);
  /// Whether a context that was cached with this footprint is valid for the current document.
  bool is_still_valid(const Footprint& footprint);
  /// Reports the warnings, the hints and the prefixes of a new or reused context.
  void announce(const ContextCache::Entry& entry, const Walk& walk);
  const load::Document& load(LocalContext reference, Footprint* footprint);
  std::shared_ptr<const load::Document> load_url(std::string_view url, LocalContext reference);
  std::shared_ptr<const load::Document> fetch(const json::Value& reference,
                                              const load::Request& request);

  // The repairs that the option `lenient` makes
  const json::Value* unwrap(LocalContext item, Walk& walk);
  std::shared_ptr<const load::Document> load_with_repairs(LocalContext reference);
  void warn_of_repair(Loss repair, const json::Value& subject, const load::Document* source,
                      Position used_at);

  Environment environment_;
  load::Origin origin_;
  PrefixHandler on_prefix_;
  /// Null once a context has been offered to it.
  InputContext* input_context_ = environment_.input_context;
  /// The latest @vocab of the input that lacks its final delimiter, and where it is written.
  std::string open_vocabulary_;
  Position open_vocabulary_at_;
  uint64_t document_serial_;
  Usage record_;
  /// Keeps the contexts that apply() has returned alive, even if the cache evicts them.
  std::vector<std::shared_ptr<const Context>> retained_;
  std::map<std::pair<load::Zone, std::string>, std::shared_ptr<const load::Document>> loaded_;
};

/// The local context in a file that the user gives as a context: the file's @context entry if it
/// has one, and otherwise the whole file.
LocalContext context_in(const load::Document& document);

/// The context that a document starts from: expandContext, then that of an HTTP Link header.
const Context& initial_context(ContextProcessor& contexts);

}  // namespace rjl::jsonld
