#pragma once

#include "core/base/function_ref.h"
#include "core/base/output.h"
#include "core/rdf/writers.h"

namespace rjl::rdf {

/// What the statements are sorted by, for a writer that streams.
enum class SortKey {
  /// The bytes of the line that a StatementWriter makes of each.
  line,
  graph_and_subject,
  /// For a syntax that has one graph. The names of graphs are dropped first, with a warning.
  subject,
};

/// Puts a filter in front of the writer that `make_writer` makes. The filter sorts all statements,
/// on disk if they need more than the option `maxMemory`, and passes each on once. Prefixes are
/// passed on at once, so the writer knows them all before its first statement.
std::unique_ptr<Writer> with_external_sort(
    FunctionRef<std::unique_ptr<Writer>(Output&)> make_writer, SortKey key, const Options& options,
    Reporter& reporter, Output& output);

}  // namespace rjl::rdf
