#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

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
  direction_without_language,
  located_vocabulary,
  second_frame,
  no_script,
  // What the option lenient repairs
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
  repaired_iri,
  skipped_script,
  skipped_line,
  skipped_statement,
  // YAML-LD
  yaml_tag,
  // Writing
  unreadable_iri,
  unreadable_language_tag,
  list_type,
  json_literal_form,
  lossy_compaction,
  missing_graph,
  // RDF/XML
  not_in_rdfxml,
  direction_in_rdfxml,
  external_entity,
  stray_text,
  stray_attribute,
  missing_rdf_prefix,
  about_each,
  unknown_parse_type,
  repeated_id,
  // aREF
  unknown_prefix,
  malformed_term,
  not_a_predicate_map,
  conflicting_id,
  invalid_namespace,
  ignored_null,
  graph_name,
  direction_in_aref,
  // Raptor and librdf
  null_character,
  graph_name_in_model,
  blank_graph_name_in_model,
  unstorable_statement,
  invalid_boolean_in_model,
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
  yaml_number,
  undeclared_prefix,
  not_a_prefix,
  open_namespace,
  other_scheme,
  rounded_number,
  reordered_values,
  dropped_comments,
  unknown_rdf_name,
  ignored_language,
  file_iri,
  ill_typed_literal,
  unknown_term,
  nonstandard_iri,
  nonstandard_syntax,
};

std::string_view name_of(Hint hint);

/// The codes of all errors, warnings and hints. Some occur more than once.
std::vector<std::string_view> diagnostic_codes();

/// The advice to append to the message of an error that the option `lenient` would avoid.
std::string lenient_advice(std::string_view effect = "repairs this");

/// Passes warnings and hints to their handlers. It reports each distinct cause once, and stops
/// after `max_warnings` of either.
class Reporter {
 public:
  using Handler = std::function<void(const Diagnostic&)>;

  Reporter(Handler handler, bool strict, size_t max_warnings)
      : warnings_{"too many warnings", std::move(handler)},
        strict_(strict),
        max_warnings_(max_warnings) {}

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
  /// The same for a statement of Turtle or TriG.
  void warn_of_skipped_statement(const Error& error) {
    warn_of_skipped(Loss::skipped_statement, error, {});
  }

  /// False if warn() would ignore this loss, so that the caller need not prepare a costly subject.
  /// Only for the kinds of loss that are reported once, whatever their subject.
  bool would_report(Loss loss) const;

  void set_hint_handler(Handler handler) { hints_.handler = std::move(handler); }
  bool wants_hints() const { return hints_.handler && !hints_.has_overflowed; }
  /// False if hint() would ignore a hint with this cause, so that the caller need not prepare it.
  bool would_hint(Hint hint, std::string_view cause = {}) const;
  /// Gives each distinct text once. Unlike warn(), this does not throw when strict.
  void hint(Hint hint, std::string detail, Position position = {});
  /// The same, where several texts can have one cause.
  void hint_once_for(std::string_view cause, Hint hint, std::string detail, Position position = {});
  /// Suppresses a hint, for a cause that has been judged already.
  void mute(Hint hint, std::string_view cause);

  /// With this handler, reading goes on after an error that affects only one line or script.
  void set_error_handler(Handler handler) { on_error_ = std::move(handler); }
  bool takes_errors() const { return on_error_ != nullptr; }
  /// Gives such an error to the handler. Throws it if there is none, or if it is a failure to
  /// write.
  void report_or_throw(const Error& error) const;

  /// A reporter with the same settings, for another thread. For each message, it gives `defer` a
  /// function that reports the message here.
  Reporter deferring_to(const std::function<void(std::function<void()>)>& defer);

  bool is_strict() const { return strict_; }

  /// While it lives, positions are those of another document than the input. They go into the text
  /// of each message, with the name of that document.
  class Elsewhere {
   public:
    Elsewhere(Reporter& reporter, std::string_view name, Position named_at = {})
        : reporter_(reporter),
          name_(name),
          named_at_(named_at),
          outer_(std::exchange(reporter.elsewhere_, this)) {}
    Elsewhere(const Elsewhere&) = delete;
    ~Elsewhere() { reporter_.elsewhere_ = outer_; }

   private:
    friend class Reporter;

    Reporter& reporter_;
    std::string_view name_;
    Position named_at_;
    const Elsewhere* outer_;
  };

 private:
  /// The state of the warnings, or of the hints.
  struct Channel {
    std::string_view overflow_code;
    Handler handler;
    std::set<uint64_t> causes = {};
    bool has_overflowed = false;

    bool takes(uint64_t cause) const {
      return handler && !has_overflowed && !causes.contains(cause);
    }
  };

  void warn_of_skipped(Loss loss, const Error& error, Position start);
  void report(Channel& channel, Diagnostic diagnostic);

  Channel warnings_;
  Channel hints_{"too many hints", nullptr};
  Handler on_error_;
  bool strict_;
  size_t max_warnings_;
  const Elsewhere* elsewhere_ = nullptr;
};

}  // namespace rjl
