#include "plugin/librdf/model_load.h"

namespace rjl::librdf {

ModelLoad::ModelLoad(ReadingSetup setup, librdf_model* model)
    : Reading(std::move(setup)),
      reporter_([this](const Diagnostic& warning) { log(RAPTOR_LOG_LEVEL_WARN, warning); },
                setup_.options.strict, setup_.options.max_warnings),
      filler_(setup_.world, model, reporter_) {
  start_parse();
}

bool ModelLoad::deliver(raptor_statement& statement) {
  filler_.add(triple_of(statement), statement.graph, position());
  return true;
}

void ModelLoad::log(raptor_log_level level, const Diagnostic& diagnostic) {
  setup_.report->add_message(level, diagnostic);
}

}  // namespace rjl::librdf
