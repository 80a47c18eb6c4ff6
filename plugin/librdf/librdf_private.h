#pragma once

#include <string_view>

#include "plugin/librdf/functions.h"

// All that we know of librdf beyond its public headers. The structs may not be used until
// find_misfit() has confirmed their layouts.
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
/// generic factories for Raptor's syntaxes. Returns false if this librdf offers no way to do that.
bool call_after_listing(librdf_world* world, void (*then)(librdf_world*));

/// Checks the layouts, once in a process, using a parser and a serializer made for the purpose.
/// Returns a description of what differs, or empty text if this librdf fits.
std::string_view find_misfit(librdf_world* world);

/// Null if there is none of that name.
ParserFactory* parser_factory(librdf_world* world, const char* name);
SerializerFactory* serializer_factory(librdf_world* world, const char* name);

/// The download that the generic glue feeds a stream from, given the glue's state for that parser.
/// Null if there is none, or librdf keeps it elsewhere.
raptor_www* www_in_glue(const ParserFactory& glue, void* state, librdf_parser* parser);

/// This is safe without find_misfit(). It returns false if it cannot tell.
bool is_stored_in_sqlite(librdf_world* world, librdf_model* model);

}  // namespace rjl::librdf
