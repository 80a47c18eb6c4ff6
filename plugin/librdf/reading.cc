#include "plugin/librdf/reading.h"

#include <atomic>

#include "core/base/text.h"
#include "core/rdf/vocabulary.h"

namespace rjl::librdf {
namespace {

/// librdf spells a boolean as true or false, and ends a text at U+0000.
bool may_be_respelled(const raptor_term& term) {
  if (term.type != RAPTOR_TERM_TYPE_LITERAL) return false;
  const raptor_term_literal_value& literal = term.value.literal;
  const std::string_view text = text_of(literal.string, literal.string_len);
  return contains(text, '\0') ||
         (text_of(literal.datatype).ends_with("#boolean") && text != "true" && text != "false");
}

bool is_invalid_boolean(const raptor_term& term) {
  if (term.type != RAPTOR_TERM_TYPE_LITERAL ||
      text_of(term.value.literal.datatype) != rdf::kXsdBoolean)
    return false;
  const std::string_view text = text_of(term.value.literal.string);
  return text != "true" && text != "false" && text != "1" && text != "0";
}

}  // namespace

Reading::Reading(ReadingSetup setup) : setup_(std::move(setup)) {}

void Reading::start_parse() {
  parse_.emplace(setup_.world.raptor, locator_, *this, setup_.options, setup_.shared->caches,
                 setup_.source);
}

/// librdf's own labels are made of the time, the process and a counter in the world, so two worlds
/// that are made in one second give the same.
std::string stem_for_stored_labels(const World& world) {
  static std::atomic<uint64_t> count;
  return concat(new_label(world.raptor), "d", std::to_string(++count));
}

StatementHandle triple_of(const World& world, const raptor_statement& statement, Reporter& reporter,
                          Position position) {
  const raptor_term_literal_value& literal = statement.object->value.literal;
  if (is_invalid_boolean(*statement.object))
    reporter.warn(Loss::invalid_boolean_in_model, text_of(literal.string), position);
  raptor_term* const object =
      may_be_respelled(*statement.object)
          ? required(IN_LIBRDF(librdf_new_node_from_typed_literal)(
                world.handle, literal.string, reinterpret_cast<const char*>(literal.language),
                literal.datatype))
          : raptor_term_copy(statement.object);
  return StatementHandle(required(
      raptor_new_statement_from_nodes(statement.world, raptor_term_copy(statement.subject),
                                      raptor_term_copy(statement.predicate), object, nullptr)));
}

Position Reading::position() const {
  if (locator_.line <= 0) return {};
  Position position;
  position.line = locator_.line;
  position.column = locator_.column;
  return position;
}

}  // namespace rjl::librdf
