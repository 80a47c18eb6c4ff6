#pragma once

#include "core/pipeline/inputs.h"
#include "core/pipeline/lane.h"

namespace rjl::pipeline {

/// What becomes of the statements of the inputs.
struct Writing {
  /// If this is not set, the statements are only checked, and reading goes on after a bad line.
  MakeWriter make_writer = {};
  /// As in Syntax.
  bool output_can_be_concatenated = false;
  /// Whether an input with an error is reported and left out, so that the work goes on.
  bool keeps_going = false;
  bool hints_at_reordering = false;
};

struct Tally {
  size_t read = 0;
  size_t skipped = 0;
  /// Whether the output would replace an input that was skipped.
  bool has_skipped_output = false;
  std::optional<Diagnostic> passed_over = {};

  /// Whether there is a result that may replace the old output.
  bool has_result() const { return read > 0 && !has_skipped_output; }
};

/// Sends the statements of all inputs to one writer, which is finished only if there is a result.
Tally convert(const Reading& reading, const Writing& writing, Monitor& monitor, Output& output);

}  // namespace rjl::pipeline
