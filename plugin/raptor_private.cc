#include "plugin/raptor_private.h"

#include <malloc.h>

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "common/raptor_handles.h"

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

struct UriFields {
  raptor_world* world;
  unsigned char* text;
  unsigned size;
  int uses;
};

bool do_uris_fit = false;

template <class T, class Object>
T& at(Object* object, size_t offset) {
  return *reinterpret_cast<T*>(reinterpret_cast<char*>(object) + offset);
}

std::span<const unsigned char> memory_of(void* object) {
  return {static_cast<const unsigned char*>(object), malloc_usable_size(object)};
}

/// Where `wanted` lies in a struct, with room for `before` and `after` bytes around it.
std::optional<size_t> find_pointer(void* object, const void* wanted, size_t before, size_t after) {
  const auto memory = memory_of(object);
  for (size_t offset = before; offset + after <= memory.size(); offset += sizeof wanted) {
    if (std::memcmp(&memory[offset], &wanted, sizeof wanted) == 0) return offset;
  }
  return std::nullopt;
}

template <class Factory>
Factory* factory_around(const raptor_syntax_description* description) {
  return reinterpret_cast<Factory*>(
      reinterpret_cast<char*>(const_cast<raptor_syntax_description*>(description)) -
      offsetof(Factory, description));
}

/// A callback that answers with its own number. In every calling convention that Raptor runs
/// under, it may be called with arguments that it ignores.
template <int kNumber>
intptr_t answer() {
  return kNumber;
}

template <class Slot>
void plant(Slot& slot, intptr_t (*callback)()) {
  std::memcpy(&slot, &callback, sizeof slot);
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
  return raptor_parser_parse_start(parser, nullptr) == 1 &&
         raptor_parser_parse_chunk(parser, nullptr, 0, 0) == 2 &&
         reinterpret_cast<intptr_t>(raptor_parser_get_name(parser)) == 3;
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

bool check_uris(raptor_world* world) {
  constexpr std::string_view kProbe = "urn:raptor-jsonld:probe";
  const UriHandle uri = make_uri(world, kProbe);
  // A larger block may have fields that we would not fill.
  const size_t size = memory_of(uri.get()).size();
  if (size < sizeof(UriFields) || size >= sizeof(UriFields) + sizeof(void*)) return false;
  const auto& fields = at<UriFields>(uri.get(), 0);
  const int uses_alone = fields.uses;
  const UriHandle copy(raptor_uri_copy(uri.get()));
  return fields.world == world && fields.text == raptor_uri_as_string(uri.get()) &&
         fields.size == kProbe.size() && uses_alone == 1 && fields.uses == 2;
}

/// When Raptor frees one, it takes an equal URI out of its tree, if there is one. That one is loose
/// from then on, which does no harm.
raptor_uri* make_loose_uri(raptor_world* world, size_t capacity) {
  RaptorText text(static_cast<unsigned char*>(required(raptor_calloc_memory(capacity + 1, 1))));
  void* const memory = required(raptor_alloc_memory(sizeof(UriFields)));
  return reinterpret_cast<raptor_uri*>(new (memory) UriFields{world, text.release(), 0, 1});
}

constexpr parser::LooseUris kLooseUris = {
    make_loose_uri,
    [](raptor_uri& uri, size_t size) {
      auto& fields = reinterpret_cast<UriFields&>(uri);
      fields.size = static_cast<unsigned>(size);
      return fields.text;
    },
    [](const raptor_uri& uri) { return reinterpret_cast<const UriFields&>(uri).uses; }};

std::string_view examine(raptor_world* world) {
  if (!raptor_world_register_parser_factory || !raptor_serializer_register_factory ||
      !raptor_log_error) {
    return "it does not export its registration functions";
  }
  const auto plainest = [](const raptor_syntax_description* first, bool has_ntriples) {
    return has_ntriples || !first ? "ntriples" : first->names[0];
  };
  const ParserHandle parser(
      raptor_new_parser(world, plainest(raptor_world_get_parser_description(world, 0),
                                        raptor_world_is_parser_name(world, "ntriples"))));
  const Handle<raptor_iostream, raptor_free_iostream> sink(raptor_new_iostream_to_sink(world));
  const SerializerHandle serializer(
      raptor_new_serializer(world, plainest(raptor_world_get_serializer_description(world, 0),
                                            raptor_world_is_serializer_name(world, "ntriples"))));
  if (!parser || !serializer || !sink)
    return "it has no parser and serializer of its own to examine";
  if (!locate_parser_fields(parser.get()) || !locate_options(parser.get()) ||
      !locate_abort_flag(parser.get()) || !check_parser_factory(parser.get())) {
    return "its parsers are laid out differently";
  }
  do_uris_fit = check_uris(world);
  return check_serializer(serializer.get(), sink.get())
             ? ""
             : "its serializers are laid out differently";
}

}  // namespace

std::string_view find_misfit(raptor_world* world) {
  static const std::string_view kMisfit = examine(world);
  return kMisfit;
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

ParserFactory& factory_with(const raptor_syntax_description& parser_description) {
  return *factory_around<ParserFactory>(&parser_description);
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

const parser::LooseUris* loose_uri_functions() { return do_uris_fit ? &kLooseUris : nullptr; }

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
