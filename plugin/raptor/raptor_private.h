#pragma once

#include <raptor2.h>

#include <string>
#include <string_view>

// All that we know of Raptor beyond its public header. Nothing here may be used until
// find_layout_mismatch() has confirmed these layouts.
namespace rjl::plugin {

struct ParserFactory {
  raptor_world* world;
  ParserFactory* next;
  size_t state_size;
  raptor_syntax_description description;
  int (*init)(raptor_parser*, const char* name);
  void (*terminate)(raptor_parser*);
  int (*start)(raptor_parser*);
  int (*chunk)(raptor_parser*, const unsigned char* bytes, size_t size, int is_end);
  void (*finish_factory)(ParserFactory*);
  int (*recognise)(ParserFactory*, const unsigned char* bytes, size_t size,
                   const unsigned char* identifier, const unsigned char* suffix,
                   const char* media_type);
  void (*take_content_type)(raptor_parser*, const char* content_type);
  const char* (*accept_header)(raptor_parser*);
  const char* (*get_name)(raptor_parser*);
};

struct SerializerFactory {
  raptor_world* world;
  SerializerFactory* next;
  size_t state_size;
  raptor_syntax_description description;
  int (*init)(raptor_serializer*, const char* name);
  void (*terminate)(raptor_serializer*);
  int (*declare_namespace)(raptor_serializer*, raptor_uri*, const unsigned char* prefix);
  int (*start)(raptor_serializer*);
  int (*statement)(raptor_serializer*, raptor_statement*);
  int (*end)(raptor_serializer*);
  void (*finish_factory)(SerializerFactory*);
  int (*declare_from_namespace)(raptor_serializer*, raptor_namespace*);
  int (*flush)(raptor_serializer*);
};

/// A run of fields in raptor_parser, whose offset differs between versions and builds.
struct ParserFields {
  void* user_data;
  raptor_statement_handler statement_handler;
  raptor_graph_mark_handler graph_mark_handler;
  void* uri_filter_data;
  raptor_uri_filter_func uri_filter;
  void* state;
  ParserFactory* factory;
  raptor_namespace_handler namespace_handler;
  void* namespace_data;
  raptor_stringbuffer* saved_content;
  /// Use www_of().
  raptor_www* download;
};

/// The same for raptor_serializer.
struct SerializerFields {
  void* state;
  raptor_iostream* iostream;
  int frees_iostream;
  SerializerFactory* factory;
};

/// The bit that raptor_parser_parse_abort sets.
struct AbortFlag {
  unsigned char* byte;
  unsigned char mask;

  bool is_set() const { return *byte & mask; }
  void clear() const { *byte &= static_cast<unsigned char>(~mask); }
};

/// Locates and checks the private fields, once in a process, using a parser and a serializer made
/// for the purpose. Returns a description of the mismatch, or empty text if this Raptor fits.
std::string_view find_layout_mismatch(raptor_world* world);

ParserFields& fields_of(raptor_parser* parser);
SerializerFields& fields_of(raptor_serializer* serializer);
AbortFlag abort_flag_of(raptor_parser* parser);
/// Null if there is none.
ParserFactory* parser_at(raptor_world* world, unsigned index);
ParserFactory* parser_named(raptor_world* world, std::string_view name);

/// Our option words are stored in the parser's atomEntryUri option, which only Atom output uses.
/// Every parser has that string, Raptor frees it with the parser, and `guess` copies it to the
/// parser that it picks.
std::string_view option_words_of(raptor_parser* parser);
void set_option_words(raptor_parser* parser, const std::string& words);

/// The download that feeds the parser. Null if there is none, or Raptor keeps it elsewhere.
raptor_www* www_of(raptor_parser* parser);

/// Raptor owns the new factory, which is zeroed except for what `describe` fills in. Null on
/// failure.
ParserFactory* register_parser(raptor_world* world, int (*describe)(ParserFactory*));
SerializerFactory* register_serializer(raptor_world* world, int (*describe)(SerializerFactory*));

/// Writes to the world's log. Unlike the rest of this file, this works even after a mismatch.
void log_message(raptor_world* world, raptor_log_level level, raptor_locator* locator,
                 const char* text);

}  // namespace rjl::plugin
