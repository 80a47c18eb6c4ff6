#pragma once

#include "core/formats/document_loader.h"
#include "core/jsonld/context/environment.h"
#include "core/parallel/ordered_map.h"
#include "core/rdf/blank_node_scope.h"

namespace rjl {

/// What sessions leave for later ones: loaded files and processed contexts. One thread uses the
/// caches at a time.
struct Caches {
  load::ContentCache contents;
  jsonld::ContextCache contexts;
};

/// The state of one piece of work, such as a parse in Raptor or a run of the command: its options,
/// blank node scope, reporter, loader and caches. One thread uses a session at a time. A worker or
/// an input gets a session that is derived from it, and shares its options and its scope.
class Session {
 public:
  /// See BlankNodeScope for `label_stem`.
  Session(Options options, Caches& caches, Reporter::Handler on_warning,
          load::UrlFilter filter = {}, std::string_view label_stem = "b")
      : shared_(std::make_shared<Shared>(std::move(options), caches.contents, std::move(filter),
                                         label_stem)),
        reporter_(std::move(on_warning), shared_->options.strict, shared_->options.max_warnings),
        loader_(&shared_->loader),
        contexts_(caches.contexts) {}

  /// For one of several inputs, on the parent's thread.
  Session(const Session& parent, Reporter reporter, load::Loader& loader)
      : shared_(parent.shared_),
        reporter_(std::move(reporter)),
        loader_(&loader),
        contexts_(parent.contexts_),
        input_context_(parent.input_context_) {}

  /// For a worker, whose messages reach the parent's reporter in order. With several jobs, the
  /// parent's loader must be one that threads can share.
  Session(Session& parent, parallel::Worker& worker)
      : shared_(parent.shared_),
        reporter_(worker.reporter_for(parent.reporter_)),
        loader_(parent.loader_),
        contexts_(own_contexts_.emplace()),
        input_context_(parent.input_context_) {}

  Session(const Session&) = delete;

  const Options& options() const { return shared_->options; }
  const rdf::BlankNodeScope& blank_nodes() const { return shared_->blank_nodes; }
  Reporter& reporter() { return reporter_; }
  formats::DocumentLoader& built_in_loader() { return shared_->loader; }

  /// Replaces the built-in loader for contexts and frames.
  void set_loader(load::Loader& loader) { loader_ = &loader; }
  /// Replaces the option `expandContext`.
  void set_expand_context(std::shared_ptr<const load::Document> context) {
    shared_->expand_context = std::move(context);
  }

  /// See Environment::input_context. It may be null.
  void set_input_context(jsonld::InputContext* context) { input_context_ = context; }

  /// The part of the session that the algorithms use.
  jsonld::Environment environment() {
    return {options(),     reporter_, *loader_, contexts_, shared_->expand_context.get(),
            input_context_};
  }

 private:
  struct Shared {
    Shared(Options given, load::ContentCache& contents, load::UrlFilter filter,
           std::string_view label_stem)
        : options(std::move(given)),
          loader(options, contents, std::move(filter)),
          blank_nodes(options, label_stem) {}

    Options options;
    formats::DocumentLoader loader;
    rdf::BlankNodeScope blank_nodes;
    std::shared_ptr<const load::Document> expand_context;
  };

  std::shared_ptr<Shared> shared_;
  Reporter reporter_;
  load::Loader* loader_;
  std::optional<jsonld::ContextCache> own_contexts_;
  jsonld::ContextCache& contexts_;
  jsonld::InputContext* input_context_ = nullptr;
};

}  // namespace rjl
