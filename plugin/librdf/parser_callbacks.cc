// Maps librdf's many entry points to the few functions of a Parser.
#include "plugin/librdf/factories.h"
#include "plugin/librdf/parser.h"

namespace rjl::librdf {
namespace {

Parser& parser_in(void* state) { return *object_in<Parser>(state); }

/// To librdf, a size of 0 means that the text ends with a null.
std::string_view counted(const unsigned char* text, size_t size) {
  return size ? text_of(text, size) : text_of(text);
}

void set_loading_callbacks(ParserFactory& factory) {
  factory.load_uri = [](void* state, raptor_uri* uri, raptor_uri* base, librdf_model* model) {
    return uri ? parser_in(state).load({uri, base}, model) : 1;
  };
  factory.load_file = factory.load_uri;
  factory.load_string = [](void* state, const unsigned char* text, raptor_uri* base,
                           librdf_model* model) {
    return parser_in(state).load({text_of(text), base}, model);
  };
  factory.load_counted_string = [](void* state, const unsigned char* text, size_t size,
                                   raptor_uri* base, librdf_model* model) {
    return parser_in(state).load({counted(text, size), base}, model);
  };
  factory.load_iostream = [](void* state, raptor_iostream* in, raptor_uri* base,
                             librdf_model* model) {
    return in ? parser_in(state).load({in, base}, model) : 1;
  };
  factory.load_handle = [](void* state, FILE* file, int closes, raptor_uri* base,
                           librdf_model* model) {
    return file ? parser_in(state).load({FileHandle{file, closes != 0}, base}, model) : 1;
  };
}

void set_streaming_callbacks(ParserFactory& factory) {
  factory.stream_uri = [](void* state, raptor_uri* uri, raptor_uri* base) {
    return uri ? parser_in(state).stream({uri, base}) : nullptr;
  };
  factory.stream_file = factory.stream_uri;
  factory.stream_string = [](void* state, const unsigned char* text, raptor_uri* base) {
    return parser_in(state).stream({text_of(text), base});
  };
  factory.stream_counted_string = [](void* state, const unsigned char* text, size_t size,
                                     raptor_uri* base) {
    return parser_in(state).stream({counted(text, size), base});
  };
  factory.stream_iostream = [](void* state, raptor_iostream* in, raptor_uri* base) {
    return in ? parser_in(state).stream({in, base}) : nullptr;
  };
  factory.stream_handle = [](void* state, FILE* file, int closes, raptor_uri* base) {
    return file ? parser_in(state).stream({FileHandle{file, closes != 0}, base}) : nullptr;
  };
}

}  // namespace

void set_parser_callbacks(ParserFactory& factory, decltype(ParserFactory::init) init) {
  factory.head.state_size = sizeof(void*);
  factory.init = init;
  factory.terminate = [](void* state) { destroy(object_in<Parser>(state)); };
  factory.get_feature = [](void* state, raptor_uri* feature) {
    return parser_in(state).get_feature(feature);
  };
  factory.set_feature = [](void* state, raptor_uri* feature, raptor_term* value) {
    return parser_in(state).set_feature(feature, value);
  };
  factory.accept_header = [](void* state) { return parser_in(state).accept_header(); };
  factory.namespace_count = [](void* state) { return parser_in(state).namespace_count(); };
  factory.namespace_prefix = [](void* state, int number) {
    return parser_in(state).namespace_prefix(number);
  };
  factory.namespace_uri = [](void* state, int number) {
    return parser_in(state).namespace_uri(number);
  };
  set_loading_callbacks(factory);
  set_streaming_callbacks(factory);
}

void take_over_parser(ParserFactory& factory) {
  set_parser_callbacks(factory, [](librdf_parser* handle, void* state) {
    return plugin::guarded(World(fields_of(handle).world).raptor, nullptr,
                           [&] { return object_in<Parser>(state) = new Parser(handle); });
  });
}

}  // namespace rjl::librdf
