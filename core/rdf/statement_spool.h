#pragma once

#include <vector>

#include "core/io/spool.h"
#include "core/rdf/term.h"

namespace rjl::rdf {

/// These append to bytes that replay_encoded() turns back into calls of a sink, in the same
/// process.
void encode_statement(std::string& bytes, const Quad& quad);
void encode_prefix(std::string& bytes, std::string_view name, std::string_view iri);
void replay_encoded(std::string_view bytes, Sink& sink);

/// Stores statements and prefixes in a Spool, so that the caller can pass them on later or drop
/// them.
class StatementSpool : public Sink {
 public:
  explicit StatementSpool(bool wants_prefixes = true) : wants_prefixes_(wants_prefixes) {}

  void add(const Quad& quad) override;
  void declare_prefix(std::string_view prefix, std::string_view iri) override {
    encode_prefix(batch_, prefix, iri);
  }
  bool wants_prefixes() const override { return wants_prefixes_; }

  void replay(Sink& sink) const;
  void clear();

 private:
  bool wants_prefixes_;
  std::optional<Spool> spool_;
  std::string batch_;
  std::vector<size_t> batch_sizes_;
};

}  // namespace rjl::rdf
