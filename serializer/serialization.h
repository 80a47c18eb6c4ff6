#pragma once

#include <raptor2.h>

#include <optional>
#include <set>
#include <vector>

#include "core/formats/table.h"
#include "core/pipeline/job.h"
#include "serializer/stream_sink.h"

namespace rjl::serializer {

/// The writing of one document: takes Raptor statements, and writes to the serializer's iostream.
/// Errors are thrown, except those that concern a single statement.
class Serialization {
 public:
  Serialization(raptor_serializer& serializer, const formats::Syntax& syntax, Options options,
                Workspace& workspace, Reporter::Handler on_warning);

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
  Job job_;
  load::Origin origin_;
  StreamSink sink_;
  Output output_;
  std::unique_ptr<rdf::Writer> writer_;
  std::vector<Diagnostic> refusals_;
  std::set<std::string, std::less<>> harmless_schemes_;
};

}  // namespace rjl::serializer
