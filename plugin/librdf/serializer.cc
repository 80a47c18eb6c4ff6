// This file implements librdf's serializer interface on one of our Raptor serializers. Unlike the
// generic glue, it takes our options, and passes on every failure.
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>
#include <tuple>

#include "core/base/text.h"
#include "plugin/librdf/factories.h"
#include "plugin/librdf/features.h"
#include "plugin/librdf/quad_store.h"
#include "plugin/raptor/factories.h"
#include "plugin/raptor/world.h"

namespace rjl::librdf {
namespace {

bool is_open_as(const std::string& path, FILE* file) {
  struct stat named {};
  struct stat open {};
  return stat(path.c_str(), &named) == 0 && fstat(fileno(file), &open) == 0 &&
         named.st_dev == open.st_dev && named.st_ino == open.st_ino;
}

/// Guards a store of librdf's `file` storage while it is being saved.
///
/// That storage renames its file to FILE~, has the model written to FILE.new with FILE as the base,
/// and renames the result to FILE even if the writing has failed.
class FileStoreGuard {
 public:
  /// Does nothing unless `output` and `base` are such a pair. If they are, FILE has its old content
  /// again from here on, in case a log handler never returns.
  FileStoreGuard(FILE* output, raptor_uri* base) noexcept {
    const Handle<char, raptor_free_memory> path(
        base && output ? raptor_uri_uri_string_to_filename(raptor_uri_as_string(base)) : nullptr);
    if (!path) return;
    try {
      std::string new_path = concat(path.get(), ".new");
      const std::string backup = concat(path.get(), "~");
      if (!is_open_as(new_path, output) || access(backup.c_str(), F_OK) != 0) return;
      std::ignore = link(backup.c_str(), path.get());
      new_path_ = std::move(new_path);
    } catch (const std::bad_alloc&) {
      // The backup is still there.
    }
  }

  /// Removes FILE.new. librdf then keeps the old file, and reports a failure.
  void discard_output() const noexcept {
    if (!new_path_.empty()) unlink(new_path_.c_str());
  }

 private:
  /// The path is empty for any other output.
  std::string new_path_;
};

class LibrdfSerializer {
 public:
  explicit LibrdfSerializer(const SerializerFields& fields)
      : world_(fields.world),
        handle_(required(raptor_new_serializer(world_.raptor, fields.factory->head.name))) {}

  static LibrdfSerializer& of(void* state) { return *object_in<LibrdfSerializer>(state); }

  raptor_term* get_feature(raptor_uri* feature) const {
    return feature_value(world_.raptor, [&] { return get_option(feature); });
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

  template <class ModelOrStream>
  bool send_all(ModelOrStream* from) {
    const auto take = [this](raptor_statement& triple, raptor_term* graph) {
      return send(triple, graph);
    };
    return plugin::guarded(world_.raptor, nullptr, [&] {
             if constexpr (std::is_same_v<ModelOrStream, librdf_model>) {
               return QuadStore(world_, from).for_each(take);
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
  Features features_{plugin::Role::serializer};
  /// Whether the last output is a document of all the statements that can be written.
  bool is_whole_ = false;
};

}  // namespace

void take_over_serializer(SerializerFactory& factory) {
  factory.head.state_size = sizeof(void*);
  factory.init = [](librdf_serializer* handle, void* state) {
    return plugin::guarded(World(fields_of(handle).world).raptor, nullptr, [&] {
      return object_in<LibrdfSerializer>(state) = new LibrdfSerializer(fields_of(handle));
    });
  };
  factory.terminate = [](void* state) { destroy(object_in<LibrdfSerializer>(state)); };
  factory.get_feature = [](void* state, raptor_uri* feature) {
    return LibrdfSerializer::of(state).get_feature(feature);
  };
  factory.set_feature = [](void* state, raptor_uri* feature, raptor_term* value) {
    return value ? LibrdfSerializer::of(state).set_feature(feature, *value) : 1;
  };
  factory.set_namespace = [](void* state, raptor_uri* uri, const char* prefix) {
    return LibrdfSerializer::of(state).set_namespace(uri, prefix);
  };
  factory.stream_to_handle = [](void* state, FILE* file, raptor_uri* base, librdf_stream* stream) {
    return LibrdfSerializer::of(state).write(base, stream, file);
  };
  factory.model_to_handle = [](void* state, FILE* file, raptor_uri* base, librdf_model* model) {
    return LibrdfSerializer::of(state).write(base, model, file);
  };
  factory.stream_to_string = [](void* state, raptor_uri* base, librdf_stream* in, size_t* size) {
    return LibrdfSerializer::of(state).write_string(base, in, size);
  };
  factory.model_to_string = [](void* state, raptor_uri* base, librdf_model* model, size_t* size) {
    return LibrdfSerializer::of(state).write_string(base, model, size);
  };
  factory.stream_to_iostream = [](void* state, raptor_uri* base, librdf_stream* stream,
                                  raptor_iostream* out) {
    return LibrdfSerializer::of(state).write(base, stream, out);
  };
  factory.model_to_iostream = [](void* state, raptor_uri* base, librdf_model* model,
                                 raptor_iostream* out) {
    return LibrdfSerializer::of(state).write(base, model, out);
  };
}

}  // namespace rjl::librdf
