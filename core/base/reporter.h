#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>

#include "core/base/error.h"

namespace rjl {

/// The kinds of warning. A *loss* is any way in which data is dropped or altered while the work
/// goes on.
enum class Loss {
  // JSON
  repeated_key,
  lone_surrogate,
  number_out_of_range,
  empty_input,
  // JSON-LD
  undefined_key,
  reserved_word,
  misplaced_keyword,
  relative_prefix,
  free_floating_value,
  relative_iri,
  malformed_iri,
  malformed_language_tag,
  blank_predicate,
  base_direction,
  no_script,
  // What the option lenient mends
  control_character,
  escaped_apostrophe,
  stray_separator,
  comment,
  wrapper,
  odd_space,
  several_documents,
  escaped_script,
  bad_bytes,
  null_keyword,
  wrapped_context,
  missing_scheme,
  mended_iri,
  skipped_script,
  skipped_line,
  // YAML-LD
  yaml_tag,
  // Writing
  unreadable_iri,
  unreadable_language_tag,
  list_type,
  json_literal_form,
  lossy_compaction,
  // aREF
  unknown_prefix,
  malformed_term,
  not_a_predicate_map,
  conflicting_id,
  invalid_namespace,
  ignored_null,
  graph_name,
  // Raptor and librdf
  null_character,
  graph_name_in_model,
  blank_graph_name_in_model,
};

/// A result that conforms, but is probably not what was meant.
enum class Hint {
  idle_option,
  no_match,
  emptied_graph,
  misspelled_number,
  unread_documents,
  output_name,
  passed_over,
  yaml_number
};

std::string_view name_of(Hint hint);

/// The advice to append to the message of an error that the option `lenient` would avoid.
std::string lenient_advice(std::string_view effect = "mends this");

/// Passes warnings and hints to their handlers. It reports each distinct cause once, and stops
/// after `max_warnings`.
class Reporter {
 public:
  using Handler = std::function<void(const Diagnostic&)>;

  Reporter(Handler handler, bool strict, size_t max_warnings)
      : handler_(std::move(handler)), strict_(strict), max_warnings_(max_warnings) {}

  /// For work whose warnings are given elsewhere.
  static Reporter silent() { return {nullptr, false, 0}; }

  /// `subject` is the offending text. Throws when strict.
  void warn(Loss loss, std::string_view subject, Position position = {});

  /// Warns that a script of an HTML page is skipped because of `error`. The warning is placed at
  /// `start` if the error has no position. Throws the error instead when strict, or when it is a
  /// failure to write.
  void warn_of_skipped_script(const Error& error, Position start) {
    warn_of_skipped(Loss::skipped_script, error, start);
  }
  /// The same for a line of a dump.
  void warn_of_skipped_line(const Error& error, Position start) {
    warn_of_skipped(Loss::skipped_line, error, start);
  }

  /// False if warn() would ignore this loss, so that the caller need not prepare a costly subject.
  /// Only for the kinds of loss that are reported once, whatever their subject.
  bool would_report(Loss loss) const { return !has_overflowed_ && !reported_.contains({loss, 0}); }

  void set_hint_handler(Handler handler) { on_hint_ = std::move(handler); }
  /// False if there is no hint handler, or if this kind of hint has already been given.
  bool would_hint(Hint hint) const { return on_hint_ && !hinted_.contains(hint); }
  /// Unlike warn(), this does not throw when strict.
  void hint(Hint hint, std::string detail, Position position = {});

  bool is_strict() const { return strict_; }

 private:
  void warn_of_skipped(Loss loss, const Error& error, Position start);
  bool is_due(Loss loss, uint64_t cause, Position position);

  Handler handler_;
  Handler on_hint_;
  std::set<Hint> hinted_;
  bool strict_;
  size_t max_warnings_;
  bool has_overflowed_ = false;
  std::set<std::pair<Loss, uint64_t>> reported_;
};

}  // namespace rjl
