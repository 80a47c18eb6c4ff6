#pragma once

#include <raptor-jsonld.h>

// What the preloaded library and the librdf module need of the main library. It is not public API,
// since the three ship together.
namespace rjl::plugin {

/// The *launcher* is with-jsonld, with the library that it preloads (preload/preload.cc). This
/// struct holds what that library needs of the main one. Options are numbered from 0, in the order
/// of the option table.
struct Launcher {
  unsigned (*option_count)();
  raptor_option_description* (*describe_option)(raptor_world*, raptor_domain, unsigned number,
                                                unsigned id);
  int (*set_parser_option)(raptor_parser*, unsigned number, const char* value);
  int (*set_serializer_option)(raptor_serializer*, unsigned number, const char* value);
  /// Notes that one of Raptor's own options, such as noNet, was set on this parser. It then
  /// overrides RAPTOR_JSONLD_OPTIONS, and applies to our serializers too.
  void (*note_raptor_option)(raptor_parser*, raptor_option);
  /// This is called for each parser that a librdf world lists as it opens. librdf skips our module
  /// while another thread is loading it, and this then does the module's work.
  void (*note_librdf_parser)(librdf_world_s*, const char* label);
  /// Given a new serializer, returns the one that the program gets. This function and the next are
  /// given Raptor's unwrapped function, so that they do not call back into the preloaded library.
  raptor_serializer* (*substitute_serializer)(raptor_serializer*, decltype(&raptor_new_serializer));
  /// rapper frees its parser before it ends the serializer, but its log handler still writes to the
  /// parser on an error. So while one of our serializers is open, the most recently freed parser is
  /// kept alive until the serializer has ended. Returns the parser to free at once, if any.
  raptor_parser* (*postpone_free)(raptor_parser*, decltype(&raptor_free_parser));
  int (*register_syntaxes)(raptor_world*);
};

}  // namespace rjl::plugin

extern "C" RAPTOR_JSONLD_API const rjl::plugin::Launcher raptor_jsonld_private_launcher;

/// The librdf module calls this. See rjl::librdf::attach().
extern "C" RAPTOR_JSONLD_API void raptor_jsonld_private_attach(librdf_world_s* world);
