#pragma once

#include <string>

#include "core/base/arena.h"
#include "core/base/position.h"

namespace rjl::rdf {

/// Names the blank nodes of one document with letters and digits, the only characters that every
/// Raptor serializer keeps. It needs no table, so memory does not grow with the document.
class BlankLabels {
 public:
  /// Every label starts with `stem`, which no other document may have.
  static BlankLabels private_to(std::string_view stem);
  /// Keeps the labels that the document has written. Only generated labels start with `prefix`.
  static BlankLabels keeping_written(std::string_view prefix);
  /// Like keeping_written(), but does not escape other characters in a written label. Such labels
  /// must not be passed to Raptor.
  static BlankLabels verbatim(std::string_view prefix);

  /// A variant of these labels for input `number`, so that several inputs get different blank
  /// nodes.
  BlankLabels for_input(size_t number) const;

  /// Generated labels include the number of the batch from now on, so that threads need no common
  /// counter. The number 0 goes back to the labels outside all batches, and on with their count.
  void begin_batch(uint64_t number);

  std::string_view fresh(Arena& arena);
  std::string_view for_written(std::string_view label, Arena& arena, Position position) const;

 private:
  std::string fresh_prefix_;
  std::string written_prefix_;
  bool is_verbatim_ = false;
  /// Empty outside a batch.
  std::string batch_;
  uint64_t count_ = 0;
  uint64_t count_outside_ = 0;
};

}  // namespace rjl::rdf
