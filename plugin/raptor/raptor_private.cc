#include "plugin/raptor/raptor_private.h"

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <utility>
#include <vector>

#include "c_interop/raptor_handles.h"
#include "plugin/raptor/probing.h"

// Exported, but not declared in an installed header. They are weak so that a Raptor which hides
// them gets our message, not the dynamic linker's.
extern "C" {
[[gnu::weak]] rjl::plugin::ParserFactory* raptor_world_register_parser_factory(
    raptor_world*, int (*)(rjl::plugin::ParserFactory*));
[[gnu::weak]] rjl::plugin::SerializerFactory* raptor_serializer_register_factory(
    raptor_world*, int (*)(rjl::plugin::SerializerFactory*));
[[gnu::weak]] void raptor_log_error(raptor_world*, raptor_log_level, raptor_locator*, const char*);
}

namespace rjl::plugin {
namespace {

struct Offsets {
  size_t parser_fields;
  size_t serializer_fields;
  size_t option_words;
  size_t abort_byte;
  unsigned char abort_mask;
} offsets;

template <class Factory>
Factory* factory_around(const raptor_syntax_description* description) {
  return reinterpret_cast<Factory*>(
      reinterpret_cast<char*>(const_cast<raptor_syntax_description*>(description)) -
      offsetof(Factory, description));
}

/// A copy of a factory, in which every callback, and whatever Raptor may expect beyond them, is a
/// harmless one of ours. While an object points to it, public calls show which slot they reach.
template <class Factory>
struct StandIn {
  explicit StandIn(Factory*& pointer) : pointer(pointer), original(pointer) {
    for (size_t offset = offsetof(Factory, init); offset < sizeof padded; offset += sizeof(void*))
      plant(at<void*>(&padded, offset), answer<0>);
    std::memcpy(&padded.factory, original, offsetof(Factory, init));
    pointer = &padded.factory;
  }
  StandIn(const StandIn&) = delete;
  ~StandIn() { pointer = original; }

  Factory*& pointer;
  Factory* original;
  struct {
    Factory factory;
    void* beyond[32];
  } padded{};
};

const char* plainest(const raptor_syntax_description* first, bool has_ntriples) {
  return has_ntriples || !first ? "ntriples" : first->names[0];
}

ParserHandle plainest_parser(raptor_world* world) {
  return ParserHandle(
      raptor_new_parser(world, plainest(raptor_world_get_parser_description(world, 0),
                                        raptor_world_is_parser_name(world, "ntriples"))));
}

bool locate_parser_fields(raptor_parser* parser) {
  static char marks[3];
  ParserFields set{};
  plant(set.statement_handler, answer<1>);
  plant(set.graph_mark_handler, answer<2>);
  plant(set.uri_filter, answer<3>);
  plant(set.namespace_handler, answer<4>);
  raptor_parser_set_statement_handler(parser, &marks[0], set.statement_handler);
  raptor_parser_set_graph_mark_handler(parser, &marks[0], set.graph_mark_handler);
  raptor_parser_set_uri_filter(parser, set.uri_filter, &marks[1]);
  raptor_parser_set_namespace_handler(parser, &marks[2], set.namespace_handler);
  const auto offset = find_pointer(parser, &marks[0], 0, sizeof(ParserFields));
  if (!offset) return false;
  offsets.parser_fields = *offset;
  const ParserFields& found = fields_of(parser);
  return found.statement_handler == set.statement_handler &&
         found.graph_mark_handler == set.graph_mark_handler && found.uri_filter == set.uri_filter &&
         found.uri_filter_data == &marks[1] && found.namespace_handler == set.namespace_handler &&
         found.namespace_data == &marks[2] && found.state &&
         found.factory == factory_around<ParserFactory>(raptor_parser_get_description(parser)) &&
         found.factory->world == raptor_parser_get_world(parser);
}

bool locate_options(raptor_parser* parser) {
  constexpr raptor_option kProbe = RAPTOR_OPTION_WWW_HTTP_USER_AGENT;
  char* copy = nullptr;
  if (raptor_parser_set_option(parser, kProbe, "probe", 0) != 0 ||
      raptor_parser_get_option(parser, kProbe, &copy, nullptr) != 0)
    return false;
  const auto offset =
      find_pointer(parser, copy, kProbe * sizeof copy, RAPTOR_OPTION_LAST * sizeof copy);
  if (!offset) return false;
  const size_t table = *offset - kProbe * sizeof copy;
  constexpr int kSeconds = 12345;
  raptor_parser_set_option(parser, RAPTOR_OPTION_WWW_TIMEOUT, nullptr, kSeconds);
  offsets.option_words = table + RAPTOR_OPTION_ATOM_ENTRY_URI * sizeof copy;
  return at<int>(parser, table + RAPTOR_OPTION_WWW_TIMEOUT * sizeof copy) == kSeconds &&
         !at<char*>(parser, offsets.option_words);
}

bool locate_abort_flag(raptor_parser* parser) {
  const auto memory = memory_of(parser).first(offsets.parser_fields);
  const std::vector<unsigned char> before(memory.begin(), memory.end());
  raptor_parser_parse_abort(parser);
  const auto [was, is] = std::mismatch(before.begin(), before.end(), memory.begin());
  if (was == before.end()) return false;
  offsets.abort_byte = was - before.begin();
  offsets.abort_mask = *was ^ *is;
  return std::equal(was + 1, before.end(), is + 1);
}

bool check_parser_factory(raptor_parser* parser) {
  StandIn<ParserFactory> stand_in(fields_of(parser).factory);
  ParserFactory& factory = stand_in.padded.factory;
  factory.description.flags = 0;
  plant(factory.start, answer<1>);
  plant(factory.chunk, answer<2>);
  plant(factory.get_name, answer<3>);
  plant(factory.accept_header, answer<4>);
  return raptor_parser_parse_start(parser, nullptr) == 1 &&
         raptor_parser_parse_chunk(parser, nullptr, 0, 0) == 2 &&
         reinterpret_cast<intptr_t>(raptor_parser_get_name(parser)) == 3 &&
         reinterpret_cast<intptr_t>(raptor_parser_get_accept_header(parser)) == 4;
}

bool check_serializer(raptor_serializer* serializer, raptor_iostream* sink) {
  auto* const expected =
      factory_around<SerializerFactory>(raptor_serializer_get_description(serializer));
  const auto offset =
      find_pointer(serializer, expected, offsetof(SerializerFields, factory), sizeof(void*));
  if (!offset || expected->world != raptor_serializer_get_world(serializer)) return false;
  offsets.serializer_fields = *offset - offsetof(SerializerFields, factory);
  SerializerFields& fields = fields_of(serializer);
  StandIn<SerializerFactory> stand_in(fields.factory);
  SerializerFactory& factory = stand_in.padded.factory;
  plant(factory.declare_namespace, answer<1>);
  plant(factory.start, answer<2>);
  plant(factory.statement, answer<3>);
  plant(factory.flush, answer<4>);
  plant(factory.end, answer<5>);
  return raptor_serializer_set_namespace(serializer, nullptr, nullptr) == 1 &&
         raptor_serializer_start_to_iostream(serializer, nullptr, sink) == 2 &&
         fields.iostream == sink && fields.state &&
         raptor_serializer_serialize_statement(serializer, nullptr) == 3 &&
         raptor_serializer_flush(serializer) == 4 &&
         raptor_serializer_serialize_end(serializer) == 5;
}

/// Checks ParserFields::download. It starts a download that a URI filter refuses at once: the field
/// must be set while the filter runs, and null before and after.
bool check_download_field(raptor_world* world) {
  struct Probe {
    ParserHandle parser;
    bool had_download = false;
  } probe{plainest_parser(world)};
  if (!probe.parser || fields_of(probe.parser.get()).download) return false;
  const auto refuse = [](void* data, raptor_uri*) {
    Probe& seen = *static_cast<Probe*>(data);
    seen.had_download = fields_of(seen.parser.get()).download != nullptr;
    return 1;
  };
  raptor_parser_set_uri_filter(probe.parser.get(), refuse, &probe);
  raptor_parser_parse_uri(probe.parser.get(), make_uri(world, "file:///").get(), nullptr);
  return probe.had_download && !fields_of(probe.parser.get()).download;
}

std::string_view examine(raptor_world* world) {
  if (!raptor_world_register_parser_factory || !raptor_serializer_register_factory ||
      !raptor_log_error) {
    return "it does not export its registration functions";
  }
  const ParserHandle parser = plainest_parser(world);
  const IostreamHandle sink(raptor_new_iostream_to_sink(world));
  const SerializerHandle serializer(
      raptor_new_serializer(world, plainest(raptor_world_get_serializer_description(world, 0),
                                            raptor_world_is_serializer_name(world, "ntriples"))));
  if (!parser || !serializer || !sink)
    return "it has no parser and serializer of its own to examine";
  if (!locate_parser_fields(parser.get()) || !locate_options(parser.get()) ||
      !locate_abort_flag(parser.get()) || !check_parser_factory(parser.get())) {
    return "its parsers are laid out differently";
  }
  return check_serializer(serializer.get(), sink.get())
             ? ""
             : "its serializers are laid out differently";
}

}  // namespace

std::string_view find_layout_mismatch(raptor_world* world) {
  static const std::string_view kMismatch = examine(world);
  return kMismatch;
}

ParserFields& fields_of(raptor_parser* parser) {
  return at<ParserFields>(parser, offsets.parser_fields);
}

SerializerFields& fields_of(raptor_serializer* serializer) {
  return at<SerializerFields>(serializer, offsets.serializer_fields);
}

AbortFlag abort_flag_of(raptor_parser* parser) {
  return {&at<unsigned char>(parser, offsets.abort_byte), offsets.abort_mask};
}

ParserFactory* parser_at(raptor_world* world, unsigned index) {
  const auto* const description = raptor_world_get_parser_description(world, index);
  return description ? factory_around<ParserFactory>(description) : nullptr;
}

ParserFactory* parser_named(raptor_world* world, std::string_view name) {
  for (unsigned i = 0; ParserFactory* factory = parser_at(world, i); ++i) {
    if (factory->description.names[0] == name) return factory;
  }
  return nullptr;
}

std::string_view option_words_of(raptor_parser* parser) {
  return text_of(at<unsigned char*>(parser, offsets.option_words));
}

void set_option_words(raptor_parser* parser, const std::string& words) {
  void* const copy =
      std::memcpy(required(raptor_alloc_memory(words.size() + 1)), words.c_str(), words.size() + 1);
  if (void* const old = std::exchange(at<void*>(parser, offsets.option_words), copy))
    raptor_free_memory(old);
}

raptor_www* www_of(raptor_parser* parser) {
  raptor_www* const www = fields_of(parser).download;
  if (!www) return nullptr;
  static const bool kFits = check_download_field(raptor_parser_get_world(parser));
  return kFits ? www : nullptr;
}

ParserFactory* register_parser(raptor_world* world, int (*describe)(ParserFactory*)) {
  return raptor_world_register_parser_factory(world, describe);
}

SerializerFactory* register_serializer(raptor_world* world, int (*describe)(SerializerFactory*)) {
  return raptor_serializer_register_factory(world, describe);
}

void log_message(raptor_world* world, raptor_log_level level, raptor_locator* locator,
                 const char* text) {
  if (raptor_log_error) return raptor_log_error(world, level, locator, text);
  // There is no other way to Raptor's log, and this is what its default handler does.
  std::fprintf(stderr, "raptor %s - %s\n", raptor_log_level_get_label(level), text);
}

}  // namespace rjl::plugin
