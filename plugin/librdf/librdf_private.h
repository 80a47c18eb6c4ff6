#pragma once

#include <optional>
#include <string_view>

#include "plugin/librdf/functions.h"

// All that we know of librdf beyond its public headers. The structs may not be used until
// find_layout_mismatch() has confirmed their layouts.
namespace rjl::librdf {

struct FactoryHead {
  void* next;
  char* name;
  char* label;
  char* media_type;
  raptor_uri* type_uri;
  /// librdf gives each parser or serializer a zeroed block of this size, for its callbacks.
  size_t state_size;
};

struct ParserFactory {
  FactoryHead head;
  int (*init)(librdf_parser*, void* state);
  void (*terminate)(void*);
  raptor_term* (*get_feature)(void*, raptor_uri*);
  int (*set_feature)(void*, raptor_uri*, raptor_term*);
  librdf_stream* (*stream_uri)(void*, raptor_uri*, raptor_uri* base);
  int (*load_uri)(void*, raptor_uri*, raptor_uri* base, librdf_model*);
  librdf_stream* (*stream_file)(void*, raptor_uri*, raptor_uri* base);
  int (*load_file)(void*, raptor_uri*, raptor_uri* base, librdf_model*);
  int (*load_string)(void*, const unsigned char*, raptor_uri* base, librdf_model*);
  librdf_stream* (*stream_string)(void*, const unsigned char*, raptor_uri* base);
  int (*load_counted_string)(void*, const unsigned char*, size_t, raptor_uri* base, librdf_model*);
  librdf_stream* (*stream_counted_string)(void*, const unsigned char*, size_t, raptor_uri* base);
  int (*load_iostream)(void*, raptor_iostream*, raptor_uri* base, librdf_model*);
  librdf_stream* (*stream_iostream)(void*, raptor_iostream*, raptor_uri* base);
  char* (*accept_header)(void*);
  const char* (*namespace_prefix)(void*, int number);
  raptor_uri* (*namespace_uri)(void*, int number);
  int (*namespace_count)(void*);
  int (*load_handle)(void*, FILE*, int closes, raptor_uri* base, librdf_model*);
  librdf_stream* (*stream_handle)(void*, FILE*, int closes, raptor_uri* base);
};

struct SerializerFactory {
  FactoryHead head;
  int (*init)(librdf_serializer*, void* state);
  void (*terminate)(void*);
  raptor_term* (*get_feature)(void*, raptor_uri*);
  int (*set_feature)(void*, raptor_uri*, raptor_term*);
  int (*set_namespace)(void*, raptor_uri*, const char* prefix);
  int (*stream_to_handle)(void*, FILE*, raptor_uri* base, librdf_stream*);
  int (*model_to_handle)(void*, FILE*, raptor_uri* base, librdf_model*);
  unsigned char* (*stream_to_string)(void*, raptor_uri* base, librdf_stream*, size_t* size);
  unsigned char* (*model_to_string)(void*, raptor_uri* base, librdf_model*, size_t* size);
  int (*stream_to_iostream)(void*, raptor_uri* base, librdf_stream*, raptor_iostream*);
  int (*model_to_iostream)(void*, raptor_uri* base, librdf_model*, raptor_iostream*);
};

/// The start of librdf_parser.
struct ParserFields {
  librdf_world* world;
  void* state;
  ParserFactory* factory;
};

/// The same for librdf_serializer.
struct SerializerFields {
  librdf_world* world;
  void* state;
  void* unused[4];
  SerializerFactory* factory;
};

inline const ParserFields& fields_of(librdf_parser* parser) {
  return *reinterpret_cast<const ParserFields*>(parser);
}

inline const SerializerFields& fields_of(librdf_serializer* serializer) {
  return *reinterpret_cast<const SerializerFields*>(serializer);
}

/// For a world that is being opened: arranges for `then` to be called once librdf has made its
/// generic factories for Raptor's syntaxes, unless that is arranged already. Returns false if this
/// librdf offers no way to do that.
bool call_after_listing(librdf_world* world, void (*then)(librdf_world*));

/// Checks the layouts, once in a process, using a parser and a serializer made for the purpose.
/// Returns a description of what differs, or empty text if this librdf fits.
std::string_view find_layout_mismatch(librdf_world* world);

/// Null if there is none of that name.
ParserFactory* parser_factory(librdf_world* world, const char* name);
SerializerFactory* serializer_factory(librdf_world* world, const char* name);

/// The download that the generic glue feeds a stream from, given the glue's state for that parser.
/// Null if there is none, or librdf keeps it elsewhere.
raptor_www* www_in_glue(const ParserFactory& glue, void* state, librdf_parser* parser);

// The rest is safe without find_layout_mismatch().

enum class StorageKind { memory, hashes, trees, sqlite, postgresql, mysql, other };

struct Storage {
  StorageKind kind = StorageKind::other;
  librdf_storage* handle = nullptr;
  librdf_storage_factory* factory = nullptr;

  /// Whether the storage can add to the default graph without first looking in all graphs.
  bool adds_unchecked() const {
    return kind == StorageKind::postgresql || kind == StorageKind::mysql ||
           kind == StorageKind::memory;
  }
  int add_unchecked(raptor_statement& triple) const {
    return factory->context_add_statement(handle, nullptr, &triple);
  }
};

/// The kind is `other` if it cannot be told.
Storage storage_of(librdf_world* world, librdf_model* model);
bool comes_from_sqlite(librdf_world* world, librdf_stream* stream);

/// The field in which a hashes storage notes that it has contexts. Null for another storage, or if
/// librdf keeps no such field.
int* contexts_flag_of(const Storage& storage);
/// For SQLite, which has no public way to tell. Empty if librdf keeps no field for it.
std::optional<bool> is_in_sqlite_transaction(const Storage& storage);

/// librdf maps the labels from Raptor's parsers through one table in the world. This puts an empty
/// one in its place. Making a parser would too, but freeing that would leave the program's own
/// parsers with none.
void forget_blank_labels(librdf_world* world);

}  // namespace rjl::librdf
