#include "core/base/error.h"

#include <pthread.h>

#include <stdexcept>

#include "core/base/text.h"

namespace rjl {
namespace {

std::string advice_on_memory() {
  try {
    return "input too large; flattening, framing, canonicalizing and most writers hold all "
           "statements, so for a larger dataset convert with --stream (jsonldStream), and with "
           "--sort and --max-memory to have each subject once, or write jsonld-lines or N-Quads "
           "(docs/large-data.md)";
  } catch (const std::bad_alloc&) {
    return "input too large";  // Short enough for the string to need no allocation.
  }
}

/// Enough for what runs below the deepest frame: a handler, a TLS handshake, an unwinder.
constexpr uintptr_t kReserve = uintptr_t{64} * 1024;
constexpr uintptr_t kUnknown = 1;

uintptr_t find_stack_end() {
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return kUnknown;
  void* lowest = nullptr;
  size_t size = 0;
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  return lowest ? reinterpret_cast<uintptr_t>(lowest) : kUnknown;
}

}  // namespace

std::string_view name_of(ErrorCode code) {  // NOLINT(readability-function-size): a table
  using enum ErrorCode;
  switch (code) {
    case colliding_keywords: return "colliding keywords";
    case conflicting_indexes: return "conflicting indexes";
    case context_overflow: return "context overflow";
    case cyclic_iri_mapping: return "cyclic IRI mapping";
    case invalid_base_direction: return "invalid base direction";
    case invalid_base_iri: return "invalid base IRI";
    case invalid_container_mapping: return "invalid container mapping";
    case invalid_context_entry: return "invalid context entry";
    case invalid_context_nullification: return "invalid context nullification";
    case invalid_default_language: return "invalid default language";
    case invalid_id_value: return "invalid @id value";
    case invalid_import_value: return "invalid @import value";
    case invalid_included_value: return "invalid @included value";
    case invalid_index_value: return "invalid @index value";
    case invalid_iri_mapping: return "invalid IRI mapping";
    case invalid_json_literal: return "invalid JSON literal";
    case invalid_keyword_alias: return "invalid keyword alias";
    case invalid_language_map_value: return "invalid language map value";
    case invalid_language_mapping: return "invalid language mapping";
    case invalid_language_tagged_string: return "invalid language-tagged string";
    case invalid_language_tagged_value: return "invalid language-tagged value";
    case invalid_local_context: return "invalid local context";
    case invalid_nest_value: return "invalid @nest value";
    case invalid_prefix_value: return "invalid @prefix value";
    case invalid_propagate_value: return "invalid @propagate value";
    case invalid_protected_value: return "invalid @protected value";
    case invalid_remote_context: return "invalid remote context";
    case invalid_reverse_property: return "invalid reverse property";
    case invalid_reverse_property_map: return "invalid reverse property map";
    case invalid_reverse_property_value: return "invalid reverse property value";
    case invalid_reverse_value: return "invalid @reverse value";
    case invalid_scoped_context: return "invalid scoped context";
    case invalid_script_element: return "invalid script element";
    case invalid_set_or_list_object: return "invalid set or list object";
    case invalid_term_definition: return "invalid term definition";
    case invalid_type_mapping: return "invalid type mapping";
    case invalid_type_value: return "invalid type value";
    case invalid_typed_value: return "invalid typed value";
    case invalid_value_object: return "invalid value object";
    case invalid_value_object_value: return "invalid value object value";
    case invalid_version_value: return "invalid @version value";
    case invalid_vocab_mapping: return "invalid vocab mapping";
    case iri_confused_with_prefix: return "IRI confused with prefix";
    case keyword_redefinition: return "keyword redefinition";
    case loading_document_failed: return "loading document failed";
    case loading_remote_context_failed: return "loading remote context failed";
    case multiple_context_link_headers: return "multiple context link headers";
    case processing_mode_conflict: return "processing mode conflict";
    case protected_term_redefinition: return "protected term redefinition";
    case compaction_to_list_of_lists: return "compaction to list of lists";
    case list_of_lists: return "list of lists";
    case recursive_context_inclusion: return "recursive context inclusion";
    case invalid_embed_value: return "invalid @embed value";
    case invalid_frame: return "invalid frame";
    // As the YAML-LD test suite writes them.
    case invalid_encoding: return "invalid encoding";
    case mapping_key_error: return "mapping-key-error";
    case invalid_aref: return "invalid aREF";
    case invalid_option: return "invalid option";
    case invalid_statement: return "invalid statement";
    case limit_exceeded: return "limit exceeded";
    case out_of_memory: return "out of memory";
    case internal_error: return "internal error";
    case refused_by_strict: return "refused by strict";
    case writing_failed: return "writing failed";
  }
  return {};
}

std::string Diagnostic::message() const { return concat(code, ": ", detail); }

Diagnostic Diagnostic::within(std::string_view url, Position named_at) const {
  std::string place = printable(url);
  if (position.is_known()) place += concat(", ", to_string(position));
  return {code, concat(detail, " (in ", place, ")"), named_at, cause};
}

Error::Error(ErrorCode code, std::string detail, Position position)
    : Error(code, Diagnostic{name_of(code), std::move(detail), position}) {}

Error::Error(ErrorCode code, Diagnostic diagnostic)
    : code_(code), diagnostic_(std::move(diagnostic)), message_(diagnostic_.message()) {}

Error Error::within(std::string_view url, Position named_at) const {
  return {code_, diagnostic_.within(url, named_at)};
}

Error limit_error(std::string_view what, size_t limit, std::string_view option, Position position) {
  return {ErrorCode::limit_exceeded,
          concat(what, " is over the limit of ", std::to_string(limit),
                 "; if the input is sound, raise ", option_hint(option)),
          position};
}

Diagnostic describe_current_exception() {
  try {
    throw;
  } catch (const Error& error) {
    return error.diagnostic();
  } catch (const SystemFailure& failure) {
    return failure.error.diagnostic();
  } catch (const std::bad_alloc&) {
    return {name_of(ErrorCode::out_of_memory), advice_on_memory(), {}};
  } catch (const std::exception& error) {
    return {name_of(ErrorCode::internal_error), error.what(), {}};
  } catch (...) {
    return {name_of(ErrorCode::internal_error), "a handler threw an exception", {}};
  }
}

std::string raptor_option_name(std::string_view option) {
  if (option.starts_with("aref")) return std::string(option);
  return concat("jsonld", to_upper(option[0]), option.substr(1));
}

std::string flag_name(std::string_view option) {
  std::string flag = "--";
  for (const char c : option) {
    if (is_upper(c)) flag += '-';
    flag += to_lower(c);
  }
  return flag;
}

std::string option_hint(std::string_view option) {
  return concat(raptor_option_name(option), " (", flag_name(option), ")");
}

void ensure_stack_room(Position position) {
  thread_local uintptr_t stack_end = 0;
  if (stack_end == 0) stack_end = find_stack_end();
  // On a stack that is not the thread's own, such as a fiber's, the difference is huge.
  if (reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) - stack_end >= kReserve) return;
  throw Error(ErrorCode::limit_exceeded,
              "the nesting depth is too great for this thread's stack; give it a larger one",
              position);
}

}  // namespace rjl
