#pragma once

#include "core/base/containers.h"

namespace rjl {

/// The parts of the work that options act on. An option does nothing in a job that has none of its
/// stages. Help lists options by stage, in this order.
enum class Stage {
  expanding,
  to_rdf,
  reading_aref,
  /// N-Quads, Turtle and their relatives.
  reading_rdf,
  from_rdf,
  compacting,
  framing,
  writing_aref,
  writing_turtle,
  canonicalizing,
  /// Handing statements to Raptor or librdf, which no command does.
  delivering,
  /// The last two stages are part of every job.
  checking,
  loading,
};

using Stages = EnumSet<Stage>;

}  // namespace rjl
