#pragma once

#include <raptor-jsonld.h>

namespace rjl::plugin {

/// What the preloaded library needs of the main one. This is not API: the two ship together.
/// Options are numbered from 0, in the order of the option table.
struct Launcher {
  unsigned (*option_count)();
  raptor_option_description* (*describe_option)(raptor_world*, raptor_domain, unsigned number,
                                                unsigned id);
  int (*set_parser_option)(raptor_parser*, unsigned number, const char* value);
  int (*set_serializer_option)(raptor_serializer*, unsigned number, const char* value);
  /// Lets serializers see the options of Raptor's own that a parser has.
  void (*share_raptor_options)(raptor_parser*);
  /// rapper frees its parser before it ends the serializer, although its log handler writes to the
  /// parser on an error. So while one of our serializers is open, the last parser to be freed is
  /// kept until that has ended. Gives the parser to free now, if any.
  raptor_parser* (*postpone_free)(raptor_parser*);
  int (*register_syntaxes)(raptor_world*);
};

}  // namespace rjl::plugin

extern "C" RAPTOR_JSONLD_API const rjl::plugin::Launcher raptor_jsonld_private_launcher;
