#pragma once

#include "core/formats/json_input.h"
#include "core/jsonld/model/element.h"
#include "core/pipeline/inputs.h"
#include "core/pipeline/lane.h"

// Reading one input into statements, on several threads if it is large. Where it is cut depends on
// its bytes alone, so the result is the same on any number of threads.
namespace rjl::pipeline {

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

/// One JSON text, scanned so that threads can share its large arrays. See Turns.
class SharedDocument {
 public:
  SharedDocument(Input& input, const jsonld::Environment& environment);

  /// Runs `work` on each thread that takes part.
  void share(const Outlet& outlet, FunctionRef<void(const Share&)> work) const;
  /// The top-level nodes in expanded form, which wait. Threads expand them, so a visitor is called
  /// on any of those, but in order and by one at a time.
  jsonld::Elements expanded(Arena& arena) const;

 private:
  const load::Origin& origin_;
  jsonld::Environment environment_;
  formats::JsonInput scanned_;
  json::Value document_;
};

}  // namespace rjl::pipeline
