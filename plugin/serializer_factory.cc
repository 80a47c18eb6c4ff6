#include "plugin/serializer_factory.h"

#include "core/options/words.h"
#include "plugin/factory.h"
#include "plugin/raptor_options.h"
#include "plugin/raptor_private.h"
#include "plugin/world.h"
#include "serializer/serialization.h"

namespace rjl::plugin {
namespace {

/// One of our Raptor serializers. It turns Raptor's calls into one Serialization for each document.
class Serializer {
 public:
  explicit Serializer(raptor_serializer* handle)
      : handle_(handle), world_(raptor_serializer_get_world(handle)), shared_(state_of(world_)) {
    for (const auto& [number, words] : required(shared_.get())->shared_option_words)
      option_words_ += words;
  }
  Serializer(const Serializer&) = delete;
  ~Serializer() { close(); }

  static Serializer*& of(raptor_serializer* handle) {
    return object_in<Serializer>(fields_of(handle));
  }

  void add_option_words(std::string_view words) { option_words_ += words; }

  int declare(raptor_uri* uri, const unsigned char* prefix) {
    return guarded(world_, nullptr, [&] {
      prefixes_.declare(text_of(prefix), text_of(uri));
      return true;
    });
  }

  int start() {
    close();
    return guarded(world_, locator(), [this] {
      serialization_ = std::make_unique<serializer::Serialization>(
          *handle_,
          syntax_for(fields_of(handle_).factory->description, syntax::Use::writing_statements),
          options_from(environment_words_, option_words_, shared_->large_size), shared_->workspace,
          [this](const Diagnostic& warning) {
            log_diagnostic(world_, locator(), RAPTOR_LOG_LEVEL_WARN, warning);
          });
      ++shared_->open_serializations;
      return true;
    });
  }

  /// After one error, nothing more is written or logged.
  template <class Work>
  int attempt(Work work) {
    if (!serialization_) return 1;
    const int status = guarded(world_, locator(), [&] {
      work(*serialization_);
      return true;
    });
    if (status != 0) close();
    return status;
  }

  int end() {
    const int status = attempt([this](serializer::Serialization& open) {
      for (const rdf::Prefix& prefix : prefixes_.declared())
        open.writer().declare_prefix(prefix.name, prefix.iri);
      open.writer().finish();
    });
    close();
    return status;
  }

 private:
  void close() {
    if (!serialization_) return;
    serialization_.reset();
    if (--shared_->open_serializations > 0) return;
    if (raptor_parser* parser = std::exchange(shared_->postponed_parser, nullptr))
      raptor_free_parser(parser);
  }

  raptor_locator* locator() { return raptor_serializer_get_locator(handle_); }

  raptor_serializer* handle_;
  raptor_world* world_;
  std::shared_ptr<WorldState> shared_;
  std::string environment_words_ = words_in_environment();
  std::string option_words_;
  rdf::PrefixChoice prefixes_;
  std::unique_ptr<serializer::Serialization> serialization_;
};

int init(raptor_serializer* handle, const char* /*name*/) {
  return guarded(raptor_serializer_get_world(handle), nullptr,
                 [&] { return Serializer::of(handle) = new Serializer(handle); });
}

void set_callbacks(SerializerFactory& factory) {
  using serializer::Serialization;
  factory.init = init;
  factory.terminate = [](raptor_serializer* handle) { delete Serializer::of(handle); };
  factory.declare_namespace = [](raptor_serializer* handle, raptor_uri* uri,
                                 const unsigned char* prefix) {
    return Serializer::of(handle)->declare(uri, prefix);
  };
  factory.start = [](raptor_serializer* handle) { return Serializer::of(handle)->start(); };
  factory.statement = [](raptor_serializer* handle, raptor_statement* statement) {
    return Serializer::of(handle)->attempt([&](Serialization& open) { open.add(*statement); });
  };
  factory.flush = [](raptor_serializer* handle) {
    return Serializer::of(handle)->attempt([](Serialization& open) { open.writer().flush(); });
  };
  factory.end = [](raptor_serializer* handle) { return Serializer::of(handle)->end(); };
}

}  // namespace

void register_serializers(raptor_world* world) {
  for (const syntax::Syntax* syntax : offered_for(syntax::Use::writing_statements)) {
    if (raptor_world_is_serializer_name(world, syntax->name.data())) continue;
    SerializerFactory& factory = *required(register_serializer(world, describe_placeholder));
    describe(*syntax, syntax::Use::writing_statements, factory.description);
    set_callbacks(factory);
  }
}

bool add_option_words(raptor_serializer* serializer, std::string_view words) {
  if (fields_of(serializer).factory->init != init) return false;
  Serializer::of(serializer)->add_option_words(words);
  return true;
}

}  // namespace rjl::plugin
