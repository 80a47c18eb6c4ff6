#include "plugin/librdf/librdf_private.h"

#include <dlfcn.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "plugin/raptor/probing.h"

// Exported, but not declared in an installed header.
extern "C" {
rjl::librdf::ParserFactory* librdf_get_parser_factory(librdf_world*, const char* name,
                                                      const char* media_type, raptor_uri* type);
rjl::librdf::SerializerFactory* librdf_get_serializer_factory(librdf_world*, const char* name,
                                                              const char* media_type,
                                                              raptor_uri* type);
librdf_storage_factory* librdf_get_storage_factory(librdf_world*, const char* name);
int librdf_raptor_reset_bnode_hash(librdf_world*);
}

namespace rjl::librdf {
namespace {

using plugin::answer;
using plugin::find_pointer;
using plugin::memory_of;
using plugin::plant;

/// librdf sets up Rasqal right after the syntaxes, and calls a handler then, unless the program has
/// brought its own Rasqal. We borrow that handler, and put back what the program had set.
struct Hook {
  librdf_world* world;
  void (*then)(librdf_world*);
  librdf_rasqal_init_handler programs_handler = nullptr;
  void* programs_data = nullptr;
  rasqal_world* programs_rasqal = nullptr;
};

/// Finds a field that holds `wanted`, but did not in the snapshot `before`. A field that already
/// held it is a stale pointer to freed memory at the same address.
std::optional<size_t> find_new_pointer(void* object, std::span<const unsigned char> before,
                                       const void* wanted) {
  auto offset = find_pointer(object, wanted);
  while (offset && std::memcmp(&before[*offset], &wanted, sizeof wanted) == 0)
    offset = find_pointer(object, wanted, *offset + sizeof wanted);
  return offset;
}

/// The world that this thread is opening, from when its hook is set until that runs.
thread_local librdf_world* hooked_world = nullptr;

void run_hook(void* data, rasqal_world* rasqal) {
  hooked_world = nullptr;
  const Hook hook = *std::unique_ptr<Hook>(static_cast<Hook*>(data));
  IN_LIBRDF(librdf_world_set_rasqal_init_handler)
  (hook.world, hook.programs_data, hook.programs_handler);
  hook.then(hook.world);
  if (hook.programs_rasqal) {
    IN_LIBRDF(librdf_world_set_rasqal)(hook.world, hook.programs_rasqal);
    IN_LIBRDF(rasqal_free_world)(rasqal);
  } else if (hook.programs_handler) {
    hook.programs_handler(hook.programs_data, rasqal);
  }
}

/// Records whether `init` or `terminate` was called, since librdf does not return their results.
thread_local int reached = 0;

template <int kNumber>
intptr_t note_call() {
  reached = kNumber;
  return 0;
}

/// A copy of a factory, in which every callback, and whatever librdf may expect beyond them, is a
/// harmless one of ours that answers with the number of its slot.
template <class Factory>
struct StandIn {
  explicit StandIn(const Factory& original) {
    factory.head = original.head;
    plant_numbers(std::make_integer_sequence<int, (sizeof *this - kStart) / sizeof(void*)>());
    plant(factory.init, note_call<1>);
    plant(factory.terminate, note_call<2>);
  }

  template <int... kNumbers>
  void plant_numbers(std::integer_sequence<int, kNumbers...> /*all*/) {
    (plant(plugin::at<void*>(this, kStart + kNumbers * sizeof(void*)), answer<kNumbers + 1>), ...);
  }

  /// Whether the result of a public call came from that slot.
  template <class Slot, class Result>
  bool gave(const Slot& slot, Result result) const {
    const auto offset = reinterpret_cast<const char*>(&slot) - reinterpret_cast<const char*>(this);
    const size_t number = (offset - kStart) / sizeof(void*) + 1;
    if constexpr (std::is_pointer_v<Result>) {
      return reinterpret_cast<uintptr_t>(result) == number;
    } else {
      return std::cmp_equal(result, number);
    }
  }

  static constexpr size_t kStart = sizeof(FactoryHead);
  Factory factory{};
  void* beyond[8]{};
};

/// A dummy pointer, for arguments that librdf only passes on.
template <class T>
T* anything() {
  static void* block[32];
  return reinterpret_cast<T*>(block);
}

const void* library_holding(const void* address) {
  Dl_info library{};
  return dladdr(address, &library) ? library.dli_fbase : nullptr;
}

/// Whether librdf's factory has one more callback than our struct. That callback would stay the
/// glue's, but be given our state. The size of the block is no proof, since malloc may give more
/// than was asked for.
template <class Factory>
bool has_further_callback(Factory* factory) {
  return memory_of(factory).size() >= sizeof(Factory) + sizeof(void*) &&
         library_holding(plugin::at<void*>(factory, sizeof(Factory)));
}

template <class Factory>
bool has_expected_head(Factory* factory, const char* name, const char* label) {
  constexpr size_t kLargestState = 4096;
  return factory && memory_of(factory).size() >= sizeof(Factory) &&
         !has_further_callback(factory) && factory->head.name == name &&
         factory->head.label == label && factory->head.state_size < kLargestState;
}

/// librdf's first factory, or null unless it has the expected size and head. The enumerator returns
/// the factory's own strings, so their addresses can be compared.
template <class Factory>
Factory* first_factory(librdf_world* world, const char* enumerator,
                       Factory* (*find)(librdf_world*, const char*)) {
  using Enumerate = int(librdf_world*, unsigned, const char** name, const char** label);
  auto* const enumerate = reinterpret_cast<Enumerate*>(find_function(enumerator));
  const char* name = nullptr;
  const char* label = nullptr;
  if (!enumerate || enumerate(world, 0, &name, &label) != 0) return nullptr;
  Factory* const factory = find(world, name);
  return has_expected_head(factory, name, label) ? factory : nullptr;
}

bool check_parsing_slots(librdf_parser* parser, StandIn<ParserFactory>& s, raptor_uri* file) {
  ParserFactory& f = s.factory;
  auto* const model = anything<librdf_model>();
  auto* const text = anything<unsigned char>();
  auto* const in = anything<raptor_iostream>();
  auto* const handle = anything<FILE>();
  const auto stream_uri = IN_LIBRDF(librdf_parser_parse_as_stream);
  const auto load_uri = IN_LIBRDF(librdf_parser_parse_into_model);
  if (!s.gave(f.stream_uri, stream_uri(parser, file, file)) ||
      !s.gave(f.load_uri, load_uri(parser, file, file, model)))
    return false;
  f.stream_uri = nullptr;
  f.load_uri = nullptr;
  return s.gave(f.stream_file, stream_uri(parser, file, file)) &&
         s.gave(f.load_file, load_uri(parser, file, file, model)) &&
         s.gave(f.load_string,
                IN_LIBRDF(librdf_parser_parse_string_into_model)(parser, text, file, model)) &&
         s.gave(f.stream_string,
                IN_LIBRDF(librdf_parser_parse_string_as_stream)(parser, text, file)) &&
         s.gave(f.load_counted_string, IN_LIBRDF(librdf_parser_parse_counted_string_into_model)(
                                           parser, text, 1, file, model)) &&
         s.gave(f.stream_counted_string,
                IN_LIBRDF(librdf_parser_parse_counted_string_as_stream)(parser, text, 1, file)) &&
         s.gave(f.load_iostream,
                IN_LIBRDF(librdf_parser_parse_iostream_into_model)(parser, in, file, model)) &&
         s.gave(f.stream_iostream,
                IN_LIBRDF(librdf_parser_parse_iostream_as_stream)(parser, in, file)) &&
         s.gave(f.load_handle, IN_LIBRDF(librdf_parser_parse_file_handle_into_model)(
                                   parser, handle, 0, file, model)) &&
         s.gave(f.stream_handle,
                IN_LIBRDF(librdf_parser_parse_file_handle_as_stream)(parser, handle, 0, file));
}

bool check_other_slots(librdf_parser* parser, const StandIn<ParserFactory>& s, raptor_uri* uri) {
  const ParserFactory& f = s.factory;
  return s.gave(f.get_feature, IN_LIBRDF(librdf_parser_get_feature)(parser, uri)) &&
         s.gave(f.set_feature,
                IN_LIBRDF(librdf_parser_set_feature)(parser, uri, anything<raptor_term>())) &&
         s.gave(f.accept_header, IN_LIBRDF(librdf_parser_get_accept_header)(parser)) &&
         s.gave(f.namespace_prefix,
                IN_LIBRDF(librdf_parser_get_namespaces_seen_prefix)(parser, 0)) &&
         s.gave(f.namespace_uri, IN_LIBRDF(librdf_parser_get_namespaces_seen_uri)(parser, 0)) &&
         s.gave(f.namespace_count, IN_LIBRDF(librdf_parser_get_namespaces_seen_count)(parser));
}

bool check_parsers(librdf_world* world, raptor_uri* file) {
  const ParserFactory* const original =
      first_factory(world, "librdf_parser_enumerate", parser_factory);
  if (!original) return false;
  StandIn stand_in(*original);
  librdf_parser* const parser = IN_LIBRDF(librdf_new_parser_from_factory)(
      world, reinterpret_cast<librdf_parser_factory*>(&stand_in));
  const bool fits =
      parser && reached == 1 && memory_of(parser).size() >= sizeof(ParserFields) &&
      fields_of(parser).world == world && fields_of(parser).factory == &stand_in.factory &&
      check_parsing_slots(parser, stand_in, file) && check_other_slots(parser, stand_in, file);
  IN_LIBRDF(librdf_free_parser)(parser);
  return fits && reached == 2;
}

bool check_serializing_slots(librdf_serializer* serializer, const StandIn<SerializerFactory>& s,
                             raptor_uri* uri) {
  const SerializerFactory& f = s.factory;
  auto* const model = anything<librdf_model>();
  auto* const stream = anything<librdf_stream>();
  auto* const out = anything<raptor_iostream>();
  auto* const handle = anything<FILE>();
  return s.gave(f.get_feature, IN_LIBRDF(librdf_serializer_get_feature)(serializer, uri)) &&
         s.gave(f.set_feature, IN_LIBRDF(librdf_serializer_set_feature)(serializer, uri,
                                                                        anything<raptor_term>())) &&
         s.gave(f.set_namespace,
                IN_LIBRDF(librdf_serializer_set_namespace)(serializer, uri, "p")) &&
         s.gave(f.stream_to_handle, IN_LIBRDF(librdf_serializer_serialize_stream_to_file_handle)(
                                        serializer, handle, uri, stream)) &&
         s.gave(f.model_to_handle, IN_LIBRDF(librdf_serializer_serialize_model_to_file_handle)(
                                       serializer, handle, uri, model)) &&
         s.gave(f.stream_to_string,
                IN_LIBRDF(librdf_serializer_serialize_stream_to_string)(serializer, uri, stream)) &&
         s.gave(f.model_to_string,
                IN_LIBRDF(librdf_serializer_serialize_model_to_string)(serializer, uri, model)) &&
         s.gave(f.stream_to_iostream, IN_LIBRDF(librdf_serializer_serialize_stream_to_iostream)(
                                          serializer, uri, stream, out)) &&
         s.gave(f.model_to_iostream, IN_LIBRDF(librdf_serializer_serialize_model_to_iostream)(
                                         serializer, uri, model, out));
}

bool check_serializers(librdf_world* world, raptor_uri* uri) {
  const SerializerFactory* const original =
      first_factory(world, "librdf_serializer_enumerate", serializer_factory);
  if (!original) return false;
  StandIn stand_in(*original);
  librdf_serializer* const serializer = IN_LIBRDF(librdf_new_serializer_from_factory)(
      world, reinterpret_cast<librdf_serializer_factory*>(&stand_in));
  const bool fits =
      serializer && reached == 1 && memory_of(serializer).size() >= sizeof(SerializerFields) &&
      fields_of(serializer).world == world && fields_of(serializer).factory == &stand_in.factory &&
      check_serializing_slots(serializer, stand_in, uri);
  IN_LIBRDF(librdf_free_serializer)(serializer);
  return fits && reached == 2;
}

std::string_view examine(librdf_world* world) {
  if (!IN_LIBRDF(librdf_get_parser_factory) || !IN_LIBRDF(librdf_get_serializer_factory))
    return "it does not export the functions that find a factory";
  const UriHandle file = make_uri(World(world).raptor, "file:///");
  if (!check_parsers(world, file.get())) return "its parsers are laid out differently";
  return check_serializers(world, file.get()) ? "" : "its serializers are laid out differently";
}

librdf_storage_factory* storage_factory(librdf_world* world, const char* name) {
  const auto find = IN_LIBRDF(librdf_get_storage_factory);
  return find ? find(world, name) : nullptr;
}

void free_storage(librdf_storage* storage) { IN_LIBRDF(librdf_free_storage)(storage); }

using StorageHandle = Handle<librdf_storage, free_storage>;

/// The private state of a storage, as numbers.
std::span<int> numbers_in(librdf_storage* storage) {
  void* const instance = IN_LIBRDF(librdf_storage_get_instance)(storage);
  return {static_cast<int*>(instance), memory_of(instance).size() / sizeof(int)};
}

/// Finds the field without which a storage that is made for the purpose says it has no contexts.
std::optional<size_t> locate_contexts_flag(librdf_world* world) {
  const StorageHandle storage(
      IN_LIBRDF(librdf_new_storage)(world, "hashes", "", "hash-type='memory',contexts='yes'"));
  if (!storage) return std::nullopt;
  const UriHandle feature = make_uri(World(world).raptor, LIBRDF_MODEL_FEATURE_CONTEXTS);
  const std::span<int> fields = numbers_in(storage.get());
  for (size_t index = 0; index < fields.size(); ++index) {
    if (fields[index] != 1) continue;
    fields[index] = 0;
    const TermHandle value(IN_LIBRDF(librdf_storage_get_feature)(storage.get(), feature.get()));
    fields[index] = 1;
    if (value && text_of(value->value.literal.string) == "0") return index;
  }
  return std::nullopt;
}

/// Finds the only field that a transaction sets, in a storage that is made for the purpose.
std::optional<size_t> locate_transaction_flag(librdf_world* world) {
  const StorageHandle storage(IN_LIBRDF(librdf_new_storage)(world, "sqlite", ":memory:", ""));
  if (!storage || IN_LIBRDF(librdf_storage_open)(storage.get(), nullptr) != 0) return std::nullopt;
  const std::span<int> fields = numbers_in(storage.get());
  std::vector<int> before(fields.begin(), fields.end());
  IN_LIBRDF(librdf_storage_transaction_start)(storage.get());
  const auto [was, is] = std::ranges::mismatch(before, fields);
  const bool is_found =
      was != before.end() && *was == 0 && std::equal(was + 1, before.end(), is + 1);
  IN_LIBRDF(librdf_storage_transaction_rollback)(storage.get());
  IN_LIBRDF(librdf_storage_close)(storage.get());
  return is_found ? std::optional<size_t>(was - before.begin()) : std::nullopt;
}

}  // namespace

bool call_after_listing(librdf_world* world, void (*then)(librdf_world*)) {
  const auto set_handler = IN_LIBRDF(librdf_world_set_rasqal_init_handler);
  if (!set_handler) return false;
  if (hooked_world == world) return true;
  // librdf has no getter for the handler. So we set ours, see which fields change, and read the
  // program's handler from a snapshot of those fields.
  const auto memory = memory_of(world);
  const std::vector<unsigned char> before(memory.begin(), memory.end());
  auto hook = std::make_unique<Hook>(Hook{world, then});
  set_handler(world, hook.get(), run_hook);
  const auto handler_at = find_new_pointer(world, before, reinterpret_cast<void*>(run_hook));
  const auto data_at = find_new_pointer(world, before, hook.get());
  if (!handler_at || !data_at) {
    std::memcpy(world, before.data(), before.size());
    return false;
  }
  std::memcpy(&hook->programs_handler, &before[*handler_at], sizeof hook->programs_handler);
  std::memcpy(&hook->programs_data, &before[*data_at], sizeof hook->programs_data);
  hook.release()->programs_rasqal = IN_LIBRDF(librdf_world_get_rasqal)(world);
  IN_LIBRDF(librdf_world_set_rasqal)(world, nullptr);
  hooked_world = world;
  return true;
}

std::string_view find_layout_mismatch(librdf_world* world) {
  static const std::string_view kMismatch = examine(world);
  return kMismatch;
}

ParserFactory* parser_factory(librdf_world* world, const char* name) {
  return IN_LIBRDF(librdf_get_parser_factory)(world, name, nullptr, nullptr);
}

SerializerFactory* serializer_factory(librdf_world* world, const char* name) {
  return IN_LIBRDF(librdf_get_serializer_factory)(world, name, nullptr, nullptr);
}

raptor_www* www_in_glue(const ParserFactory& glue, void* state, librdf_parser* parser) {
  struct GlueState {
    librdf_parser* parser;
    void* others[4];
    int counts[2];
    raptor_www* www;
    void* stream;
  };
  if (glue.head.state_size != sizeof(GlueState)) return nullptr;
  const auto& fields = plugin::at<GlueState>(state, 0);
  if (fields.parser != parser || !fields.www) return nullptr;
  // Raptor's objects start with their world.
  const bool is_raptors = plugin::at<void*>(fields.www, 0) == World(fields_of(parser).world).raptor;
  return is_raptors ? fields.www : nullptr;
}

Storage storage_of(librdf_world* world, librdf_model* model) {
  using enum StorageKind;
  librdf_storage* const storage = IN_LIBRDF(librdf_model_get_storage)(model);
  for (const auto& [name, kind] : {std::pair("memory", memory),
                                   {"hashes", hashes},
                                   {"trees", trees},
                                   {"sqlite", sqlite},
                                   {"postgresql", postgresql},
                                   {"mysql", mysql}}) {
    librdf_storage_factory* const factory = storage_factory(world, name);
    if (storage && factory && find_pointer(storage, factory)) return {kind, storage, factory};
  }
  return {};
}

/// A stream holds the functions that serve it, and those of SQLite lie in a module of their own.
bool comes_from_sqlite(librdf_world* world, librdf_stream* stream) {
  const librdf_storage_factory* const sqlite = storage_factory(world, "sqlite");
  if (!sqlite) return false;
  const void* const module = library_holding(reinterpret_cast<void*>(sqlite->serialise));
  if (module == library_holding(reinterpret_cast<void*>(IN_LIBRDF(librdf_get_storage_factory))))
    return false;
  const std::span words(reinterpret_cast<void**>(stream), memory_of(stream).size() / sizeof(void*));
  return std::ranges::any_of(words, [&](void* word) { return library_holding(word) == module; });
}

int* contexts_flag_of(const Storage& storage) {
  if (storage.kind != StorageKind::hashes) return nullptr;
  static const auto kIndex =
      locate_contexts_flag(IN_LIBRDF(librdf_storage_get_world)(storage.handle));
  return kIndex ? &numbers_in(storage.handle)[*kIndex] : nullptr;
}

std::optional<bool> is_in_sqlite_transaction(const Storage& storage) {
  static const auto kIndex =
      locate_transaction_flag(IN_LIBRDF(librdf_storage_get_world)(storage.handle));
  if (!kIndex) return std::nullopt;
  return numbers_in(storage.handle)[*kIndex] != 0;
}

void forget_blank_labels(librdf_world* world) {
  const auto reset = IN_LIBRDF(librdf_raptor_reset_bnode_hash);
  if (reset && reset(world) != 0) throw std::bad_alloc();
}

}  // namespace rjl::librdf
