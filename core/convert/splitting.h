#pragma once

#include "core/convert/inputs.h"
#include "core/convert/lane.h"

// Reading one input into statements, on several threads if it is large. Where it is cut depends on
// its bytes alone, so the result is the same on any number of threads.
namespace rjl::convert {

/// The reading of one entry.
struct Task {
  Entry& entry;
  jsonld::Environment environment;
  rdf::BlankLabels labels;
  /// Empty unless blank nodes are to become IRIs.
  const std::string& skolem_stem;
  /// As in ReaderSetup.
  std::function<void(const Error&)> on_bad_part;
};

void read_statements(const Task& task, const Outlet& outlet);

/// Whether the input is one JSON text that is worth scanning first, so that threads can share it.
bool has_arrays_to_share(const Entry& entry, const Options& options);

/// What one thread has for its work on a shared document.
struct Share {
  const json::Value& document;
  jsonld::Environment environment;
  Lane& lane;
  Turns& turns;
};

/// Scans the input, and then runs `work` on each thread that takes part. See Turns.
void share_document(Input& input, const jsonld::Environment& environment, const Outlet& outlet,
                    FunctionRef<void(const Share&)> work);

}  // namespace rjl::convert
