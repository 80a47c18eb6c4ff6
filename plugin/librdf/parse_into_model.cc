// raptor_jsonld_parse_into_model works with any of Raptor's parsers and without the module.
#include <raptor-jsonld.h>

#include "core/options/words.h"
#include "plugin/librdf/input_argument.h"
#include "plugin/librdf/model_filler.h"
#include "plugin/librdf/parse_host.h"
#include "plugin/raptor/raptor_options.h"
#include "plugin/raptor/raptor_private.h"
#include "plugin/raptor/world.h"

namespace rjl::librdf {
namespace {

/// Puts the statements of a Raptor parser into a model, and aborts the parse at the first failure.
class ModelHandler {
 public:
  ModelHandler(const World& world, librdf_model* model, raptor_parser* parser,
               const Options& options)
      : world_(world),
        parser_(parser),
        reporter_(
            [raptor = world.raptor](const Diagnostic& warning) {
              plugin::log_diagnostic(raptor, nullptr, RAPTOR_LOG_LEVEL_WARN, warning);
            },
            options.strict, options.max_warnings),
        filler_(world, model, reporter_),
        options_(options),
        scope_(options, {}) {
    scope_.check_options();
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
      StatementHandle triple = triple_of(statement);
      normalize_object(*triple);
      for (raptor_term** term : {&triple->subject, &triple->object})
        raptor_free_term(std::exchange(*term, renamed(*term).release()));
      filler_.add(std::move(triple), renamed(statement.graph).get());
      return true;
    });
    if (has_failed_) raptor_parser_parse_abort(parser_);
  }

  void normalize_object(raptor_statement& triple) {
    if (triple.object->type != RAPTOR_TERM_TYPE_LITERAL) return;
    const raptor_term_literal_value& value = triple.object->value.literal;
    const auto literal = rdf::Term::literal(text_of(value.string, value.string_len),
                                            text_of(value.datatype), text_of(value.language));
    if (!needs_normalizing(literal)) return;
    TermHandle normalized = normalized_literal(world_, literal, reporter_);
    raptor_free_term(std::exchange(triple.object, normalized.release()));
  }

  /// Some of Raptor's parsers pass labels on as they are written, which would join the blank nodes
  /// of two files.
  TermHandle renamed(raptor_term* term) {
    if (!term || term->type != RAPTOR_TERM_TYPE_BLANK || keeps_labels()) return share(term);
    arena_.reset();
    const rdf::Term node =
        scope_.term_for(labels_.for_written(text_of(term->value.blank.string), arena_, {}), arena_);
    const auto make =
        node.is_blank() ? raptor_new_term_from_blank : raptor_new_term_from_uri_string;
    return TermHandle(required(make(world_.raptor, bytes_of(std::string(node.text)))));
  }

  bool keeps_labels() const {
    if (options_.blank_prefix.empty()) return false;
    constexpr auto kUse = formats::Use::reading_statements;
    const formats::Syntax* const row = formats::find(raptor_parser_get_name(parser_), kUse);
    return row && row->is_offered_to_raptor(kUse);
  }

  World world_;
  raptor_parser* parser_;
  Reporter reporter_;
  ModelFiller filler_;
  const Options& options_;
  /// The scope only skolemizes. Our own parsers alone apply the other options about blank nodes.
  rdf::BlankNodeScope scope_;
  rdf::BlankLabels labels_ = rdf::BlankLabels::private_to(stem_for_stored_labels(world_));
  Arena arena_;
  bool has_failed_ = false;
};

bool parse_into(const World& world, librdf_model* model, const char* syntax, raptor_uri* source,
                raptor_uri* base, const char* words) {
  if (!plugin::register_syntaxes(world.raptor)) return false;
  const ParserHandle parser(raptor_new_parser(world.raptor, syntax));
  if (!parser)
    throw Error(ErrorCode::invalid_option, concat("there is no parser named ", quote(syntax)));
  plugin::set_option_words(parser.get(), words);
  const Options options = plugin::options_from(words_in_environment(), words);
  ModelHandler handler(world, model, parser.get(), options);
  forget_blank_labels(world.handle);
  const auto parse = is_file_uri(source) ? raptor_parser_parse_file : raptor_parser_parse_uri;
  const int status = parse(parser.get(), source, base);
  forget_blank_labels(world.handle);
  return handler.finish() && status == 0;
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
