#pragma once

#include "core/jsonld/context/environment.h"
#include "core/yaml/text_reader.h"

namespace rjl::aref {

/// Emits the triples of an aREF document. The document may be circular, through the YAML aliases in
/// `shared`, or have waiting parts, but not both.
void decode(const json::Value& document, const yaml::SharedMaps& shared,
            const jsonld::StatementSetup& setup);

}  // namespace rjl::aref
