#pragma once

#include "plugin/librdf/model_filler.h"
#include "plugin/librdf/reading.h"

namespace rjl::librdf {

/// Parses one document into a model. Errors are thrown.
class ModelLoad final : private Reading {
 public:
  ModelLoad(ReadingSetup setup, librdf_model* model);

  void read(std::string_view bytes) { parse_->read(bytes, false); }
  void end_input() { parse_->read({}, true); }
  /// Adds the triples that the ModelFiller has held back. Call it after an error too, so that
  /// the model has all statements from before the error.
  void add_what_waits() { filler_.finish(); }

 private:
  bool deliver(raptor_statement& statement) override;
  void log(raptor_log_level level, const Diagnostic& diagnostic) override;

  Reporter reporter_;
  ModelFiller filler_;
};

}  // namespace rjl::librdf
