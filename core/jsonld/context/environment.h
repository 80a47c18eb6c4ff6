#pragma once

#include "core/base/reporter.h"
#include "core/jsonld/context/context_cache.h"
#include "core/load/loader.h"
#include "core/options/options.h"
#include "core/rdf/blank_node_scope.h"

namespace rjl::jsonld {

class InputContext;

/// The services that the algorithms are given, since they do no I/O of their own.
struct Environment {
  const Options& options;
  Reporter& reporter;
  load::Loader& loader;
  ContextCache& contexts;
  /// If this is set, it stands in for the option.
  const load::Document* expand_context = nullptr;
  /// If this is set, a reader leaves the first context of its input there, and a writer finds it.
  InputContext* input_context = nullptr;
};

/// What is needed to turn one input into statements.
struct StatementSetup {
  Environment environment;
  load::Origin origin;
  rdf::BlankLabels& labels;
  rdf::Sink& sink;
  /// Set if workers share the large arrays of the input.
  parallel::ChunkAssigner* chunks = nullptr;
};

}  // namespace rjl::jsonld
