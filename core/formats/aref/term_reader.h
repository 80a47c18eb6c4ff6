#pragma once

#include "core/formats/aref/grammar.h"
#include "core/formats/aref/namespaces.h"
#include "core/rdf/blank_labels.h"

namespace rjl::aref {

/// Reads aREF strings as RDF terms. A function that returns no term has given a warning.
class TermReader {
 public:
  using Result = std::optional<rdf::Term>;

  /// New text goes into `arena`.
  TermReader(Namespaces& namespaces, const jsonld::Environment& environment,
             const rdf::BlankLabels& labels, Arena& arena)
      : namespaces_(namespaces),
        reporter_(environment.reporter),
        dialect_(environment.options.aref_dialect),
        labels_(labels),
        arena_(arena) {}

  /// A subject, or the value of `_id`.
  Result read_resource(const json::Value& value);
  Result read_predicate(const json::Member& member);
  /// `value` must be a scalar.
  Result read_object(const json::Value& value);
  /// Call this when the namespaces change.
  void forget_predicates();

 private:
  Result read_iri(std::string_view text, Position position);
  std::optional<Result> try_name(std::string_view text, Position position, bool may_be_text);
  std::optional<Result> try_typed_literal(std::string_view text, Position position);
  Result checked_iri(std::string_view iri, std::string_view written, Position position);
  Result malformed(std::string_view text, Position position);

  Namespaces& namespaces_;
  Reporter& reporter_;
  ArefDialect dialect_;
  const rdf::BlankLabels& labels_;
  Arena& arena_;
  Arena predicate_arena_;
  TextMap<std::string_view> predicates_;
};

}  // namespace rjl::aref
