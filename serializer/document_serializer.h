#pragma once

#include <raptor2.h>

#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "core/formats/session.h"
#include "core/formats/table.h"

namespace rjl::serializer {

/// Writes to an iostream, and throws if that fails. raptor2.h says that a handler returns 0 for
/// success, but Raptor's own return a count. The first write shows which kind this one is.
class IostreamWriter {
 public:
  explicit IostreamWriter(raptor_iostream* stream) : stream_(stream) {}

  void write(std::string_view bytes);

 private:
  enum class Success { unknown, count, zero };

  bool write_piece(std::string_view piece);

  raptor_iostream* stream_;
  Success success_ = Success::unknown;
};

/// Writes one document. It takes Raptor statements, and writes to the serializer's iostream.
/// Errors are thrown, except those that concern a single statement.
class DocumentSerializer {
 public:
  DocumentSerializer(raptor_serializer& serializer, const formats::Syntax& syntax, Options options,
                     Caches& caches, Reporter::Handler on_warning,
                     jsonld::InputContext& input_context);

  /// A statement that cannot be written is left out.
  void add(const raptor_statement& statement);
  rdf::Writer& writer() { return *writer_; }

  /// Why statements have been left out: each reason once, and at most `maxWarnings` of them.
  const std::vector<Diagnostic>& refusals() const { return refusals_; }

 private:
  void write(const raptor_statement& statement);
  void check_scheme(std::string_view iri);
  std::optional<Error> try_writing(const rdf::Term& iri);
  void note_refusal(Diagnostic reason);

  const formats::Syntax& syntax_;
  Session session_;
  load::Origin origin_;
  IostreamWriter sink_;
  Output output_;
  std::unique_ptr<rdf::Writer> writer_;
  std::vector<Diagnostic> refusals_;
  std::set<std::string, std::less<>> harmless_schemes_;
};

}  // namespace rjl::serializer
