#pragma once

#include "core/jsonld/context/environment.h"
#include "core/yaml/text_reader.h"

namespace rjl::aref {

/// Emits the triples of the records of one input. A *record* is a subject map or a predicate map,
/// and has its own `_ns`. All records share their blank node labels.
class Decoder {
 public:
  explicit Decoder(const jsonld::StatementSetup& setup);
  ~Decoder();

  /// The record may be circular, through the YAML aliases in `shared`, or have lazy parts, but not
  /// both.
  void decode(const json::Value& record, const yaml::SharedMaps& shared = {});

 private:
  class Walk;
  std::unique_ptr<Walk> walk_;
};

}  // namespace rjl::aref
