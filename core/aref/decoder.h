#pragma once

#include <unordered_set>

#include "core/syntax/jsonld_readers.h"

namespace rjl::aref {

/// The maps that may be reached more than once, by the address of their members.
using SharedMaps = std::unordered_set<const json::Member*>;

/// Emits the triples of an aREF document, which may be circular.
void decode(const json::Value& document, const SharedMaps& shared,
            const jsonld::ReaderSetup& setup);

}  // namespace rjl::aref
