#include "tests/plugin/librdf/redland.h"

#include "tests/support/process.h"
#include "tests/support/test.h"

namespace rjl::test {

Redland::Redland(const std::function<void(librdf_world*)>& prepare) {
  librdf_world_set_logger(get(), &log_, [](void* log, librdf_log_message* message) {
    auto& result = *static_cast<Result*>(log);
    (librdf_log_message_level(message) == LIBRDF_LOG_WARN ? result.warnings : result.errors) +=
        concat(librdf_log_message_message(message), "\n");
    return 1;
  });
  if (prepare) prepare(get());
  const ScopedVariable modules("REDLAND_MODULE_PATH", module_path());
  librdf_world_open(get());
}

UriHandle Redland::uri(std::string_view text) const {
  return make_uri(librdf_world_get_raptor(get()), text);
}

UriHandle Redland::file(std::string_view name, std::string_view content) const {
  return uri("file://" + scratch_.write(name, content));
}

LibrdfModel Redland::model(const char* options, const char* storage) const {
  const Handle<librdf_storage, librdf_free_storage> store(
      librdf_new_storage(get(), storage, scratch_.path("store").c_str(), options));
  CPPUNIT_ASSERT_MESSAGE(log_.errors, store);
  return LibrdfModel(librdf_new_model(get(), store.get(), nullptr));
}

LibrdfParser Redland::parser(const char* syntax) const {
  LibrdfParser parser(librdf_new_parser(get(), syntax, nullptr, nullptr));
  CPPUNIT_ASSERT_MESSAGE(log_.errors, parser);
  return parser;
}

LibrdfSerializer Redland::serializer(const char* syntax) const {
  LibrdfSerializer serializer(librdf_new_serializer(get(), syntax, nullptr, nullptr));
  CPPUNIT_ASSERT_MESSAGE(log_.errors, serializer);
  return serializer;
}

UriHandle Redland::feature(std::string_view name) const {
  return uri(concat("http://feature.librdf.org/raptor-", name));
}

TermHandle Redland::literal(std::string_view text) const {
  return TermHandle(librdf_new_node_from_literal(get(), bytes_of(std::string(text)), nullptr, 0));
}

int Redland::set(librdf_parser* parser, std::string_view name, std::string_view value) const {
  return librdf_parser_set_feature(parser, feature(name).get(), literal(value).get());
}

int Redland::set(librdf_serializer* serializer, std::string_view name,
                 std::string_view value) const {
  return librdf_serializer_set_feature(serializer, feature(name).get(), literal(value).get());
}

Result Redland::load(librdf_parser* parser, const std::string& input, librdf_model* model) {
  const int status =
      librdf_parser_parse_string_into_model(parser, bytes_of(input), uri(kBase).get(), model);
  Result result = drain(LibrdfStream(librdf_model_as_stream(model)));
  result.status = status;
  return result;
}

Result Redland::load(librdf_parser* parser, raptor_uri* source, raptor_uri* base) {
  const LibrdfModel target = model();
  const int status = librdf_parser_parse_into_model(parser, source, base, target.get());
  Result result = drain(LibrdfStream(librdf_model_as_stream(target.get())));
  result.status = status;
  return result;
}

Result Redland::drain(const LibrdfStream& stream) {
  for (; !librdf_stream_end(stream.get()); librdf_stream_next(stream.get())) {
    log_.text +=
        nquad_of(*librdf_stream_get_object(stream.get()), librdf_stream_get_context2(stream.get()));
  }
  return take_log(stream ? 0 : 1);
}

Result Redland::take_log(int status) {
  log_.status = status;
  return std::exchange(log_, {});
}

const char* any_reader_for(std::string_view serializer) {
  if (serializer == "trig") return "trig";
  return serializer.starts_with("nquads") ? "nquads" : reader_for(serializer);
}

std::string text_in(librdf_node* value) {
  const TermHandle owned(value);
  return std::string(value ? text_of(librdf_node_get_literal_value(value)) : "none");
}

}  // namespace rjl::test
