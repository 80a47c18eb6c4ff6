#include "plugin/parser_factory.h"

#include <atomic>

#include "core/options/words.h"
#include "core/syntax/guess.h"
#include "parser/parse.h"
#include "plugin/factory.h"
#include "plugin/raptor_options.h"
#include "plugin/world.h"

namespace rjl::plugin {
namespace {

/// One of our parsers: Raptor's calls on one side, one Parse after another on the other.
class Parser final : public parser::Host {
 public:
  explicit Parser(raptor_parser* handle)
      : handle_(handle),
        world_(raptor_parser_get_world(handle)),
        fields_(fields_of(handle)),
        abort_flag_(abort_flag_of(handle)),
        shared_(state_of(world_)) {}

  static Parser*& of(raptor_parser* handle) { return object_in<Parser>(fields_of(handle)); }

  void take_content_type(const char* content_type) {
    content_type_ = content_type ? content_type : "";
  }

  int start() {
    // Raptor never clears the flag, so a parser that was aborted could not be used again.
    abort_flag_.clear();
    parse_.reset();
    return guarded(world_, locator(), [this] {
      const std::string words = concat(words_for_raptor_options(handle_), option_words_of(handle_));
      parse_ = std::make_unique<parser::Parse>(
          *handle_, *this,
          syntax_for(fields_.factory->description, syntax::Use::reading_statements),
          options_from(environment_words_, words), shared_->workspace,
          std::exchange(content_type_, {}));
      return true;
    });
  }

  int read(std::string_view bytes, bool is_last) {
    // librdf can send an empty last chunk to a parse that has ended.
    if (!parse_) return bytes.empty() ? status_ : 1;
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
      fields_.statement_handler(fields_.user_data, &statement);
    return !is_aborted();
  }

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

  const parser::LooseUris* loose_uris() const override { return loose_uri_functions(); }

 private:
  raptor_locator* locator() { return raptor_parser_get_locator(handle_); }

  void end_parse() {
    status_ |= guarded(world_, locator(), [this] {
      parse_->close_graphs();
      return true;
    });
    parse_.reset();
  }

  raptor_parser* handle_;
  raptor_world* world_;
  ParserFields& fields_;
  AbortFlag abort_flag_;
  std::shared_ptr<WorldState> shared_;
  std::string environment_words_ = words_in_environment();
  std::string content_type_;
  std::unique_ptr<parser::Parse> parse_;
  int status_ = 1;
};

std::string_view guess(const unsigned char* bytes, size_t size, const unsigned char* identifier,
                       const char* media_type) noexcept {
  try {
    const syntax::Syntax* guessed =
        syntax::guess({text_of(bytes, size), text_of(identifier), media_type ? media_type : ""});
    return guessed ? guessed->name : "";
  } catch (const std::bad_alloc&) {
    return {};
  }
}

int recognise(ParserFactory* factory, const unsigned char* bytes, size_t size,
              const unsigned char* identifier, const unsigned char* /*suffix*/,
              const char* media_type) {
  // Raptor starts a score at -1, and counts it up to 10.
  constexpr int kCertain = 11;
  return guess(bytes, size, identifier, media_type) == factory->description.names[0] ? kCertain : 0;
}

std::atomic<decltype(ParserFactory::recognise)> rdf_json_recognise;

/// RDF/JSON bids the full score for any JSON that is named and served as such, and wins a tie.
void make_rdf_json_yield(raptor_world* world) {
  for (unsigned i = 0;
       const raptor_syntax_description* description = raptor_world_get_parser_description(world, i);
       ++i) {
    ParserFactory& factory = factory_with(*description);
    if (std::string_view(description->names[0]) != "json" || !factory.recognise) continue;
    rdf_json_recognise = factory.recognise;
    factory.recognise = [](ParserFactory* self, const unsigned char* bytes, size_t size,
                           const unsigned char* identifier, const unsigned char* suffix,
                           const char* media_type) {
      return guess(bytes, size, identifier, media_type).empty()
                 ? rdf_json_recognise.load()(self, bytes, size, identifier, suffix, media_type)
                 : 0;
    };
  }
}

void set_callbacks(ParserFactory& factory) {
  factory.init = [](raptor_parser* handle, const char*) {
    return guarded(raptor_parser_get_world(handle), nullptr,
                   [&] { return Parser::of(handle) = new Parser(handle); });
  };
  factory.terminate = [](raptor_parser* handle) { delete Parser::of(handle); };
  factory.start = [](raptor_parser* handle) { return Parser::of(handle)->start(); };
  factory.chunk = [](raptor_parser* handle, const unsigned char* bytes, size_t size, int is_end) {
    return Parser::of(handle)->read(text_of(bytes, size), is_end != 0);
  };
  factory.take_content_type = [](raptor_parser* handle, const char* content_type) {
    guarded(raptor_parser_get_world(handle), nullptr, [&] {
      Parser::of(handle)->take_content_type(content_type);
      return true;
    });
  };
  factory.recognise = recognise;
}

}  // namespace

ParserFactory* register_parsers(raptor_world* world) {
  ParserFactory* last = nullptr;
  for (const syntax::Syntax* syntax : offered_for(syntax::Use::reading_statements)) {
    if (raptor_world_is_parser_name(world, syntax->name.data())) continue;
    last = required(register_parser(world, describe_placeholder));
    describe(*syntax, syntax::Use::reading_statements, last->description);
    set_callbacks(*last);
  }
  if (last) make_rdf_json_yield(world);
  return last;
}

}  // namespace rjl::plugin
