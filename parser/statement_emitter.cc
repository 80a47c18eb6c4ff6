#include "parser/statement_emitter.h"

#include "core/base/text.h"

namespace rjl::parser {
namespace {

bool is_term(const raptor_term* made, const rdf::Term& term) {
  if (!made || (made->type == RAPTOR_TERM_TYPE_BLANK) != term.is_blank()) return false;
  return term.text == (term.is_blank()
                           ? text_of(made->value.blank.string, made->value.blank.string_len)
                           : text_of(made->value.uri));
}

/// Turtle and XML must be able to write it.
bool is_portable_prefix(std::string_view name) {
  return name.empty() ||
         (is_letter(name[0]) && !name.ends_with('.') && !lower_case(name).starts_with("xml") &&
          consists_of(name, [](char c) { return is_alphanumeric(c) || contains("_-.", c); }));
}

}  // namespace

StatementEmitter::StatementEmitter(raptor_parser& parser, Host& host, Reporter& reporter)
    : world_(raptor_parser_get_world(&parser)),
      locator_(*raptor_parser_get_locator(&parser)),
      host_(host),
      reporter_(reporter) {}

TermHandle StatementEmitter::make_resource(const rdf::Term& term) {
  return TermHandle(term.is_blank() ? required(raptor_new_term_from_counted_blank(
                                          world_, bytes_of(term.text), term.text.size()))
                                    : raptor_term_copy(nodes_.term_for(world_, term.text)));
}

TermHandle StatementEmitter::make_literal(const rdf::Term& term, Position position) {
  if (contains(term.text, '\0')) reporter_.warn(Loss::null_character, term.text, position);
  raptor_uri* datatype =
      term.datatype.empty() ? nullptr : vocabulary_.term_for(world_, term.datatype)->value.uri;
  // Raptor reads a language up to a null, whatever length it is given.
  const unsigned char* language =
      term.language.empty() ? nullptr : bytes_of(language_ = term.language);
  return TermHandle(required(raptor_new_term_from_counted_literal(
      world_, term.text.empty() ? nullptr : bytes_of(term.text), term.text.size(), datatype,
      language, static_cast<unsigned char>(term.language.size()))));
}

void StatementEmitter::add(const rdf::Quad& quad) {
  set_position(locator_, quad.position);
  if (quad.graph ? !is_term(graph_.get(), *quad.graph) : graph_ || !is_default_graph_open_)
    enter_graph(quad.graph);
  if (!is_term(subject_.get(), quad.subject)) subject_ = make_resource(quad.subject);
  const TermHandle object = quad.object.is_literal() ? make_literal(quad.object, quad.position)
                                                     : make_resource(quad.object);

  raptor_statement statement;
  raptor_statement_init(&statement, world_);
  statement.subject = subject_.get();
  statement.predicate = vocabulary_.term_for(world_, quad.predicate.text);
  statement.object = object.get();
  statement.graph = graph_.get();
  if (!host_.deliver(statement)) throw Aborted();
}

void StatementEmitter::declare_prefix(std::string_view prefix, std::string_view iri) {
  if (!is_portable_prefix(prefix)) return;
  if (!namespace_stack_) namespace_stack_.reset(required(raptor_new_namespaces(world_, 0)));
  const std::string name(prefix);
  const Handle<raptor_namespace, raptor_free_namespace> name_space(required(
      raptor_new_namespace_from_uri(namespace_stack_.get(), name.empty() ? nullptr : bytes_of(name),
                                    make_uri(world_, iri).get(), 0)));
  host_.declare(*name_space);
}

/// As in Raptor's TriG parser, the default graph stays open around the named ones.
void StatementEmitter::enter_graph(const rdf::Term* graph) {
  if (graph_) mark_named_graph(0);
  graph_ = graph ? make_resource(*graph) : nullptr;
  if (graph_) return mark_named_graph(RAPTOR_GRAPH_MARK_START);
  if (!std::exchange(is_default_graph_open_, true))
    host_.mark_graph(nullptr, RAPTOR_GRAPH_MARK_START);
}

/// A mark can only carry a URI, so a blank name is given as `_:label`.
void StatementEmitter::mark_named_graph(int flags) {
  const UriHandle name = graph_->type == RAPTOR_TERM_TYPE_URI
                             ? UriHandle(raptor_uri_copy(graph_->value.uri))
                             : make_uri(world_, concat("_:", text_of(graph_->value.blank.string)));
  host_.mark_graph(name.get(), flags | RAPTOR_GRAPH_MARK_DECLARED);
}

void StatementEmitter::close_graphs() {
  if (graph_) mark_named_graph(0);
  graph_.reset();
  if (std::exchange(is_default_graph_open_, false)) host_.mark_graph(nullptr, 0);
}

}  // namespace rjl::parser
