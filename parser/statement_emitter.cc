#include "parser/statement_emitter.h"

#include <string>
#include <utility>

#include "core/base/text.h"
#include "core/rdf/vocabulary.h"

namespace rjl::parser {
namespace {

void overwrite(unsigned char* buffer, std::string_view text) {
  *copy_text(reinterpret_cast<char*>(buffer), text) = '\0';
}

/// Whether both Turtle and XML can write a prefix with this name.
bool is_portable_prefix(std::string_view name) {
  return name.empty() ||
         (is_letter(name[0]) && !name.ends_with('.') && !lower_case(name).starts_with("xml") &&
          consists_of(name, [](char c) { return is_alphanumeric(c) || contains("_-.", c); }));
}

}  // namespace

raptor_term* ReusableTerm::literal(raptor_world* world, const rdf::Term& term,
                                   raptor_uri* datatype) {
  if (!can_hold(term.text) || term.language.size() > language_capacity_) {
    // The term is made from filler text, since Raptor takes a text that starts with U+0000 for
    // empty.
    const std::string filler(term.text.size(), ' ');
    const std::string tag(term.language);
    term_.reset(required(raptor_new_term_from_counted_literal(
        world, bytes_of(filler), filler.size(), nullptr, tag.empty() ? nullptr : bytes_of(tag),
        static_cast<unsigned char>(tag.size()))));
    capacity_ = filler.size();
    language_capacity_ = tag.size();
  }
  raptor_term_literal_value& literal = term_->value.literal;
  overwrite(literal.string, term.text);
  literal.string_len = static_cast<unsigned>(term.text.size());
  if (literal.language) overwrite(literal.language, term.language);
  literal.language_len = static_cast<unsigned char>(term.language.size());
  if (literal.datatype != datatype) {
    const UriHandle previous(literal.datatype);
    literal.datatype = datatype ? raptor_uri_copy(datatype) : nullptr;
  }
  return term_.get();
}

raptor_term* ReusableTerm::iri(raptor_world* world, std::string_view iri) {
  UriHandle uri = make_uri(world, iri);
  if (term_ && term_->usage == 1) {
    raptor_free_uri(std::exchange(term_->value.uri, uri.release()));
  } else {
    term_.reset(required(raptor_new_term_from_uri(world, uri.get())));
  }
  return term_.get();
}

raptor_term* ReusableTerm::blank(raptor_world* world, std::string_view label) {
  if (!can_hold(label)) {
    term_.reset(required(raptor_new_term_from_counted_blank(world, bytes_of(label), label.size())));
    capacity_ = label.size();
  }
  overwrite(term_->value.blank.string, label);
  term_->value.blank.string_len = static_cast<unsigned>(label.size());
  return term_.get();
}

StatementEmitter::StatementEmitter(raptor_world* world, raptor_locator& locator, Host& host,
                                   Reporter& reporter)
    : world_(world), locator_(locator), host_(host), reporter_(reporter) {}

inline bool StatementEmitter::TermSlot::holds(const rdf::Term& term) const {
  return current && (current->type == RAPTOR_TERM_TYPE_BLANK) == term.is_blank() &&
         text == term.text;
}

raptor_term* StatementEmitter::put(const rdf::Term& term, TermSlot& slot) {
  slot.current = nullptr;
  slot.current =
      term.is_blank() ? slot.blank.blank(world_, term.text) : slot.iri.iri(world_, term.text);
  slot.text = text_of(term.is_blank() ? slot.current->value.blank.string
                                      : raptor_uri_as_string(slot.current->value.uri),
                      term.text.size());
  return slot.current;
}

raptor_term* StatementEmitter::literal_for(const rdf::Term& term, Position position) {
  if (contains(term.text, '\0')) reporter_.warn(Loss::null_character, term.text, position);
  raptor_uri* datatype =
      term.datatype.empty() ? nullptr : vocabulary_.term_for(world_, term.datatype)->value.uri;
  return (term.language.empty() ? untagged_literal_ : tagged_literal_)
      .literal(world_, term, datatype);
}

raptor_term* StatementEmitter::object_for(const rdf::Quad& quad) {
  if (quad.object.is_literal()) return literal_for(quad.object, quad.position);
  if (!quad.object.is_iri() || quad.predicate.text != rdf::kType)
    return object_.holds(quad.object) ? object_.current : put(quad.object, object_);
  // We take a reference, since looking up the predicate may evict the type from the cache.
  type_ = share(vocabulary_.term_for(world_, quad.object.text));
  return type_.get();
}

void StatementEmitter::add(const rdf::Quad& quad) {
  if (quad.graph ? !graph_.holds(*quad.graph) : graph_.current || !is_default_graph_open_)
    enter_graph(quad.graph);
  raptor_statement statement{};
  statement.world = world_;
  statement.usage = -1;  // Not to be shared: a handler that keeps it makes a copy.
  statement.subject = subject_.holds(quad.subject) ? subject_.current : put(quad.subject, subject_);
  statement.object = object_for(quad);
  statement.predicate = vocabulary_.term_for(world_, quad.predicate.text);
  statement.graph = graph_.current;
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
  if (graph_.current) mark_named_graph(0);
  graph_.current = graph ? put(*graph, graph_) : nullptr;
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
