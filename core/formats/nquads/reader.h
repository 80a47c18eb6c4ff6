#pragma once

#include <functional>
#include <string>

#include "core/base/reporter.h"
#include "core/base/text_decoder.h"
#include "core/formats/nquads/scanner.h"
#include "core/rdf/term.h"

namespace rjl::rdf {

struct NQuadsRules {
  /// If this is strict, all that the grammar forbids is refused. Otherwise a reader takes malformed
  /// IRIs, language tags and labels, a blank node as predicate, and a graph name in N-Triples.
  Reporter* reporter = nullptr;
  bool is_ntriples = false;
  /// Takes a blank node as predicate even when strict.
  bool is_generalized = false;
  /// Receives the error of a bad line, after which reading goes on. If this is not set, the error
  /// is thrown.
  std::function<void(const Error&)> on_bad_line = {};
  uint32_t first_line = 1;
  /// Makes a line bad if it has an IRI or a language tag that N-Quads forbids, even when not
  /// strict.
  bool refuses_malformed_terms = false;
};

/// Reads N-Quads or N-Triples. Unlike Raptor's parser, it keeps U+0000 and the case of language
/// tags. A line does not depend on those before it.
class NQuadsReader : public Reader {
 public:
  explicit NQuadsReader(Sink& sink, const NQuadsRules& rules = {});

  void feed(std::string_view bytes) override { read(decoder_.decode(bytes, false)); }
  void finish() override;

 private:
  void read(std::string_view text);
  void read_lines(std::string_view lines);
  bool skip_to_statement();
  void read_statement();
  void read_resource(Term& term, std::string_view expected);
  std::string_view read_label();
  void read_literal();
  void refuse_malformed_terms() const;
  char skip_spaces();

  Sink& sink_;
  NQuadsRules rules_;
  bool is_strict_;
  TextDecoder decoder_;
  TermScanner scanner_;
  /// The start of a line whose end has not come yet.
  std::string partial_;
  uint32_t line_;
  Term subject_, predicate_, object_, graph_;
  Quad quad_{subject_, predicate_, object_};
};

}  // namespace rjl::rdf
