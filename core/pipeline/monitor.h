#pragma once

#include "core/base/reporter.h"
#include "core/options/options.h"

namespace rjl::pipeline {

enum class Severity { error, warning, hint };

/// Is told how the work goes. Only count_read() may be called from several threads at once.
class Monitor {
 public:
  virtual ~Monitor() = default;

  /// Messages are about this input from now on.
  virtual void begin_input(const std::string& /*name*/, bool /*is_one_of_several*/) {}
  /// Messages without a position are no longer about any one input.
  virtual void end_inputs() {}
  virtual void report(Severity /*severity*/, const Diagnostic& /*diagnostic*/) {}
  virtual void count_read(size_t /*bytes*/) {}
};

/// A reporter that gives its warnings and hints to `report(severity, diagnostic)`.
template <class Report>
Reporter reporter_to(const Options& options, Report report) {
  Reporter reporter([report](const Diagnostic& warning) { report(Severity::warning, warning); },
                    options.strict, options.max_warnings);
  reporter.set_hint_handler([report](const Diagnostic& hint) { report(Severity::hint, hint); });
  return reporter;
}

inline Reporter reporter_for(const Options& options, Monitor& monitor) {
  return reporter_to(options, [&monitor](Severity severity, const Diagnostic& diagnostic) {
    monitor.report(severity, diagnostic);
  });
}

}  // namespace rjl::pipeline
