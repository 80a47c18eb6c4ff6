#pragma once

#include "core/json/value.h"
#include "core/rdf/writers.h"

namespace rjl::aref {

enum class Layout {
  /// One map, in which a blank node that is used once is nested.
  document,
  /// An array with one predicate map for each subject, which has its own `_id` and `_ns`.
  records,
};

using UseValue = std::function<void(const json::Value&)>;

/// A writer that turns its statements into aREF, and gives that to `use` as a lazy value. Under the
/// option `stream`, records come in many arrays, of which only a lone one can be empty.
std::unique_ptr<rdf::Writer> make_encoder(const Options& options, Reporter& reporter, Layout layout,
                                          UseValue use);

}  // namespace rjl::aref
