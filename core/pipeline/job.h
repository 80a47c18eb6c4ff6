#pragma once

#include "core/formats/document_loader.h"
#include "core/jsonld/context/environment.h"

namespace rjl {

/// The caches that documents share: loaded files and processed contexts. One thread uses a
/// workspace at a time.
struct Workspace {
  load::ContentCache store;
  jsonld::ContextCache contexts;
};

/// A *job* is the reading or writing of one document. This class holds its options, its reporter
/// and its loader.
class Job {
 public:
  Job(Options options, Workspace& workspace, Reporter::Handler on_warning,
      load::UrlFilter filter = {})
      : options_(std::move(options)),
        reporter_(std::move(on_warning), options_.strict, options_.max_warnings),
        loader_(options_, workspace.store, std::move(filter)),
        contexts_(workspace.contexts) {}
  Job(const Job&) = delete;

  const Options& options() const { return options_; }
  Reporter& reporter() { return reporter_; }
  formats::DocumentLoader& loader() { return loader_; }

  jsonld::Environment environment() { return environment_with(loader_); }
  jsonld::Environment environment_with(load::Loader& loader) {
    return {options_, reporter_, loader, contexts_};
  }

 private:
  Options options_;
  Reporter reporter_;
  formats::DocumentLoader loader_;
  jsonld::ContextCache& contexts_;
};

}  // namespace rjl
