#pragma once

#include "core/base/reporter.h"
#include "core/jsonld/context/context_cache.h"
#include "core/load/loader.h"
#include "core/options/options.h"

namespace rjl::jsonld {

/// What the algorithms are given to work with.
struct Environment {
  const Options& options;
  Reporter& reporter;
  load::Loader& loader;
  ContextCache& contexts;
};

}  // namespace rjl::jsonld
