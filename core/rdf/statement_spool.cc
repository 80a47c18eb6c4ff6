#include "core/rdf/statement_spool.h"

#include "core/io/binary_encoding.h"

namespace rjl::rdf {
namespace {

struct SpooledHead {
  /// Zero for a prefix.
  uint8_t term_count;
  bool is_unchecked;
  TermKind kinds[4];
  PrefixUse prefix_use;
  Position position;
  /// Of the texts that follow: the datatype and the language, or the prefix and its IRI, and then
  /// those of the terms.
  uint32_t sizes[6];
};

void encode_with_texts(std::string& bytes, SpooledHead head, const std::string_view (&texts)[6]) {
  size_t total = sizeof head;
  for (size_t i = 0; i < std::size(texts); ++i) total += head.sizes[i] = texts[i].size();
  const size_t start = bytes.size();
  bytes.resize(start + total);
  std::memcpy(&bytes[start], &head, sizeof head);
  char* next = &bytes[start + sizeof head];
  for (const std::string_view text : texts) next = copy_text(next, text);
}

}  // namespace

void encode_statement(std::string& bytes, const Quad& quad) {
  const Term* const terms[] = {&quad.subject, &quad.predicate, &quad.object, quad.graph};
  SpooledHead head{
      static_cast<uint8_t>(quad.graph ? 4 : 3), quad.is_unchecked, {}, {}, quad.position, {}};
  std::string_view texts[std::size(head.sizes)] = {quad.object.datatype, quad.object.language};
  for (size_t i = 0; i < head.term_count; ++i) {
    head.kinds[i] = terms[i]->kind;
    texts[2 + i] = terms[i]->text;
  }
  encode_with_texts(bytes, head, texts);
}

void encode_prefix(std::string& bytes, PrefixUse use, std::string_view name, std::string_view iri) {
  encode_with_texts(bytes, {0, false, {}, use, {}, {}}, {name, iri});
}

void replay_encoded(std::string_view bytes, Sink& sink) {
  while (!bytes.empty()) {
    const auto head = decode_value<SpooledHead>(bytes);
    const std::string_view first = take_front(bytes, head.sizes[0]);
    const std::string_view second = take_front(bytes, head.sizes[1]);
    if (head.term_count == 0) {
      head.prefix_use == PrefixUse::offered ? sink.offer_prefix(first, second)
                                            : sink.declare_prefix(first, second);
      continue;
    }
    Term terms[4];
    for (size_t i = 0; i < head.term_count; ++i)
      terms[i] = {head.kinds[i], take_front(bytes, head.sizes[2 + i]), {}, {}};
    terms[2].datatype = first;
    terms[2].language = second;
    sink.add({terms[0], terms[1], terms[2], head.term_count == 4 ? &terms[3] : nullptr,
              head.position, head.is_unchecked});
  }
}

void StatementSpool::add(const Quad& quad) {
  constexpr size_t kBatchSize = size_t{256} * 1024;
  encode_statement(batch_, quad);
  if (batch_.size() < kBatchSize) return;
  if (!spool_) spool_.emplace();
  spool_->append(batch_);
  batch_sizes_.push_back(batch_.size());
  batch_.clear();
}

void StatementSpool::replay(Sink& sink) const {
  std::string buffer;
  uint64_t offset = 0;
  for (const size_t size : batch_sizes_)
    replay_encoded(spool_->view(std::exchange(offset, offset + size), size, buffer), sink);
  replay_encoded(batch_, sink);
}

void StatementSpool::clear() {
  spool_.reset();
  batch_.clear();
  batch_sizes_.clear();
}

}  // namespace rjl::rdf
