#include "parser/statement_emitter.h"

#include "core/base/text.h"

namespace rjl::parser {
namespace {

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

bool StatementEmitter::Resource::is(const rdf::Term& other) const {
  return term && (term->type == RAPTOR_TERM_TYPE_BLANK) == other.is_blank() &&
         text.size() == other.text.size() &&
         same_bytes(text.data(), other.text.data(), text.size());
}

StatementEmitter::Resource StatementEmitter::resource_for(const rdf::Term& term) {
  if (term.is_blank()) {
    raptor_term* blank =
        required(raptor_new_term_from_counted_blank(world_, bytes_of(term.text), term.text.size()));
    return {TermHandle(blank), text_of(blank->value.blank.string, term.text.size())};
  }
  raptor_term* iri = uris_.term_for(term.text);
  return {TermHandle(raptor_term_copy(iri)), text_of(iri->value.uri)};
}

raptor_term* StatementEmitter::literal_for(const rdf::Term& term, Position position) {
  if (contains(term.text, '\0')) reporter_.warn(Loss::null_character, term.text, position);
  return literals_.term_for(
      term.text, term.datatype.empty() ? nullptr : uris_.term_for(term.datatype)->value.uri,
      term.language);
}

void StatementEmitter::add(const rdf::Quad& quad) {
  if (quad.graph ? !graph_.is(*quad.graph) : graph_.term || !is_default_graph_open_)
    enter_graph(quad.graph);
  if (!subject_.is(quad.subject)) subject_ = resource_for(quad.subject);
  const Resource object = quad.object.is_literal() ? Resource() : resource_for(quad.object);

  raptor_statement statement{};
  statement.world = world_;
  statement.usage = -1;  // Not to be shared: a handler that keeps it makes a copy.
  statement.subject = subject_.term.get();
  statement.object = object.term ? object.term.get() : literal_for(quad.object, quad.position);
  statement.predicate = uris_.term_for(quad.predicate.text);
  statement.graph = graph_.term.get();
  set_position(locator_, quad.position);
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
  if (graph_.term) mark_named_graph(0);
  graph_ = graph ? resource_for(*graph) : Resource();
  if (graph) return mark_named_graph(RAPTOR_GRAPH_MARK_START);
  if (!std::exchange(is_default_graph_open_, true))
    host_.mark_graph(nullptr, RAPTOR_GRAPH_MARK_START);
}

/// A mark can only carry a URI, so a blank name is given as `_:label`.
void StatementEmitter::mark_named_graph(int flags) {
  if (!host_.wants_graph_marks()) return;
  const UriHandle name = make_uri(
      world_, concat(graph_.term->type == RAPTOR_TERM_TYPE_BLANK ? "_:" : "", graph_.text));
  host_.mark_graph(name.get(), flags | RAPTOR_GRAPH_MARK_DECLARED);
}

void StatementEmitter::close_graphs() {
  if (graph_.term) mark_named_graph(0);
  graph_ = {};
  if (std::exchange(is_default_graph_open_, false)) host_.mark_graph(nullptr, 0);
}

}  // namespace rjl::parser
