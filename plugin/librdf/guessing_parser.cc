// librdf's `guess` parser. Every document goes to the generic glue, so that Raptor's own syntaxes
// are read just as they are without us. One that is guessed to be ours is intercepted there.
#include <mutex>

#include "plugin/librdf/factories.h"
#include "plugin/librdf/parser.h"
#include "plugin/raptor/download.h"
#include "plugin/raptor/guessing.h"

namespace rjl::librdf {
namespace {

/// The generic glue's callbacks, which are the same in every world. They are saved before the first
/// `guess` is taken over.
ParserFactory glue;

template <class... Functions>
struct Overloaded : Functions... {
  using Functions::operator()...;
};
template <class... Functions>
Overloaded(Functions...) -> Overloaded<Functions...>;

void end_glue(void* state) {
  glue.terminate(state);
  std::free(state);
}

class GuessingParser final : public LibrdfParser {
 public:
  explicit GuessingParser(librdf_parser* handle) : LibrdfParser(handle) { renew_glue(); }
  ~GuessingParser() override { shared_->interceptors.erase(glue_.get()); }

  int load(const InputArgument& input, librdf_model* model) override {
    if (!model || !prepare(input, model)) return 1;
    const int status = while_guessing([&] { return load_with_glue(input, model); });
    if (!was_ours_) return status;
    if (status != 0) call_->mark_failed();
    return call_->end_load();
  }

  librdf_stream* stream(const InputArgument& input) override {
    if (!prepare(input, nullptr)) return nullptr;
    librdf_stream* const stream = while_guessing([&] { return stream_with_glue(input); });
    if (!was_ours_) return stream;
    free_stream(stream);
    return call_->end_as_stream();
  }

  raptor_term* get_feature(raptor_uri* feature) override {
    return was_ours_ || is_our_option(option_name_in(feature))
               ? LibrdfParser::get_feature(feature)
               : glue.get_feature(glue_.get(), feature);
  }

  int set_feature(raptor_uri* feature, raptor_term* value) override {
    if (is_our_option(option_name_in(feature))) return LibrdfParser::set_feature(feature, value);
    if (const int status = glue.set_feature(glue_.get(), feature, value)) return status;
    return LibrdfParser::set_feature(feature, value) ||
           plugin::guarded(world_.raptor, nullptr,
                           [&] { glues_features_.emplace_back(share(feature), share(value)); });
  }

  int namespace_count() const override {
    return was_ours_ ? LibrdfParser::namespace_count() : glue.namespace_count(glue_.get());
  }
  const char* namespace_prefix(int number) const override {
    return was_ours_ ? LibrdfParser::namespace_prefix(number)
                     : glue.namespace_prefix(glue_.get(), number);
  }
  raptor_uri* namespace_uri(int number) const override {
    return was_ours_ ? LibrdfParser::namespace_uri(number)
                     : glue.namespace_uri(glue_.get(), number);
  }

 private:
  void start(const formats::Syntax& syntax, const parser::Download& download) noexcept override {
    was_ours_ = true;
    // For a stream, the glue downloads by itself, out of the sight of Raptor's parser.
    raptor_www* const www = www_in_glue(glue, glue_.get(), handle_);
    plugin::guarded(world_.raptor, nullptr, [&] {
      LibrdfParser::start(syntax, www ? plugin::download_by(www) : download);
    });
    if (!call_->has_started()) call_->mark_failed();
  }

  /// Plain JSON or YAML is taken for JSON-LD if a feature gives it a context.
  template <class Work>
  std::invoke_result_t<Work> while_guessing(Work work) const {
    plugin::expect_outside_context(has_feature("expandContext"));
    const auto result = work();
    plugin::expect_outside_context(false);
    return result;
  }

  bool prepare(const InputArgument& input, librdf_model* model) {
    // Raptor's `guess` guesses only once, and would take the next document for more of the last.
    if (was_ours_ && plugin::guarded(world_.raptor, nullptr, [this] { return renew_glue(); }) != 0)
      return false;
    was_ours_ = false;
    return begin_call(input, model);
  }

  bool renew_glue() {
    GlueHandle fresh(required(std::calloc(1, glue.head.state_size)));
    shared_->interceptors.erase(glue_.get());
    // The old state must end before the new one starts, since ending drops the world's table of
    // blank nodes.
    glue_ = std::move(fresh);
    if (glue.init(handle_, glue_.get()) != 0) throw std::bad_alloc();
    for (const auto& [feature, value] : glues_features_)
      glue.set_feature(glue_.get(), feature.get(), value.get());
    // The glue uses its state as the user data of its namespace handler, so that is the key.
    shared_->interceptors[glue_.get()] = this;
    return true;
  }

  int load_with_glue(const InputArgument& input, librdf_model* model) {
    void* const state = glue_.get();
    raptor_uri* const base = input.base;
    return std::visit(
        Overloaded{[&](raptor_uri* uri) { return glue.load_uri(state, uri, base, model); },
                   [&](std::string_view text) {
                     return glue.load_counted_string(state, bytes_of(text), text.size(), base,
                                                     model);
                   },
                   [&](FileHandle in) {
                     return glue.load_handle(state, in.file, in.is_handed_over, base, model);
                   },
                   [&](raptor_iostream* in) { return glue.load_iostream(state, in, base, model); }},
        input.content);
  }

  librdf_stream* stream_with_glue(const InputArgument& input) {
    void* const state = glue_.get();
    raptor_uri* const base = input.base;
    return std::visit(
        Overloaded{[&](raptor_uri* uri) { return glue.stream_uri(state, uri, base); },
                   [&](std::string_view text) {
                     return glue.stream_counted_string(state, bytes_of(text), text.size(), base);
                   },
                   [&](FileHandle in) {
                     return glue.stream_handle(state, in.file, in.is_handed_over, base);
                   },
                   [&](raptor_iostream* in) { return glue.stream_iostream(state, in, base); }},
        input.content);
  }

  using GlueHandle = Handle<void, end_glue>;

  GlueHandle glue_;
  std::vector<std::pair<UriHandle, TermHandle>> glues_features_;
  /// Whether the last document was in one of our syntaxes.
  bool was_ours_ = false;
};

int init_guess(librdf_parser* handle, void* state) {
  return plugin::guarded(World(fields_of(handle).world).raptor, nullptr, [&] {
    return object_in<LibrdfParser>(state) = new GuessingParser(handle);
  });
}

}  // namespace

void take_over_guess(ParserFactory& factory) {
  static std::once_flag has_glue;
  std::call_once(has_glue, [&] { glue = factory; });
  set_parser_callbacks(factory, init_guess);
}

}  // namespace rjl::librdf
