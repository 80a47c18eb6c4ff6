#pragma once

#include "core/pipeline/inputs.h"
#include "core/pipeline/read.h"

namespace rjl::pipeline {

/// What becomes of the statements of the inputs.
struct ConversionSettings {
  /// If this is null, the statements are only checked, and reading goes on after a bad line.
  std::function<std::unique_ptr<rdf::Writer>(const formats::WriterSetup&)> make_writer = {};
  /// Whether an input with an error is reported and left out, so that the work goes on.
  bool keeps_going = false;
  bool hints_at_reordering = false;
  std::vector<MakeFilter> filters = {};
};

struct Tally {
  size_t read = 0;
  size_t skipped = 0;
  /// Whether the output would replace an input that was skipped.
  bool has_skipped_output = false;
  std::optional<Diagnostic> ignored_files = {};

  /// Whether there is a result that may replace the old output.
  bool has_result() const { return read > 0 && !has_skipped_output; }
};

/// Sends the statements of all inputs to one writer, which is finished only if there is a result.
Tally convert(const InputRequest& request, const ConversionSettings& settings, Monitor& monitor,
              Output& output);

}  // namespace rjl::pipeline
