// librdf's serializer interface, on one of our Raptor serializers. Unlike the generic glue, it
// takes our options, and passes on every failure.
#include <cerrno>
#include <system_error>

#include "plugin/librdf/factories.h"
#include "plugin/librdf/features.h"
#include "plugin/librdf/file_store.h"
#include "plugin/librdf/store.h"
#include "plugin/serializer_factory.h"
#include "plugin/world.h"

namespace rjl::librdf {
namespace {

class Serializer {
 public:
  explicit Serializer(const SerializerFields& fields)
      : world_(fields.world),
        handle_(required(raptor_new_serializer(world_.raptor, fields.factory->head.name))) {}

  static Serializer& of(void* state) { return *object_in<Serializer>(state); }

  raptor_term* get_feature(raptor_uri* feature) const {
    raptor_term* value = nullptr;
    plugin::guarded(world_.raptor, nullptr, [&] {
      if (const auto text = get_option(feature)) value = feature_value(world_.raptor, *text);
      return true;
    });
    return value;
  }

  int set_feature(raptor_uri* feature, const raptor_term& value) {
    const std::string_view name = option_name_in(feature);
    const auto id = plugin::raptor_option_at(world_.raptor, feature);
    if (!id && !is_our_option(name)) return kNoSuchFeature;
    return plugin::guarded(world_.raptor, nullptr, [&] {
      const std::string text = value_in(value);
      if (id && !plugin::is_obeyed(*id))
        return raptor_serializer_set_option(handle_.get(), *id, text.c_str(), 0) == 0;
      return plugin::add_option_words(handle_.get(), features_.set(name, text));
    });
  }

  int set_namespace(raptor_uri* uri, const char* prefix) {
    return raptor_serializer_set_namespace(handle_.get(), uri,
                                           reinterpret_cast<const unsigned char*>(prefix));
  }

  /// It frees `out`, as librdf promises. `from` is a model or a stream.
  int write(raptor_uri* base, auto* from, raptor_iostream* out) {
    const IostreamHandle owned(out);
    is_whole_ = false;
    if (!from || !out) return 1;
    const bool is_sent =
        raptor_serializer_start_to_iostream(handle_.get(), base, out) == 0 && send_all(from);
    const int status = raptor_serializer_serialize_end(handle_.get());
    is_whole_ = is_sent && plugin::has_written_document(handle_.get());
    return is_sent && status == 0 ? 0 : 1;
  }

  int write(raptor_uri* base, auto* from, FILE* file) {
    const FileStoreGuard store(file, base);
    const int status = write(base, from, raptor_new_iostream_to_file_handle(world_.raptor, file));
    if (is_whole_ && flush(file)) return status;
    store.discard_output();
    return 1;
  }

  unsigned char* write_string(raptor_uri* base, auto* from, size_t* size) {
    void* bytes = nullptr;
    size_t written = 0;
    write(base, from, raptor_new_iostream_to_string(world_.raptor, &bytes, &written, std::malloc));
    RaptorText text(static_cast<unsigned char*>(bytes));
    if (!is_whole_) return nullptr;
    if (size) *size = written;
    return text.release();
  }

 private:
  bool send(raptor_statement quad, raptor_term* graph) {
    quad.usage = -1;
    quad.graph = graph;
    return raptor_serializer_serialize_statement(handle_.get(), &quad) == 0;
  }

  template <class Source>
  bool send_all(Source* from) {
    const auto take = [this](raptor_statement& triple, raptor_term* graph) {
      return send(triple, graph);
    };
    return plugin::guarded(world_.raptor, nullptr, [&] {
             if constexpr (std::is_same_v<Source, librdf_model>) {
               return Store(world_, from).for_each(take);
             } else {
               return for_each_quad(world_, from, take);
             }
           }) == 0;
  }

  /// librdf closes the files that it opens without looking at the result.
  bool flush(FILE* file) const {
    return plugin::guarded(world_.raptor, nullptr, [file] {
             if (std::fflush(file) == 0) return true;
             throw Error(ErrorCode::writing_failed,
                         "the output is incomplete: " + std::generic_category().message(errno));
           }) == 0;
  }

  std::optional<std::string> get_option(raptor_uri* feature) const {
    if (auto ours = features_.get(option_name_in(feature))) return ours;
    const auto id = plugin::raptor_option_at(world_.raptor, feature);
    char* text = nullptr;
    int number = 0;
    if (!id || raptor_serializer_get_option(handle_.get(), *id, &text, &number) != 0) return {};
    return text ? text : std::to_string(number);
  }

  World world_;
  SerializerHandle handle_;
  Features features_{plugin::Use::serializer};
  /// Whether the last output is a document of all the statements that can be written.
  bool is_whole_ = false;
};

}  // namespace

void take_over_serializer(SerializerFactory& factory) {
  factory.head.state_size = sizeof(void*);
  factory.init = [](librdf_serializer* handle, void* state) {
    return plugin::guarded(World(fields_of(handle).world).raptor, nullptr, [&] {
      return object_in<Serializer>(state) = new Serializer(fields_of(handle));
    });
  };
  factory.terminate = [](void* state) { destroy(object_in<Serializer>(state)); };
  factory.get_feature = [](void* state, raptor_uri* feature) {
    return Serializer::of(state).get_feature(feature);
  };
  factory.set_feature = [](void* state, raptor_uri* feature, raptor_term* value) {
    return value ? Serializer::of(state).set_feature(feature, *value) : 1;
  };
  factory.set_namespace = [](void* state, raptor_uri* uri, const char* prefix) {
    return Serializer::of(state).set_namespace(uri, prefix);
  };
  factory.stream_to_handle = [](void* state, FILE* file, raptor_uri* base, librdf_stream* stream) {
    return Serializer::of(state).write(base, stream, file);
  };
  factory.model_to_handle = [](void* state, FILE* file, raptor_uri* base, librdf_model* model) {
    return Serializer::of(state).write(base, model, file);
  };
  factory.stream_to_string = [](void* state, raptor_uri* base, librdf_stream* in, size_t* size) {
    return Serializer::of(state).write_string(base, in, size);
  };
  factory.model_to_string = [](void* state, raptor_uri* base, librdf_model* model, size_t* size) {
    return Serializer::of(state).write_string(base, model, size);
  };
  factory.stream_to_iostream = [](void* state, raptor_uri* base, librdf_stream* stream,
                                  raptor_iostream* out) {
    return Serializer::of(state).write(base, stream, out);
  };
  factory.model_to_iostream = [](void* state, raptor_uri* base, librdf_model* model,
                                 raptor_iostream* out) {
    return Serializer::of(state).write(base, model, out);
  };
}

}  // namespace rjl::librdf
