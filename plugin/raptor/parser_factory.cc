#include <dlfcn.h>

#include <atomic>
#include <cstring>

#include "core/options/words.h"
#include "parser/document_parser.h"
#include "plugin/raptor/download.h"
#include "plugin/raptor/factories.h"
#include "plugin/raptor/guessing.h"
#include "plugin/raptor/raptor_options.h"
#include "plugin/raptor/world.h"

namespace rjl::plugin {
namespace {

bool lies_in_librdf(raptor_statement_handler handler) {
  Dl_info library{};
  return dladdr(reinterpret_cast<void*>(handler), &library) &&
         contains(library.dli_fname, "/librdf.so");
}

/// One of our Raptor parsers. It turns Raptor's calls into one DocumentParser for each document.
class RaptorParser final : public parser::Host {
 public:
  explicit RaptorParser(raptor_parser* handle)
      : handle_(handle),
        world_(raptor_parser_get_world(handle)),
        fields_(fields_of(handle)),
        abort_flag_(abort_flag_of(handle)),
        shared_(state_of(world_)) {
    required(shared_.get())->may_read_ours = true;
  }

  static RaptorParser*& of(raptor_parser* handle) {
    return object_in<RaptorParser>(fields_of(handle));
  }

  void take_content_type(const char* content_type) {
    content_type_ = content_type ? content_type : "";
  }

  int start() {
    // Raptor never clears the flag, so a parser that was aborted could not be used again.
    abort_flag_.clear();
    interceptor_ = nullptr;
    return guarded(world_, locator(), [this] {
      parse_.reset();
      return begin_document();
    });
  }

  int read(std::string_view bytes, bool is_last) {
    // The body of an HTTP error is not parsed. Raptor reports the status once the body has ended.
    if (is_refused_) return 0;
    if (interceptor_) return interceptor_->read(bytes) ? 0 : 1;
    // librdf can send an empty last chunk to a parse that has ended.
    if (!parse_) return bytes.empty() ? status_ : 1;
    const CancellationDeferred deferred;
    deferred_ = &deferred;
    status_ = guarded(world_, locator(), [&] {
      try {
        return parse_->read(bytes, is_last);
      } catch (const parser::Aborted&) {
        return false;
      }
    });
    if (is_last || status_ != 0) end_parse();
    return status_;
  }

  bool deliver(raptor_statement& statement) override {
    if (fields_.statement_handler && !is_aborted())
      deferred_->lifted_for([&] { fields_.statement_handler(fields_.user_data, &statement); });
    return !is_aborted();
  }

  bool wants_namespaces() const override { return fields_.namespace_handler != nullptr; }

  void declare(raptor_namespace& name_space) override {
    if (fields_.namespace_handler) fields_.namespace_handler(fields_.namespace_data, &name_space);
  }

  bool wants_graph_marks() const override { return fields_.graph_mark_handler != nullptr; }

  void mark_graph(raptor_uri* graph, int flags) override {
    if (wants_graph_marks()) fields_.graph_mark_handler(fields_.user_data, graph, flags);
  }

  void log(raptor_log_level level, const Diagnostic& diagnostic) override {
    log_diagnostic(world_, locator(), level, diagnostic);
  }

  bool filter_refuses(raptor_uri& uri) override {
    return fields_.uri_filter && fields_.uri_filter(fields_.uri_filter_data, &uri) != 0;
  }

  bool is_aborted() const override { return abort_flag_.is_set(); }

  std::string new_label_stem() override { return new_label(world_); }

 private:
  raptor_locator* locator() { return raptor_parser_get_locator(handle_); }

  bool begin_document() {
    const auto& syntax = syntax_for(fields_.factory->description, formats::Use::reading_statements);
    parser::Download download = download_for(handle_);
    if (download.url.empty()) download.content_type = content_type_;
    content_type_.clear();
    is_refused_ = download.is_refusal();
    if (const auto found = shared_->interceptors.find(fields_.namespace_data);
        found != shared_->interceptors.end()) {
      interceptor_ = found->second;
      interceptor_->start(syntax, download);
      return true;
    }
    warn_of_glue();
    shared_->has_read_ours = true;
    const std::string words = concat(words_for_raptor_options(handle_), option_words_of(handle_));
    parse_ = std::make_unique<parser::DocumentParser>(
        world_, *locator(), *this, options_from(environment_words_, words, shared_->large_size),
        shared_->caches, parser::document_info_for(syntax, text_of(locator()->uri), download),
        shared_->input_context_to_fill());
    return true;
  }

  /// Our own librdf parsers intercept their documents, so a handler of librdf's is the generic
  /// glue's.
  void warn_of_glue() {
    if (shared_->has_warned_of_glue || fields_.statement_handler == shared_->programs_handler)
      return;
    if (!lies_in_librdf(fields_.statement_handler)) {
      shared_->programs_handler = fields_.statement_handler;
      return;
    }
    shared_->has_warned_of_glue = true;
    log_message(world_, RAPTOR_LOG_LEVEL_WARN, nullptr,
                "this librdf world has not loaded the module of raptor-jsonld, so its parsers drop "
                "graph names and take no features; check REDLAND_MODULE_PATH, and open one world "
                "at a time");
  }

  void end_parse() {
    status_ |= guarded(world_, locator(), [this] { parse_->close_graphs(); });
    parse_.reset();
  }

  raptor_parser* handle_;
  raptor_world* world_;
  ParserFields& fields_;
  AbortFlag abort_flag_;
  std::shared_ptr<WorldState> shared_;
  std::string environment_words_ = words_in_environment();
  std::string content_type_;
  std::unique_ptr<parser::DocumentParser> parse_;
  Interceptor* interceptor_ = nullptr;
  /// This pointer is valid during read().
  const CancellationDeferred* deferred_ = nullptr;
  bool is_refused_ = false;
  int status_ = 1;
};

/// Raptor frees the result.
const char* make_accept_header(raptor_parser* handle) {
  char* copy = nullptr;
  guarded(raptor_parser_get_world(handle), nullptr, [&] {
    const std::string header = accept_header_of(
        syntax_for(fields_of(handle).factory->description, formats::Use::reading_statements));
    copy = static_cast<char*>(required(raptor_alloc_memory(header.size() + 1)));
    return std::memcpy(copy, header.c_str(), header.size() + 1);
  });
  return copy;
}

std::atomic<decltype(ParserFactory::init)> raptors_guess_init;

int init_guess(raptor_parser* handle, const char* name) {
  if (const auto shared = state_of(raptor_parser_get_world(handle))) shared->may_read_ours = true;
  return raptors_guess_init.load()(handle, name);
}

void set_callbacks(ParserFactory& factory) {
  factory.init = [](raptor_parser* handle, const char*) {
    return guarded(raptor_parser_get_world(handle), nullptr,
                   [&] { return RaptorParser::of(handle) = new RaptorParser(handle); });
  };
  factory.terminate = [](raptor_parser* handle) { destroy(RaptorParser::of(handle)); };
  factory.start = [](raptor_parser* handle) { return RaptorParser::of(handle)->start(); };
  factory.chunk = [](raptor_parser* handle, const unsigned char* bytes, size_t size, int is_end) {
    return RaptorParser::of(handle)->read(text_of(bytes, size), is_end != 0);
  };
  factory.take_content_type = [](raptor_parser* handle, const char* content_type) {
    guarded(raptor_parser_get_world(handle), nullptr,
            [&] { RaptorParser::of(handle)->take_content_type(content_type); });
  };
  factory.accept_header = make_accept_header;
  factory.recognise = score_guess;
}

}  // namespace

ParserFactory* register_parsers(raptor_world* world) {
  ParserFactory* last = nullptr;
  for (const formats::Syntax* syntax : offered_for(formats::Use::reading_statements)) {
    if (raptor_world_is_parser_name(world, syntax->name.data())) continue;
    last = required(register_parser(world, describe_placeholder));
    describe(*syntax, formats::Use::reading_statements, last->description);
    set_callbacks(*last);
  }
  if (!last) return nullptr;
  if (ParserFactory* rdf_json = parser_named(world, "json")) make_rdf_json_yield(*rdf_json);
  if (ParserFactory* guess = parser_named(world, "guess")) {
    pass_downloads_through(*guess);
    raptors_guess_init = std::exchange(guess->init, init_guess);
  }
  return last;
}

}  // namespace rjl::plugin
