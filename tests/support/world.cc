#include "tests/support/world.h"

#include <raptor-jsonld.h>

#include "core/formats/nquads/reader.h"
#include "core/formats/nquads/writer.h"
#include "core/rdf/vocabulary.h"
#include "plugin/raptor/world.h"
#include "tests/support/large_size.h"
#include "tests/support/test.h"

namespace rjl::test {
namespace {

rdf::Term view_of(const raptor_term& term) {
  if (term.type == RAPTOR_TERM_TYPE_URI) return rdf::Term::iri(text_of(term.value.uri));
  if (term.type == RAPTOR_TERM_TYPE_BLANK)
    return rdf::Term::blank(text_of(term.value.blank.string));
  const auto& literal = term.value.literal;
  return rdf::Term::literal(text_of(literal.string, literal.string_len), text_of(literal.datatype),
                            text_of(literal.language));
}

class Sender : public rdf::Sink {
 public:
  explicit Sender(raptor_serializer* serializer)
      : serializer_(serializer), world_(raptor_serializer_get_world(serializer)) {}

  void add(const rdf::Quad& quad) override {
    const Handle<raptor_statement, raptor_free_statement> statement(raptor_new_statement_from_nodes(
        world_, make(quad.subject), make(quad.predicate), make(quad.object),
        quad.graph ? make(*quad.graph) : nullptr));
    status |= raptor_serializer_serialize_statement(serializer_, statement.get());
  }

  int status = 0;

 private:
  raptor_term* make(const rdf::Term& term) const {
    if (term.is_iri()) return raptor_new_term_from_uri(world_, make_uri(world_, term.text).get());
    if (term.is_blank())
      return raptor_new_term_from_counted_blank(world_, bytes_of(term.text), term.text.size());
    const std::string text(term.text);
    const std::string language(term.language);
    return raptor_new_term_from_counted_literal(
        world_, bytes_of(text), text.size(),
        term.datatype.empty() ? nullptr : make_uri(world_, term.datatype).get(), bytes_of(language),
        static_cast<unsigned char>(language.size()));
  }

  raptor_serializer* serializer_;
  raptor_world* world_;
};

template <class Object>
void set_options(Object* object, int (*set)(Object*, const char*, const char*),
                 std::string_view words) {
  for (const std::string_view word : split(words, ' ')) {
    const std::string value(after(word, '='));
    if (!word.empty())
      CPPUNIT_ASSERT_MESSAGE(std::string(word),
                             set(object, std::string(before(word, '=')).c_str(),
                                 contains(word, '=') ? value.c_str() : nullptr) == 0);
  }
}

}  // namespace

std::string nquad_of(const raptor_statement& triple, const raptor_term* graph) {
  std::string line;
  Output output([&](std::string_view piece) { line += piece; });
  const rdf::Term name = graph ? view_of(*graph) : rdf::Term();
  rdf::NQuadsWriter(output).add({view_of(*triple.subject), view_of(*triple.predicate),
                                 view_of(*triple.object), graph ? &name : nullptr});
  output.flush();
  return line;
}

const std::string& Result::clean() const {
  CHECK_EQUAL("", errors + warnings);
  CHECK_EQUAL(0, status);
  return text;
}

const std::string& Result::failure() const {
  CPPUNIT_ASSERT_MESSAGE("no error, but: " + warnings + text, status != 0 && !errors.empty());
  return errors;
}

World::World() {
  raptor_world_set_log_handler(get(), &log_, [](void* log, raptor_log_message* message) {
    auto& result = *static_cast<Result*>(log);
    (message->level == RAPTOR_LOG_LEVEL_WARN ? result.warnings : result.errors) +=
        concat(message->text, "\n");
  });
  CHECK_EQUAL(0, raptor_jsonld_register(get()));
  raptor_jsonld_private_set_large_size(get(), ScopedLargeSize::current());
}

Result World::take_log(int status) {
  log_.status = status;
  return std::exchange(log_, {});
}

ParserHandle World::parser(const char* syntax, std::string_view options) const {
  raptor_jsonld_private_set_large_size(get(), ScopedLargeSize::current());
  ParserHandle parser(required(raptor_new_parser(get(), syntax)));
  set_options(parser.get(), raptor_jsonld_parser_set_option, options);
  return parser;
}

int World::feed(raptor_parser* parser, std::string_view input, const Reading& how) const {
  int status =
      raptor_parser_parse_start(parser, how.base ? make_uri(get(), how.base).get() : nullptr);
  for (std::string_view piece; status == 0 && !(piece = input.substr(0, how.piece_size)).empty();
       input.remove_prefix(piece.size())) {
    // A copy, so that a sanitizer sees any use of it after the call.
    const std::string copy(piece);
    const bool is_end = how.ends_with_last_piece && piece.size() == input.size();
    status = raptor_parser_parse_chunk(parser, bytes_of(copy), copy.size(), is_end);
    if (is_end) return status;
  }
  return status != 0 ? status : raptor_parser_parse_chunk(parser, nullptr, 0, 1);
}

Result World::read(const char* syntax, std::string_view input, const Reading& how) {
  return read(parser(syntax, how.options).get(), input, how);
}

Result World::read(raptor_parser* parser, std::string_view input, const Reading& how,
                   std::function<void(raptor_statement&)> on_statement) {
  Output output([this](std::string_view piece) { log_.text += piece; });
  std::function<void(raptor_statement&)> handler = [&](raptor_statement& statement) {
    const rdf::Term graph = statement.graph ? view_of(*statement.graph) : rdf::Term();
    rdf::NQuadsWriter(output).add({view_of(*statement.subject), view_of(*statement.predicate),
                                   view_of(*statement.object), statement.graph ? &graph : nullptr});
    if (on_statement) on_statement(statement);
  };
  raptor_parser_set_statement_handler(parser, &handler,
                                      [](void* self, raptor_statement* statement) {
                                        (*static_cast<decltype(handler)*>(self))(*statement);
                                      });
  const int status = feed(parser, input, how);
  output.flush();
  return take_log(status);
}

Result World::serialize(const char* syntax, std::string_view options,
                        const std::function<int(raptor_serializer*)>& send) {
  const SerializerHandle serializer(required(raptor_new_serializer(get(), syntax)));
  set_options(serializer.get(), raptor_jsonld_serializer_set_option, options);
  void* bytes = nullptr;
  size_t size = 0;
  int status = raptor_serializer_start_to_string(serializer.get(), make_uri(get(), kBase).get(),
                                                 &bytes, &size);
  status |= send(serializer.get());
  status |= raptor_serializer_serialize_end(serializer.get());
  const RaptorText text(static_cast<unsigned char*>(bytes));
  log_.text = text_of(text.get(), size);
  return take_log(status);
}

Result World::convert(const char* from, const char* to, std::string_view input,
                      std::string_view options) {
  return serialize(to, options, [&](raptor_serializer* serializer) {
    const ParserHandle source = parser(from);
    raptor_parser_set_statement_handler(
        source.get(), serializer, [](void* target, raptor_statement* statement) {
          raptor_serializer_serialize_statement(static_cast<raptor_serializer*>(target), statement);
        });
    raptor_parser_set_namespace_handler(source.get(), serializer,
                                        [](void* target, raptor_namespace* name_space) {
                                          raptor_serializer_set_namespace_from_namespace(
                                              static_cast<raptor_serializer*>(target), name_space);
                                        });
    return feed(source.get(), input, {});
  });
}

Result World::write(const char* syntax, std::string_view nquads, std::string_view options) {
  return serialize(syntax, options, [&](raptor_serializer* serializer) {
    Sender sender(serializer);
    rdf::NQuadsReader reader(sender);
    reader.feed(nquads);
    reader.finish();
    return sender.status;
  });
}

const char* reader_for(std::string_view serializer) {
  for (const char* syntax : {"jsonld-lines", "aref", "aref-yaml", "aref-lines", "yamlld"}) {
    if (serializer == syntax) return syntax;
  }
  return "jsonld";
}

std::string with_prefixes(std::string_view trig) {
  return concat(
      R"(@prefix e: <http://e.test/> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
    @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix foaf: <http://xmlns.com/foaf/0.1/> .
    @prefix dct: <http://purl.org/dc/terms/> . @prefix schema: <http://schema.org/> .
    )",
      trig, "\n");
}

std::string statements(std::string_view trig) { return read("trig", with_prefixes(trig)).clean(); }

std::string document(std::string_view members) {
  return concat(R"({"@context": {"@vocab": "http://e.test/", "e": "http://e.test/"}, )", members,
                "}");
}

}  // namespace rjl::test
