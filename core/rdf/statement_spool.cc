#include "core/rdf/statement_spool.h"

#include <span>

#include "core/io/packing.h"

namespace rjl::rdf {
namespace {

struct SpooledHead {
  /// Zero for a prefix.
  uint8_t term_count;
  bool is_unchecked;
  Position position;
};

}  // namespace

void StatementSpool::add(const Quad& quad) {
  constexpr size_t kBatchSize = size_t{256} * 1024;
  pack(batch_,
       SpooledHead{static_cast<uint8_t>(quad.graph ? 4 : 3), quad.is_unchecked, quad.position});
  for (const Term* term : {&quad.subject, &quad.predicate, &quad.object, quad.graph}) {
    if (!term) continue;
    pack(batch_, term->kind);
    for (const std::string_view text : {term->text, term->datatype, term->language})
      pack_text(batch_, text);
  }
  if (batch_.size() >= kBatchSize) end_batch();
}

void StatementSpool::declare_prefix(std::string_view prefix, std::string_view iri) {
  pack(batch_, SpooledHead{});
  pack_text(batch_, prefix);
  pack_text(batch_, iri);
}

void StatementSpool::end_batch() {
  spool_.append(batch_);
  batch_sizes_.push_back(batch_.size());
  batch_.clear();
}

void StatementSpool::replay(Sink& sink) {
  end_batch();
  Arena arena;
  uint64_t offset = 0;
  for (const size_t size : batch_sizes_) {
    arena.reset();
    for (std::string_view rest = spool_.read(std::exchange(offset, offset + size), size, arena);
         !rest.empty();) {
      const auto head = unpack<SpooledHead>(rest);
      if (head.term_count == 0) {
        const std::string_view prefix = unpack_text(rest);
        sink.declare_prefix(prefix, unpack_text(rest));
        continue;
      }
      Term terms[4];
      for (Term& term : std::span(terms, head.term_count))
        term = {unpack<TermKind>(rest), unpack_text(rest), unpack_text(rest), unpack_text(rest)};
      sink.add({terms[0], terms[1], terms[2], head.term_count == 4 ? &terms[3] : nullptr,
                head.position, head.is_unchecked});
    }
  }
}

}  // namespace rjl::rdf
