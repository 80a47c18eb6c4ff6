#pragma once

#include <exception>
#include <string>
#include <string_view>

#include "core/base/position.h"

namespace rjl {

enum class ErrorCode {
  // https://www.w3.org/TR/json-ld11-api/#jsonlderrorcode
  colliding_keywords,
  conflicting_indexes,
  context_overflow,
  cyclic_iri_mapping,
  invalid_base_direction,
  invalid_base_iri,
  invalid_container_mapping,
  invalid_context_entry,
  invalid_context_nullification,
  invalid_default_language,
  invalid_id_value,
  invalid_import_value,
  invalid_included_value,
  invalid_index_value,
  invalid_iri_mapping,
  invalid_json_literal,
  invalid_keyword_alias,
  invalid_language_map_value,
  invalid_language_mapping,
  invalid_language_tagged_string,
  invalid_language_tagged_value,
  invalid_local_context,
  invalid_nest_value,
  invalid_prefix_value,
  invalid_propagate_value,
  invalid_protected_value,
  invalid_remote_context,
  invalid_reverse_property,
  invalid_reverse_property_map,
  invalid_reverse_property_value,
  invalid_reverse_value,
  invalid_scoped_context,
  invalid_script_element,
  invalid_set_or_list_object,
  invalid_term_definition,
  invalid_type_mapping,
  invalid_type_value,
  invalid_typed_value,
  invalid_value_object,
  invalid_value_object_value,
  invalid_version_value,
  invalid_vocab_mapping,
  iri_confused_with_prefix,
  keyword_redefinition,
  loading_document_failed,
  loading_remote_context_failed,
  multiple_context_link_headers,
  processing_mode_conflict,
  protected_term_redefinition,
  // JSON-LD 1.0 only
  compaction_to_list_of_lists,
  list_of_lists,
  recursive_context_inclusion,
  // Framing
  invalid_embed_value,
  invalid_frame,
  // https://www.w3.org/TR/yaml-ld/#yamllderrorcode
  invalid_encoding,
  mapping_key_error,
  // Our own
  invalid_aref,
  invalid_option,
  invalid_statement,
  limit_exceeded,
  out_of_memory,
  internal_error,
  refused_by_strict,
  writing_failed,
};

std::string_view name_of(ErrorCode code);

/// An error or a warning, as it is shown to the user.
struct Diagnostic {
  std::string_view code;
  std::string detail;
  Position position;
  /// Equal for two warnings, or two hints, of which only the first is reported.
  uint64_t cause = 0;

  std::string message() const;
  /// Restates what was found in another document, the one at `url`. The text gains that URL and the
  /// position there, and the result is placed at `named_at`, where the URL is written.
  Diagnostic within(std::string_view url, Position named_at) const;
};

class Error : public std::exception {
 public:
  Error(ErrorCode code, std::string detail, Position position = {});
  /// For a warning that has become an error, and keeps its own code in the message.
  Error(ErrorCode code, Diagnostic diagnostic);

  ErrorCode code() const { return code_; }
  const Diagnostic& diagnostic() const { return diagnostic_; }
  const char* what() const noexcept override { return message_.c_str(); }

  /// See Diagnostic::within().
  Error within(std::string_view url, Position named_at) const;

 private:
  ErrorCode code_;
  Diagnostic diagnostic_;
  std::string message_;
};

/// A failure that is no fault of the input, such as too many open files. Like std::bad_alloc it is
/// no Error, so that no code which skips a bad line, script or input catches it.
struct SystemFailure : std::exception {
  // NOLINTNEXTLINE(bugprone-throw-keyword-missing): the error is kept as a member
  explicit SystemFailure(Error error) : error(std::move(error)) {}
  const char* what() const noexcept override { return error.what(); }

  Error error;
};

/// The error for exceeding a limit. `option` is the limit's name in the option table.
Error limit_error(std::string_view what, size_t limit, std::string_view option,
                  Position position = {});

/// Describes the exception that is being handled. Call it in a catch block.
Diagnostic describe_current_exception();

/// An option's names in both `rapper` and `raptor-jsonld`: "jsonldMaxDepth (--max-depth)".
std::string option_hint(std::string_view option);
std::string raptor_option_name(std::string_view option);
std::string flag_name(std::string_view option);

/// Throws if this thread's stack is nearly used up. Every recursive algorithm calls it, so that a
/// small stack or a raised depth limit gives an error and not a crash.
void ensure_stack_room(Position position = {});

}  // namespace rjl
