#include <librdf.h>
#include <raptor-jsonld.h>

#include <set>

#include "core/options/words.h"
#include "plugin/raptor_private.h"
#include "plugin/world.h"

// Whoever has a model has loaded librdf. Linking to it would load it, with its databases, into
// every Raptor program too.
#pragma weak librdf_model_add_statement
#pragma weak librdf_model_context_add_statement
#pragma weak librdf_model_supports_contexts
#pragma weak librdf_world_get_raptor
#pragma weak librdf_world_open

namespace rjl::plugin {
namespace {

using StatementHandle = Handle<raptor_statement, raptor_free_statement>;

class ModelFiller {
 public:
  ModelFiller(librdf_model* model, raptor_parser* parser) : model_(model), parser_(parser) {
    raptor_parser_set_statement_handler(parser, this,
                                        [](void* filler, raptor_statement* statement) {
                                          static_cast<ModelFiller*>(filler)->take(*statement);
                                        });
  }

  /// Named graphs come last, because librdf leaves a statement out of the default graph if any
  /// context holds it already.
  bool add_named_graphs() {
    for (const StatementHandle& quad : named_) add(*quad);
    return !has_failed_;
  }

 private:
  struct Precedes {
    bool operator()(const StatementHandle& a, const StatementHandle& b) const {
      return raptor_statement_compare(a.get(), b.get()) < 0;
    }
  };

  void take(const raptor_statement& statement) {
    if (has_failed_) return;
    has_failed_ = guarded(statement.world, nullptr, [&] {
      if (!statement.graph) {
        add(statement);
      } else if (librdf_model_supports_contexts(model_)) {
        named_.emplace(required(raptor_new_statement_from_nodes(
            statement.world, raptor_term_copy(statement.subject),
            raptor_term_copy(statement.predicate), raptor_term_copy(statement.object),
            raptor_term_copy(statement.graph))));
      } else {
        throw Error(ErrorCode::writing_failed,
                    "the document has named graphs, but the model has no contexts; make its "
                    "storage with contexts='yes'");
      }
      return true;
    });
    if (has_failed_) raptor_parser_parse_abort(parser_);
  }

  void add(const raptor_statement& quad) {
    const StatementHandle triple(required(raptor_new_statement_from_nodes(
        quad.world, raptor_term_copy(quad.subject), raptor_term_copy(quad.predicate),
        raptor_term_copy(quad.object), nullptr)));
    const int status = quad.graph
                           ? librdf_model_context_add_statement(model_, quad.graph, triple.get())
                           : librdf_model_add_statement(model_, triple.get());
    if (status != 0) throw Error(ErrorCode::writing_failed, "the model refused a statement");
  }

  librdf_model* model_;
  raptor_parser* parser_;
  /// A set, because a context would keep a repeated statement twice.
  std::set<StatementHandle, Precedes> named_;
  bool has_failed_ = false;
};

bool parse_into(librdf_model* model, raptor_world* world, const char* syntax, raptor_uri* source,
                raptor_uri* base, const char* options) {
  if (!register_syntaxes(world)) return false;
  const ParserHandle parser(raptor_new_parser(world, syntax));
  if (!parser)
    throw Error(ErrorCode::invalid_option, concat("there is no parser named ", quote(syntax)));
  set_option_words(parser.get(), options);
  ModelFiller filler(model, parser.get());
  const bool is_file = raptor_uri_uri_string_is_file_uri(raptor_uri_as_string(source));
  if ((is_file ? raptor_parser_parse_file : raptor_parser_parse_uri)(parser.get(), source, base) !=
      0)
    return false;
  return filler.add_named_graphs();
}

}  // namespace
}  // namespace rjl::plugin

int raptor_jsonld_parse_into_model(librdf_world* world, librdf_model* model, const char* syntax,
                                   raptor_uri* source, raptor_uri* base, const char* options) {
  if (!world || !model || !source || !librdf_world_open) return 1;
  librdf_world_open(world);
  raptor_world* const raptor = librdf_world_get_raptor(world);
  return rjl::plugin::guarded(raptor, nullptr, [&] {
    return rjl::plugin::parse_into(model, raptor, syntax ? syntax : "jsonld", source, base,
                                   options ? options : "");
  });
}
