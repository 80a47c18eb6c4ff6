#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>

#include "core/base/error.h"

namespace rjl {

/// Every way in which data is dropped or altered without stopping the work.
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
enum class Hint { idle_option, no_match, emptied_graph, misspelled_number, unread_documents };

std::string_view name_of(Hint hint);

/// Ends the message of an error that the option lenient would spare the user.
std::string lenient_advice(std::string_view effect = "mends this");

/// Passes warnings on: each distinct cause once, and no more than a fixed number.
class Reporter {
 public:
  using Handler = std::function<void(const Diagnostic&)>;

  Reporter(Handler handler, bool strict, size_t max_warnings)
      : handler_(std::move(handler)), strict_(strict), max_warnings_(max_warnings) {}

  /// For work whose warnings are given elsewhere.
  static Reporter silent() { return {nullptr, false, 0}; }

  /// `subject` is the offending text. Throws when strict.
  void warn(Loss loss, std::string_view subject, Position position = {});

  /// For a script that `error` has spoiled. `start` serves if the error has no place.
  /// Throws it when strict, and when it is no fault of the input.
  void warn_of_skipped_script(const Error& error, Position start);

  /// For a kind of loss that is reported once in all: whether its subject is worth preparing.
  bool would_report(Loss loss) const { return !has_overflowed_ && !reported_.contains({loss, 0}); }

  void set_hint_handler(Handler handler) { on_hint_ = std::move(handler); }
  /// False if nobody listens, or this kind of hint has been given.
  bool would_hint(Hint hint) const { return on_hint_ && !hinted_.contains(hint); }
  /// Never throws, also when strict.
  void hint(Hint hint, std::string detail, Position position = {});

  bool is_strict() const { return strict_; }

 private:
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
