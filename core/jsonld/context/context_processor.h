#pragma once

#include <functional>
#include <map>
#include <set>

#include "core/jsonld/context/environment.h"

namespace rjl::jsonld {

inline constexpr ContextFlags kPropertyScoped{.overrides_protected = true};
inline constexpr ContextFlags kTypeScoped{.propagates = false};

/// Applies local contexts for one document, and keeps the results in the cache for later ones. A
/// context that it gives out lives as long as the innermost Record, or else as long as it does.
class ContextProcessor {
  /// What the open records have taken.
  struct Usage {
    uint64_t serial;
    size_t bytes = 0;
    size_t loads = 0;
  };

 public:
  using PrefixHandler = std::function<void(const ContextPrefix&)>;

  /// Make one for each part of a document that is taken on its own, such as a line or an item of a
  /// large array. When it ends, the contexts that only this part needed are let go, and no longer
  /// count towards the limits.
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

  /// `used_at` is the place in the document at hand to blame for a fault in another document.
  const Context& apply(const Context& parent, LocalContext local, ContextFlags flags,
                       Position used_at);

  /// Hears the prefixes of each context, other than a scoped one, that the document uses.
  void set_prefix_handler(PrefixHandler handler) { on_prefix_ = std::move(handler); }

  const Environment& environment() const { return environment_; }
  const load::Origin& origin() const { return origin_; }

 private:
  /// The state of one call of apply().
  struct Walk {
    Position used_at;
    bool reports_prefixes = false;
    size_t remote_count = 0;
    std::vector<const load::Document*> open_remotes;
    /// Set while scoped contexts are tried out for errors; it is that of the context they are in.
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
  bool holds_here(const Footprint& footprint);
  void announce(const ContextCache::Entry& entry, const Walk& walk);
  const load::Document& load(LocalContext reference, Footprint* footprint);
  std::shared_ptr<const load::Document> load_url(std::string_view url, LocalContext reference);
  std::shared_ptr<const load::Document> fetch(const json::Value& reference,
                                              const load::Request& request);

  // context_slips.cc
  const json::Value* unwrap(LocalContext item, Walk& walk);
  std::shared_ptr<const load::Document> load_despite_slips(LocalContext reference);
  void warn_of_slip(Loss slip, const json::Value& subject, const load::Document* source,
                    Position used_at);

  Environment environment_;
  load::Origin origin_;
  PrefixHandler on_prefix_;
  uint64_t document_serial_;
  Usage record_;
  std::vector<std::shared_ptr<const Context>> retained_;
  std::map<std::pair<load::Zone, std::string>, std::shared_ptr<const load::Document>> loaded_;
};

/// The local context in a file that the user names as one: its @context, or else all of it.
LocalContext context_in(const load::Document& document);

}  // namespace rjl::jsonld
