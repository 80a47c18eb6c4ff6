#include "plugin/librdf/parse_host.h"

#include <atomic>

#include "core/base/text.h"
#include "core/rdf/vocabulary.h"

namespace rjl::librdf {
namespace {

/// Normalizes literals before repeats are removed, since librdf takes "1" and "true" for one
/// boolean.
class LiteralNormalizer final : public rdf::Filter {
 public:
  LiteralNormalizer(const World& world, rdf::Sink& next, Reporter& reporter)
      : Filter(next), world_(world), reporter_(reporter) {}

  void add(const rdf::Quad& quad) override {
    if (!needs_normalizing(quad.object)) return next().add(quad);
    if (contains(quad.object.text, '\0'))
      reporter_.warn(Loss::null_character, quad.object.text, quad.position);
    const TermHandle literal = normalized_literal(world_, quad.object, reporter_, quad.position);
    rdf::Term object = quad.object;
    object.text = text_of(literal->value.literal.string);
    next().add(
        {quad.subject, quad.predicate, object, quad.graph, quad.position, quad.is_unchecked});
  }

 private:
  World world_;
  Reporter& reporter_;
};

}  // namespace

void ParseHost::start_parse() {
  parse_.emplace(setup_.world.raptor, locator_, *this, setup_.options, setup_.shared->caches,
                 setup_.document, setup_.shared->input_context_to_fill());
}

/// librdf's own labels are made of the time, the process and a counter in the world, so two worlds
/// that are made in one second give the same.
std::string stem_for_stored_labels(const World& world) {
  static std::atomic<uint64_t> count;
  return concat(new_label(world.raptor), "d", std::to_string(++count));
}

std::unique_ptr<rdf::Sink> ParseHost::make_normalizer(rdf::Sink& next, Reporter& reporter) {
  return std::make_unique<LiteralNormalizer>(setup_.world, next, reporter);
}

StatementHandle triple_of(const raptor_statement& statement) {
  return StatementHandle(required(raptor_new_statement_from_nodes(
      statement.world, raptor_term_copy(statement.subject), raptor_term_copy(statement.predicate),
      raptor_term_copy(statement.object), nullptr)));
}

bool needs_normalizing(const rdf::Term& term) {
  return term.is_literal() &&
         (contains(term.text, '\0') ||
          (term.datatype == rdf::kXsdBoolean && term.text != "true" && term.text != "false"));
}

TermHandle normalized_literal(const World& world, const rdf::Term& literal, Reporter& reporter,
                              Position position) {
  const std::string text(before(literal.text, '\0'));
  if (literal.datatype == rdf::kXsdBoolean && text != "true" && text != "false" && text != "1" &&
      text != "0")
    reporter.warn(Loss::invalid_boolean_in_model, text, position);
  const std::string language(literal.language);
  const UriHandle datatype =
      literal.datatype.empty() ? nullptr : make_uri(world.raptor, literal.datatype);
  return TermHandle(required(IN_LIBRDF(librdf_new_node_from_typed_literal)(
      world.handle, bytes_of(text), language.empty() ? nullptr : language.c_str(),
      datatype.get())));
}

Position ParseHost::position() const {
  if (locator_.line <= 0) return {};
  Position position;
  position.line = locator_.line;
  position.column = locator_.column;
  return position;
}

}  // namespace rjl::librdf
