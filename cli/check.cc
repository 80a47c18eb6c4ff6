#include "cli/check.h"

#include <unistd.h>

#include "cli/findings.h"
#include "core/lint/linter.h"
#include "core/pipeline/conversion.h"

namespace rjl::cli {
namespace {

/// Counts the findings that are not ignored, and passes them to the console or to a report.
class FindingCounter final : public pipeline::Monitor {
 public:
  /// `report` may be null.
  FindingCounter(const CheckSettings& settings, Console& console, Report* report)
      : settings_(settings), console_(console), report_(report) {}

  void begin_input(const std::string& name, bool is_one_of_several) override {
    input_name_ = name;
    console_.begin_input(name, is_one_of_several);
  }
  void end_inputs() override { console_.end_inputs(); }
  void count_read(size_t bytes) override { console_.count_read(bytes); }

  void report(pipeline::Severity severity, const Diagnostic& diagnostic) override {
    if (settings_.ignored_codes.contains(diagnostic.code)) return;
    ++counts_[static_cast<size_t>(severity)];
    has_failed_ |= severity <= settings_.fails_on;
    Diagnostic placed = diagnostic;
    if (!placed.position.is_known()) placed.position = kStartOfText;
    report_ ? report_->add({input_name_, severity, placed}) : console_.report(severity, placed);
  }

  bool has_failed() const { return has_failed_; }

  std::string summary(size_t inputs) const {
    const auto counted = [](size_t count, std::string_view noun) {
      return concat(std::to_string(count), " ", noun, count == 1 ? "" : "s");
    };
    return concat(counted(counts_[0], "error"), ", ", counted(counts_[1], "warning"), " and ",
                  counted(counts_[2], "hint"), " in ", counted(inputs, "input"));
  }

 private:
  const CheckSettings& settings_;
  Console& console_;
  Report* report_;
  std::string input_name_;
  std::array<size_t, 3> counts_{};
  bool has_failed_ = false;
};

}  // namespace

Outcome check(const Arguments& arguments, Console& console) {
  console.report_for_editors();
  const bool shares_terminal = isatty(STDOUT_FILENO);
  Output output([&](std::string_view bytes) {
    if (shares_terminal) console.stop_progress();
    File::duplicate(STDOUT_FILENO, "standard output").write(bytes);
  });
  const std::unique_ptr<Report> report = make_report(arguments.check.report, output);
  FindingCounter counter(arguments.check, console, report.get());
  Output unused([](std::string_view) {});
  const pipeline::Tally tally =
      pipeline::convert(input_request_for(arguments, nullptr),
                        {.keeps_going = true, .filters = {lint::make_linter}}, counter, unused);
  if (report) report->finish();
  output.flush();
  if (tally.ignored_files && !arguments.check.ignored_codes.contains(tally.ignored_files->code))
    console.print(tally.ignored_files->message());
  console.print(counter.summary(tally.read + tally.skipped));
  return counter.has_failed() ? Outcome::failure : Outcome::success;
}

}  // namespace rjl::cli
