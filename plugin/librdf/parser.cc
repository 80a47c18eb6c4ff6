#include "plugin/librdf/parser.h"

#include "plugin/librdf/factories.h"
#include "plugin/raptor/factories.h"

namespace rjl::librdf {
namespace {

LibrdfParser& parser_in(void* state) { return *object_in<LibrdfParser>(state); }

/// To librdf, a size of 0 means that the text ends with a null.
std::string_view counted(const unsigned char* text, size_t size) {
  return size ? text_of(text, size) : text_of(text);
}

/// These callbacks map librdf's many entry points to the few functions of a LibrdfParser.
void set_loading_callbacks(ParserFactory& factory) {
  factory.load_uri = [](void* state, raptor_uri* uri, raptor_uri* base, librdf_model* model) {
    return uri ? parser_in(state).load({uri, base}, model) : 1;
  };
  factory.load_file = factory.load_uri;
  factory.load_string = [](void* state, const unsigned char* text, raptor_uri* base,
                           librdf_model* model) {
    return parser_in(state).load({text_of(text), base}, model);
  };
  factory.load_counted_string = [](void* state, const unsigned char* text, size_t size,
                                   raptor_uri* base, librdf_model* model) {
    return parser_in(state).load({counted(text, size), base}, model);
  };
  factory.load_iostream = [](void* state, raptor_iostream* in, raptor_uri* base,
                             librdf_model* model) {
    return in ? parser_in(state).load({in, base}, model) : 1;
  };
  factory.load_handle = [](void* state, FILE* file, int closes, raptor_uri* base,
                           librdf_model* model) {
    return file ? parser_in(state).load({FileHandle{file, closes != 0}, base}, model) : 1;
  };
}

void set_streaming_callbacks(ParserFactory& factory) {
  factory.stream_uri = [](void* state, raptor_uri* uri, raptor_uri* base) {
    return uri ? parser_in(state).stream({uri, base}) : nullptr;
  };
  factory.stream_file = factory.stream_uri;
  factory.stream_string = [](void* state, const unsigned char* text, raptor_uri* base) {
    return parser_in(state).stream({text_of(text), base});
  };
  factory.stream_counted_string = [](void* state, const unsigned char* text, size_t size,
                                     raptor_uri* base) {
    return parser_in(state).stream({counted(text, size), base});
  };
  factory.stream_iostream = [](void* state, raptor_iostream* in, raptor_uri* base) {
    return in ? parser_in(state).stream({in, base}) : nullptr;
  };
  factory.stream_handle = [](void* state, FILE* file, int closes, raptor_uri* base) {
    return file ? parser_in(state).stream({FileHandle{file, closes != 0}, base}) : nullptr;
  };
}

}  // namespace

LibrdfParser::LibrdfParser(librdf_parser* handle)
    : handle_(handle),
      world_(fields_of(handle).world),
      shared_(plugin::state_of(world_.raptor)),
      raptor_parser_(
          required(raptor_new_parser(world_.raptor, fields_of(handle).factory->head.name))),
      report_(std::make_shared<ParseReport>(world_.raptor)) {
  raptor_parser_set_namespace_handler(raptor_parser_.get(), this, nullptr);
  shared_->interceptors[this] = this;
}

LibrdfParser::~LibrdfParser() { shared_->interceptors.erase(this); }

int LibrdfParser::load(const InputArgument& input, librdf_model* model) {
  if (!model || !begin_call(input, model)) return 1;
  take(input);
  return call_->end_load();
}

librdf_stream* LibrdfParser::stream(const InputArgument& input) {
  if (!begin_call(input, nullptr)) return nullptr;
  take(input);
  return call_->end_as_stream();
}

bool LibrdfParser::begin_call(const InputArgument& input, librdf_model* model) {
  const auto make_options = [this] { return features_.options(); };
  return plugin::guarded(world_.raptor, nullptr, [&] {
           report_ = std::make_shared<ParseReport>(world_.raptor);
           call_ = std::make_unique<ParseCall>(
               ParseSetup{world_, shared_, report_, filter(), {}, {}}, make_options, input, model);
         }) == 0;
}

void LibrdfParser::take(const InputArgument& input) {
  if (input.uri() && !is_file_uri(input.uri())) return download(input);
  const raptor_syntax_description& description =
      *raptor_parser_get_description(raptor_parser_.get());
  call_->take(plugin::syntax_for(description, formats::Use::reading_statements), input);
}

void LibrdfParser::download(const InputArgument& input) {
  const UriFilter chosen = filter();
  raptor_parser_set_uri_filter(raptor_parser_.get(), chosen.function, chosen.data);
  if (raptor_parser_parse_uri(raptor_parser_.get(), input.uri(), input.base) != 0 ||
      !call_->has_started())
    call_->mark_failed();
}

void LibrdfParser::start(const formats::Syntax& syntax, const parser::Download& download) noexcept {
  call_->start(syntax, download);
}

bool LibrdfParser::read(std::string_view bytes) { return call_->read(bytes); }

UriFilter LibrdfParser::filter() const {
  UriFilter chosen;
  chosen.function = IN_LIBRDF(librdf_parser_get_uri_filter)(handle_, &chosen.data);
  return chosen;
}

std::optional<std::string> LibrdfParser::feature_text(raptor_uri* feature) const {
  if (text_of(feature) == LIBRDF_PARSER_FEATURE_ERROR_COUNT)
    return std::to_string(report_->error_count());
  if (text_of(feature) == LIBRDF_PARSER_FEATURE_WARNING_COUNT)
    return std::to_string(report_->warning_count());
  const auto id = plugin::raptor_option_at(world_.raptor, feature);
  if (!id || plugin::is_obeyed(*id)) {
    if (auto ours = features_.get(option_name_in(feature)); ours || !id) return ours;
  }
  char* text = nullptr;
  int number = 0;
  if (raptor_parser_get_option(raptor_parser_.get(), *id, &text, &number) != 0) return {};
  return text ? text : std::to_string(number);
}

raptor_term* LibrdfParser::get_feature(raptor_uri* feature) {
  return feature_value(world_.raptor, [&] { return feature_text(feature); });
}

int LibrdfParser::set_feature(raptor_uri* feature, raptor_term* value) {
  const std::string_view name = option_name_in(feature);
  const auto id = plugin::raptor_option_at(world_.raptor, feature);
  if (!id && !is_our_option(name)) return kNoSuchFeature;
  return plugin::guarded(world_.raptor, nullptr, [&] {
    if (!value) return false;
    const std::string text = value_in(*value);
    if (id) return set_raptor_option(*id, text);
    features_.set(name, text);
    return true;
  });
}

bool LibrdfParser::set_raptor_option(raptor_option id, const std::string& text) {
  // Raptor would read `true` as 0.
  const char* const value = text == "true" && plugin::is_obeyed_switch(id) ? "1" : text.c_str();
  if (raptor_parser_set_option(raptor_parser_.get(), id, value, 0) != 0) return false;
  if (const auto setting = plugin::setting_of(raptor_parser_.get(), id))
    features_.set(setting->name, setting->value);
  return true;
}

char* LibrdfParser::accept_header() const {
  return const_cast<char*>(raptor_parser_get_accept_header(raptor_parser_.get()));
}

int LibrdfParser::namespace_count() const { return static_cast<int>(report_->namespaces().size()); }

const ParseReport::Namespace* LibrdfParser::namespace_at(int number) const {
  const auto& all = report_->namespaces();
  return number >= 0 && std::cmp_less(number, all.size()) ? &all[number] : nullptr;
}

const char* LibrdfParser::namespace_prefix(int number) const {
  const ParseReport::Namespace* seen = namespace_at(number);
  return seen && !seen->prefix.empty() ? seen->prefix.c_str() : nullptr;
}

raptor_uri* LibrdfParser::namespace_uri(int number) const {
  const ParseReport::Namespace* seen = namespace_at(number);
  return seen ? seen->uri.get() : nullptr;
}

void set_parser_callbacks(ParserFactory& factory, decltype(ParserFactory::init) init) {
  factory.head.state_size = sizeof(void*);
  factory.init = init;
  factory.terminate = [](void* state) { destroy(object_in<LibrdfParser>(state)); };
  factory.get_feature = [](void* state, raptor_uri* feature) {
    return parser_in(state).get_feature(feature);
  };
  factory.set_feature = [](void* state, raptor_uri* feature, raptor_term* value) {
    return parser_in(state).set_feature(feature, value);
  };
  factory.accept_header = [](void* state) { return parser_in(state).accept_header(); };
  factory.namespace_count = [](void* state) { return parser_in(state).namespace_count(); };
  factory.namespace_prefix = [](void* state, int number) {
    return parser_in(state).namespace_prefix(number);
  };
  factory.namespace_uri = [](void* state, int number) {
    return parser_in(state).namespace_uri(number);
  };
  set_loading_callbacks(factory);
  set_streaming_callbacks(factory);
}

void take_over_parser(ParserFactory& factory) {
  set_parser_callbacks(factory, [](librdf_parser* handle, void* state) {
    return plugin::guarded(World(fields_of(handle).world).raptor, nullptr, [&] {
      return object_in<LibrdfParser>(state) = new LibrdfParser(handle);
    });
  });
}

}  // namespace rjl::librdf
