#include "core/options/words.h"
#include "plugin/raptor/factories.h"
#include "plugin/raptor/raptor_options.h"
#include "plugin/raptor/raptor_private.h"
#include "plugin/raptor/world.h"
#include "serializer/document_serializer.h"

namespace rjl::plugin {
namespace {

/// One of our Raptor serializers. It turns Raptor's calls into one DocumentSerializer for each
/// document.
class RaptorSerializer {
 public:
  explicit RaptorSerializer(raptor_serializer* handle)
      : handle_(handle), world_(raptor_serializer_get_world(handle)), shared_(state_of(world_)) {
    for (const auto& [number, words] : required(shared_.get())->shared_option_words)
      option_words_ += words;
  }
  RaptorSerializer(const RaptorSerializer&) = delete;
  ~RaptorSerializer() { close(); }

  static RaptorSerializer*& of(raptor_serializer* handle) {
    return object_in<RaptorSerializer>(fields_of(handle));
  }

  void add_option_words(std::string_view words) { option_words_ += words; }

  /// Makes this look like Raptor's Turtle serializer, and takes that over, to hand it any document
  /// that turns out not to come from our parsers.
  void wrap_turtle(raptor_serializer* turtle) {
    raptors_turtle_.reset(turtle);
    SerializerFactory*& factory = fields_of(handle_).factory;
    turtle_factory_ = *factory;
    turtle_factory_.description = *raptor_serializer_get_description(turtle);
    factory = &turtle_factory_;
  }

  int declare(raptor_uri* uri, const unsigned char* prefix) {
    if (raptors_turtle_) raptor_serializer_set_namespace(raptors_turtle_.get(), uri, prefix);
    return guarded(world_, nullptr, [&] {
      prefixes_.declare(text_of(prefix), text_of(uri));
      if (document_) document_->writer().declare_prefix(text_of(prefix), text_of(uri));
    });
  }

  int start() {
    close();
    ++shared_->open_documents;
    is_whole_ = false;
    backend_ = Backend::undecided;
    return raptors_turtle_ ? 0 : start_ours();
  }

  int add(raptor_statement& statement) {
    if (choose_backend() == Backend::raptors)
      return raptor_serializer_serialize_statement(raptors_turtle_.get(), &statement);
    // Raptor's Turtle serializer drops graph names silently, and scripts rely on that.
    raptor_statement written = statement;
    if (raptors_turtle_) written.graph = nullptr;
    return attempt([&] { document_->add(written); });
  }

  int flush() {
    return raptors_turtle_ ? 0 : attempt([this] { document_->writer().flush(); });
  }

  int end() {
    const int status = choose_backend() == Backend::raptors
                           ? raptor_serializer_serialize_end(raptors_turtle_.get())
                           : end_ours();
    close();
    return status;
  }

  bool is_whole() const { return is_whole_; }

 private:
  /// Which serializer writes the open document.
  enum class Backend { none, undecided, ours, raptors };

  /// `guess` picks its parser only after the serializer has been started.
  Backend choose_backend() {
    if (backend_ == Backend::undecided) shared_->has_read_ours ? start_ours() : start_raptors();
    return backend_;
  }

  int number_for(raptor_option option) const {
    int number = 0;
    raptor_serializer_get_option(handle_, option, nullptr, &number);
    return number;
  }

  int start_raptors() {
    backend_ = Backend::raptors;
    for (const raptor_option option : {RAPTOR_OPTION_RELATIVE_URIS, RAPTOR_OPTION_WRITE_BASE_URI})
      raptor_serializer_set_option(raptors_turtle_.get(), option, nullptr, number_for(option));
    return raptor_serializer_start_to_iostream(raptors_turtle_.get(), locator()->uri,
                                               raptor_serializer_get_iostream(handle_));
  }

  int start_ours() {
    backend_ = Backend::ours;
    return attempt([this] {
      Options options = options_from(environment_words_, option_words_, shared_->large_size);
      options.relative_uris = number_for(RAPTOR_OPTION_RELATIVE_URIS) != 0;
      options.write_base_uri = number_for(RAPTOR_OPTION_WRITE_BASE_URI) != 0;
      document_ = std::make_unique<serializer::DocumentSerializer>(
          *handle_,
          syntax_for(fields_of(handle_).factory->description, formats::Use::writing_statements),
          std::move(options), shared_->caches,
          [this](const Diagnostic& warning) {
            log_diagnostic(world_, locator(), RAPTOR_LOG_LEVEL_WARN, warning);
          },
          shared_->input_context);
      for (const rdf::Prefix& prefix : prefixes_.declared())
        document_->writer().declare_prefix(prefix.name, prefix.iri);
    });
  }

  /// Statements that were left out are reported only now. On an error rapper stops reading, and
  /// Perl's log handler does not return.
  int end_ours() {
    const int status = attempt([this] { document_->writer().finish(); });
    if (status != 0) return status;
    is_whole_ = true;
    shared_->has_written_since_input = true;
    for (const Diagnostic& refusal : document_->refusals())
      log_diagnostic(world_, locator(), RAPTOR_LOG_LEVEL_ERROR, refusal);
    return document_->refusals().empty() ? 0 : 1;
  }

  /// After an error that is thrown, nothing more is written or logged.
  template <class Work>
  int attempt(Work work) {
    if (backend_ != Backend::ours) return 1;
    const int status = guarded(world_, locator(), work);
    if (status != 0) close();
    return status;
  }

  void close() {
    if (std::exchange(backend_, Backend::none) == Backend::none) return;
    const CancellationDeferred deferred;
    document_.reset();
    if (--shared_->open_documents > 0) return;
    if (raptor_parser* parser = std::exchange(shared_->postponed_parser, nullptr))
      shared_->free_postponed_parser(parser);
  }

  raptor_locator* locator() { return raptor_serializer_get_locator(handle_); }

  raptor_serializer* handle_;
  raptor_world* world_;
  std::shared_ptr<WorldState> shared_;
  std::string environment_words_ = words_in_environment();
  std::string option_words_;
  rdf::PrefixChoice prefixes_;
  Backend backend_ = Backend::none;
  std::unique_ptr<serializer::DocumentSerializer> document_;
  bool is_whole_ = false;
  /// Only wrap_turtle() sets these two.
  SerializerHandle raptors_turtle_;
  SerializerFactory turtle_factory_{};
};

int init(raptor_serializer* handle, const char* /*name*/) {
  return guarded(raptor_serializer_get_world(handle), nullptr,
                 [&] { return RaptorSerializer::of(handle) = new RaptorSerializer(handle); });
}

void set_callbacks(SerializerFactory& factory) {
  factory.init = init;
  factory.terminate = [](raptor_serializer* handle) { destroy(RaptorSerializer::of(handle)); };
  factory.declare_namespace = [](raptor_serializer* handle, raptor_uri* uri,
                                 const unsigned char* prefix) {
    return RaptorSerializer::of(handle)->declare(uri, prefix);
  };
  factory.start = [](raptor_serializer* handle) { return RaptorSerializer::of(handle)->start(); };
  factory.statement = [](raptor_serializer* handle, raptor_statement* statement) {
    return RaptorSerializer::of(handle)->add(*statement);
  };
  factory.flush = [](raptor_serializer* handle) { return RaptorSerializer::of(handle)->flush(); };
  factory.end = [](raptor_serializer* handle) { return RaptorSerializer::of(handle)->end(); };
}

}  // namespace

void register_serializers(raptor_world* world) {
  for (const formats::Syntax* syntax : offered_for(formats::Use::writing_statements)) {
    if (raptor_world_is_serializer_name(world, syntax->name.data())) continue;
    SerializerFactory& factory = *required(register_serializer(world, describe_placeholder));
    describe(*syntax, formats::Use::writing_statements, factory.description);
    set_callbacks(factory);
  }
}

bool add_option_words(raptor_serializer* serializer, std::string_view words) {
  if (fields_of(serializer).factory->init != init) return false;
  RaptorSerializer::of(serializer)->add_option_words(words);
  return true;
}

bool has_written_document(raptor_serializer* serializer) {
  return fields_of(serializer).factory->init == init &&
         RaptorSerializer::of(serializer)->is_whole();
}

raptor_serializer* substitute_serializer(raptor_serializer* made,
                                         decltype(&raptor_new_serializer) new_serializer) {
  if (std::string_view(raptor_serializer_get_description(made)->names[0]) != "turtle") return made;
  raptor_world* const world = raptor_serializer_get_world(made);
  const auto shared = state_of(world);
  if (!shared || !shared->may_read_ours || shared->belongs_to_librdf) return made;
  SerializerHandle ours(new_serializer(world, "trig"));
  if (!ours || fields_of(ours.get()).factory->init != init) return made;
  RaptorSerializer::of(ours.get())->wrap_turtle(made);
  return ours.release();
}

}  // namespace rjl::plugin
