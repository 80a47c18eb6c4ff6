// raptor_jsonld_parse_into_model, which works with any of Raptor's parsers and without the module.
#include <raptor-jsonld.h>

#include "plugin/librdf/input.h"
#include "plugin/librdf/model_filler.h"
#include "plugin/raptor_private.h"
#include "plugin/world.h"

namespace rjl::librdf {
namespace {

/// Puts the statements of a Raptor parser into a model, and aborts the parse at the first failure.
class ModelHandler {
 public:
  ModelHandler(const World& world, librdf_model* model, raptor_parser* parser)
      : parser_(parser),
        reporter_(
            [raptor = world.raptor](const Diagnostic& warning) {
              plugin::log_diagnostic(raptor, nullptr, RAPTOR_LOG_LEVEL_WARN, warning);
            },
            false, Options().max_warnings),
        filler_(world, model, reporter_) {
    raptor_parser_set_statement_handler(parser, this, [](void* self, raptor_statement* statement) {
      static_cast<ModelHandler*>(self)->take(*statement);
    });
  }

  bool finish() {
    filler_.finish();
    return !has_failed_;
  }

 private:
  void take(const raptor_statement& statement) {
    if (has_failed_) return;
    has_failed_ = plugin::guarded(statement.world, nullptr, [&] {
      if (statement.graph && !filler_.has_contexts()) {
        throw Error(ErrorCode::writing_failed,
                    "the document has named graphs, but the model has no contexts; make its "
                    "storage with contexts='yes'");
      }
      filler_.add(
          StatementHandle(required(raptor_new_statement_from_nodes(
              statement.world, raptor_term_copy(statement.subject),
              raptor_term_copy(statement.predicate), raptor_term_copy(statement.object), nullptr))),
          statement.graph);
      return true;
    });
    if (has_failed_) raptor_parser_parse_abort(parser_);
  }

  raptor_parser* parser_;
  Reporter reporter_;
  ModelFiller filler_;
  bool has_failed_ = false;
};

bool parse_into(const World& world, librdf_model* model, const char* syntax, raptor_uri* source,
                raptor_uri* base, const char* options) {
  if (!plugin::register_syntaxes(world.raptor)) return false;
  const ParserHandle parser(raptor_new_parser(world.raptor, syntax));
  if (!parser)
    throw Error(ErrorCode::invalid_option, concat("there is no parser named ", quote(syntax)));
  plugin::set_option_words(parser.get(), options);
  ModelHandler handler(world, model, parser.get());
  const auto parse = is_file_uri(source) ? raptor_parser_parse_file : raptor_parser_parse_uri;
  return parse(parser.get(), source, base) == 0 && handler.finish();
}

}  // namespace
}  // namespace rjl::librdf

int raptor_jsonld_parse_into_model(librdf_world* handle, librdf_model* model, const char* syntax,
                                   raptor_uri* source, raptor_uri* base, const char* options) {
  if (!handle || !model || !source || !IN_LIBRDF(librdf_world_open)) return 1;
  IN_LIBRDF(librdf_world_open)(handle);
  const rjl::librdf::World world(handle);
  return rjl::plugin::guarded(world.raptor, nullptr, [&] {
    return rjl::librdf::parse_into(world, model, syntax ? syntax : "jsonld", source, base,
                                   options ? options : "");
  });
}
