#pragma once

#include <raptor2.h>

#include <climits>
#include <memory>
#include <new>
#include <string>
#include <string_view>

#include "core/base/position.h"

// RAII handles for Raptor's C objects, and conversions for its strings.
namespace rjl {

template <auto kFree>
struct FreeWith {
  template <class T>
  void operator()(T* object) const {
    kFree(object);
  }
};

template <class T, auto kFree>
using Handle = std::unique_ptr<T, FreeWith<kFree>>;

using UriHandle = Handle<raptor_uri, raptor_free_uri>;
using TermHandle = Handle<raptor_term, raptor_free_term>;
using StatementHandle = Handle<raptor_statement, raptor_free_statement>;
using IostreamHandle = Handle<raptor_iostream, raptor_free_iostream>;
using ParserHandle = Handle<raptor_parser, raptor_free_parser>;
using SerializerHandle = Handle<raptor_serializer, raptor_free_serializer>;
using RaptorText = Handle<unsigned char, raptor_free_memory>;

/// Throws std::bad_alloc for null, which Raptor's constructors return when memory runs out.
template <class T>
T* required(T* object) {
  if (!object) throw std::bad_alloc();
  return object;
}

inline const unsigned char* bytes_of(std::string_view text) {
  return reinterpret_cast<const unsigned char*>(text.data());
}

inline std::string_view text_of(const unsigned char* bytes, size_t size) {
  return {reinterpret_cast<const char*>(bytes), bytes ? size : 0};
}

inline std::string_view text_of(const unsigned char* bytes) {
  return bytes ? reinterpret_cast<const char*>(bytes) : "";
}

inline std::string_view text_of(raptor_uri* uri) {
  size_t size = 0;
  const unsigned char* bytes = uri ? raptor_uri_as_counted_string(uri, &size) : nullptr;
  return text_of(bytes, size);
}

/// The IRI or the label of a term that is not a literal.
inline std::string_view name_text_of(const raptor_term& node) {
  return node.type == RAPTOR_TERM_TYPE_BLANK
             ? text_of(node.value.blank.string, node.value.blank.string_len)
             : text_of(node.value.uri);
}

inline void set_position(raptor_locator& locator, Position position) {
  const bool is_known = position.is_known() && position.line <= INT_MAX;
  locator.line = is_known ? static_cast<int>(position.line) : -1;
  locator.column = is_known ? static_cast<int>(position.column) : -1;
}

/// `text` must not be empty.
inline UriHandle make_uri(raptor_world* world, std::string_view text) {
  return UriHandle(
      required(raptor_new_uri_from_counted_string(world, bytes_of(text), text.size())));
}

/// A blank node label that the world has not given before.
inline std::string new_label(raptor_world* world) {
  return std::string(text_of(RaptorText(required(raptor_world_generate_bnodeid(world))).get()));
}

/// Another reference to an object, which may be null.
inline UriHandle share(raptor_uri* uri) { return UriHandle(uri ? raptor_uri_copy(uri) : nullptr); }
inline TermHandle share(raptor_term* term) {
  return TermHandle(term ? raptor_term_copy(term) : nullptr);
}

}  // namespace rjl
