#pragma once

#include <memory>
#include <set>

#include "core/base/output.h"
#include "core/pipeline/inputs.h"

// Which findings of `check` count, and the reports of them that programs read.
namespace rjl::cli {

enum class ReportFormat { text, json, sarif };

struct CheckSettings {
  /// These take the values of the flags, and throw an Error for a wrong one.
  void ignore(std::string_view code);
  void set_fails_on(std::string_view level);
  void set_report(std::string_view format);

  std::set<std::string_view> ignored_codes;
  /// The mildest finding that makes the command fail.
  pipeline::Severity fails_on = pipeline::Severity::hint;
  ReportFormat report = ReportFormat::text;
};

std::string_view name_of(pipeline::Severity severity);

struct Finding {
  /// The name of the input, as an Entry has it.
  std::string_view input;
  pipeline::Severity severity;
  const Diagnostic& diagnostic;
};

class Report {
 public:
  virtual ~Report() = default;
  virtual void add(const Finding& finding) = 0;
  virtual void finish() {}
};

/// Null for `text`, which the console writes.
std::unique_ptr<Report> make_report(ReportFormat format, Output& output);

}  // namespace rjl::cli
