#pragma once

#include "core/base/reporter.h"
#include "core/jsonld/context/context_cache.h"
#include "core/load/loader.h"
#include "core/options/options.h"

namespace rjl::jsonld {

/// The services that the algorithms are given, since they do no I/O of their own.
struct Environment {
  const Options& options;
  Reporter& reporter;
  load::Loader& loader;
  ContextCache& contexts;
};

}  // namespace rjl::jsonld
