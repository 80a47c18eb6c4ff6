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
  /// Set if the reader did not check the IRIs, so that they may be malformed.
  bool is_unchecked = false;
};

/// Receives statements. The arguments of a call are valid only during that call.
class Sink {
 public:
  virtual ~Sink() = default;
  virtual void add(const Quad& quad) = 0;
  /// An empty `prefix` declares the default namespace.
  virtual void declare_prefix(std::string_view /*prefix*/, std::string_view /*iri*/) {}
  /// A prefix that is worth declaring only if a statement uses it. See PrefixAnnouncer.
  virtual void offer_prefix(std::string_view /*prefix*/, std::string_view /*iri*/) {}
  /// A sink that returns false saves the reader the work of finding out which prefixes are in use.
  virtual bool wants_prefixes() const { return true; }
};

/// A sink that passes what it is given on to the next. A subclass overrides what it changes.
class Filter : public Sink {
 public:
  explicit Filter(Sink& next) : next_(next) {}
  Filter(const Filter&) = delete;

  void add(const Quad& quad) override { next_.add(quad); }
  void declare_prefix(std::string_view prefix, std::string_view iri) override {
    next_.declare_prefix(prefix, iri);
  }
  void offer_prefix(std::string_view prefix, std::string_view iri) override {
    next_.offer_prefix(prefix, iri);
  }
  bool wants_prefixes() const override { return next_.wants_prefixes(); }

 protected:
  Sink& next() const { return next_; }

 private:
  Sink& next_;
};

/// Turns statements into bytes.
class Writer : public Sink {
 public:
  /// Writes out whatever can be written before the last statement is known.
  virtual void flush() {}
  virtual void finish() = 0;
};

/// Turns bytes into statements. The input may be cut into pieces at any byte.
class Reader {
 public:
  virtual ~Reader() = default;
  virtual void feed(std::string_view bytes) = 0;
  virtual void finish() = 0;
};

}  // namespace rjl::rdf
