#pragma once

#include <string>

#include "core/base/reporter.h"
#include "core/base/text_decoder.h"
#include "core/formats/nquads/scanner.h"
#include "core/rdf/blank_node_scope.h"

namespace rjl::rdf {

struct NQuadsRules {
  /// If this is strict, all that the grammar forbids is refused. Otherwise a reader takes malformed
  /// IRIs, language tags and labels, a blank node as predicate, and a graph name in N-Triples.
  Reporter* reporter = nullptr;
  /// If this is null, labels stay as they are written.
  BlankLabels* labels = nullptr;
  bool is_ntriples = false;
  /// Takes a blank node as predicate even when strict.
  bool is_generalized = false;
  /// Takes a graph name in N-Triples even when strict.
  bool takes_quads = false;
  /// Repairs IRIs, and skips a line that cannot be read, with a warning each.
  bool is_lenient = false;
  /// Gives hints at what is read although the grammar forbids it.
  bool is_checking = false;
  uint32_t first_line = 1;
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
  void check_blank_predicate();
  void check_graph_name();
  void repair_iris();
  void relabel();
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
