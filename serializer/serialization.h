#pragma once

#include <raptor2.h>

#include "core/syntax/job.h"
#include "core/syntax/table.h"

namespace rjl::serializer {

/// The writing of one document: takes Raptor statements, and writes to the serializer's iostream.
/// Errors are thrown.
class Serialization {
 public:
  Serialization(raptor_serializer& serializer, const syntax::Syntax& syntax, Options options,
                Workspace& workspace, Reporter::Handler on_warning);

  void add(const raptor_statement& statement);
  rdf::Writer& writer() { return *writer_; }

 private:
  Job job_;
  Output output_;
  std::unique_ptr<rdf::Writer> writer_;
};

}  // namespace rjl::serializer
