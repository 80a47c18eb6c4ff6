#pragma once

#include <memory>
#include <string>

#include "core/base/arena.h"
#include "core/options/options.h"
#include "core/rdf/term.h"

namespace rjl::rdf {

/// Names the blank nodes of one input with letters and digits, the only characters that every
/// Raptor serializer keeps. It needs no table, so memory does not grow with the input.
class BlankLabels {
 public:
  /// Every label starts with `stem`, which no other input may have.
  static BlankLabels private_to(std::string_view stem);

  /// Generated labels include the number of the chunk from now on, so that workers need no common
  /// counter. The number 0 goes back to the labels outside all chunks, and on with their count.
  void begin_chunk(uint64_t number);
  /// For a syntax in which each line or record stands alone. It matters only under `separateLines`.
  void begin_line(uint64_t number);

  std::string_view fresh(Arena& arena) { return generated(++count_, arena); }
  /// For a reader that counts its unlabelled nodes itself.
  std::string_view generated(uint64_t number, Arena& arena) const;
  /// The label for one that the input has written.
  std::string_view for_written(std::string_view label, Arena& arena, Position position) const;
  /// Whether for_written() gives every label back unchanged.
  bool keeps_all_written() const { return is_verbatim_ && reserved_.empty() && !separates_lines_; }

 private:
  friend class BlankNodeScope;

  bool could_be_generated(std::string_view label) const;

  std::string generated_prefix_;
  std::string written_prefix_;
  /// If written labels are kept: what the generated labels of all inputs start with.
  std::string reserved_;
  bool is_one_of_several_ = false;
  /// Whether other characters than letters and digits stay unescaped.
  bool is_verbatim_ = false;
  bool separates_lines_ = false;
  /// Empty outside a chunk.
  std::string chunk_;
  std::string line_;
  uint64_t count_ = 0;
  uint64_t count_outside_ = 0;
};

/// Decides the identity of the blank nodes of all inputs that go into one dataset: their labels,
/// whether two inputs can share a node, and the IRIs that replace them under `skolemize`.
class BlankNodeScope {
 public:
  /// Whether a syntax can have blank nodes without a label.
  enum class Unlabelled { possible, impossible };

  /// Unless `blankPrefix` is set, labels start with `stem`. The options must outlive the scope.
  BlankNodeScope(const Options& options, std::string_view stem);

  /// `number` counts from 1 if there may be several inputs, and is otherwise 0.
  BlankLabels labels_for_input(size_t number, Unlabelled nodes = Unlabelled::possible) const;

  /// Throws if the option `skolemize` is not the start of an absolute IRI.
  void check_options() const;
  bool skolemizes() const { return !skolem_stem_.empty(); }
  /// The term for the blank node with one of the labels above: that node, or its Skolem IRI.
  Term term_for(std::string_view label, Arena& arena) const;
  /// A filter that applies term_for() to every blank node.
  std::unique_ptr<Sink> make_skolemizer(Sink& next) const;

 private:
  const Options& options_;
  std::string stem_;
  /// The option and 128 random bits, so that no other run gives the same IRIs.
  std::string skolem_stem_;
};

}  // namespace rjl::rdf
