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
      reporter_(reporter),
      loose_uris_(host.loose_uris()) {}

inline bool StatementEmitter::Place::holds(const rdf::Term& term) const {
  return current && (current->type == RAPTOR_TERM_TYPE_BLANK) == term.is_blank() &&
         text.size() == term.text.size() && same_bytes(text.data(), term.text.data(), text.size());
}

raptor_term* StatementEmitter::put(const rdf::Term& term, Place& place, bool may_be_loose) {
  constexpr size_t kStatementsBeforeLoose = 256;
  place.current = nullptr;
  if (term.is_blank()) {
    place.current = place.blank.blank(world_, term.text);
  } else if (may_be_loose && loose_uris_ && statement_count_ >= kStatementsBeforeLoose) {
    place.current = place.loose_iri.loose_iri(world_, term.text, *loose_uris_);
  } else {
    place.interned_iri.reset(raptor_term_copy(nodes_.term_for(world_, term.text)));
    place.current = place.interned_iri.get();
  }
  place.text = text_of(term.is_blank() ? place.current->value.blank.string
                                       : raptor_uri_as_string(place.current->value.uri),
                       term.text.size());
  return place.current;
}

raptor_term* StatementEmitter::literal_for(const rdf::Term& term, Position position) {
  if (contains(term.text, '\0')) reporter_.warn(Loss::null_character, term.text, position);
  raptor_uri* datatype =
      term.datatype.empty() ? nullptr : vocabulary_.term_for(world_, term.datatype)->value.uri;
  return (term.language.empty() ? untagged_literal_ : tagged_literal_)
      .literal(world_, term, datatype);
}

inline int StatementEmitter::count_uses(const raptor_statement& statement) const {
  const auto uses_of = [this](const raptor_term* term) {
    return term->type == RAPTOR_TERM_TYPE_URI
               ? term->usage + loose_uris_->count_uses(*term->value.uri)
               : 0;
  };
  return loose_uris_ ? uses_of(statement.subject) + uses_of(statement.object) : 0;
}

void StatementEmitter::add(const rdf::Quad& quad) {
  if (quad.graph ? !graph_.holds(*quad.graph) : graph_.current || !is_default_graph_open_)
    enter_graph(quad.graph);
  raptor_statement statement{};
  statement.world = world_;
  statement.usage = -1;  // Not to be shared: a handler that keeps it makes a copy.
  statement.subject =
      subject_.holds(quad.subject) ? subject_.current : put(quad.subject, subject_, true);
  statement.object = quad.object.is_literal() ? literal_for(quad.object, quad.position)
                                              : put(quad.object, object_, true);
  statement.predicate = vocabulary_.term_for(world_, quad.predicate.text);
  statement.graph = graph_.current;
  set_position(locator_, quad.position);

  raptor_statement lent = statement;
  const int uses_before = count_uses(statement);
  if (!host_.deliver(lent)) throw Aborted();
  ++statement_count_;
  if (count_uses(statement) == uses_before) return;
  loose_uris_ = nullptr;
  subject_.current = nullptr;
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
  if (graph_.current) mark_named_graph(0);
  graph_.current = graph ? put(*graph, graph_, false) : nullptr;
  if (graph) return mark_named_graph(RAPTOR_GRAPH_MARK_START);
  if (!std::exchange(is_default_graph_open_, true))
    host_.mark_graph(nullptr, RAPTOR_GRAPH_MARK_START);
}

/// A mark can only carry a URI, so a blank name is given as `_:label`.
void StatementEmitter::mark_named_graph(int flags) {
  if (!host_.wants_graph_marks()) return;
  const UriHandle name = make_uri(
      world_, concat(graph_.current->type == RAPTOR_TERM_TYPE_BLANK ? "_:" : "", graph_.text));
  host_.mark_graph(name.get(), flags | RAPTOR_GRAPH_MARK_DECLARED);
}

void StatementEmitter::close_graphs() {
  if (graph_.current) mark_named_graph(0);
  graph_.current = nullptr;
  if (std::exchange(is_default_graph_open_, false)) host_.mark_graph(nullptr, 0);
}

}  // namespace rjl::parser
