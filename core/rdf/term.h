#pragma once

#include <string_view>

#include "core/base/position.h"

namespace rjl::rdf {

enum class TermKind : uint8_t { iri, blank, literal };

struct Term {
  TermKind kind = TermKind::iri;
  /// The IRI, the label without `_:`, or the lexical form.
  std::string_view text;
  /// Empty for xsd:string and for a literal with a language.
  std::string_view datatype;
  std::string_view language;

  static constexpr Term iri(std::string_view text) { return {TermKind::iri, text, {}, {}}; }
  static constexpr Term blank(std::string_view label) { return {TermKind::blank, label, {}, {}}; }
  static constexpr Term literal(std::string_view text, std::string_view datatype = {},
                                std::string_view language = {}) {
    return {TermKind::literal, text, datatype, language};
  }

  bool is_iri() const { return kind == TermKind::iri; }
  bool is_blank() const { return kind == TermKind::blank; }
  bool is_literal() const { return kind == TermKind::literal; }
};

struct Quad {
  const Term& subject;
  const Term& predicate;
  const Term& object;
  /// Null for the default graph.
  const Term* graph = nullptr;
  Position position = {};
  /// Its reader has let any text pass as an IRI.
  bool is_unchecked = false;
};

/// Takes statements. What it is given is valid during the call only.
class Sink {
 public:
  virtual ~Sink() = default;
  virtual void add(const Quad& quad) = 0;
  /// An empty `prefix` declares the default namespace.
  virtual void declare_prefix(std::string_view /*prefix*/, std::string_view /*iri*/) {}
  /// False spares a reader the work of finding out which prefixes are in use.
  virtual bool wants_prefixes() const { return true; }
};

/// Statements to bytes.
class Writer : public Sink {
 public:
  /// Passes on what can be written before the last statement is known.
  virtual void flush() {}
  virtual void finish() = 0;
};

/// Bytes to statements. The pieces may end anywhere.
class Reader {
 public:
  virtual ~Reader() = default;
  virtual void feed(std::string_view bytes) = 0;
  virtual void finish() = 0;
};

}  // namespace rjl::rdf
