#pragma once

#include <functional>
#include <string>

#include "core/rdf/prefixes.h"

namespace rjl::aref {

/// Reads a table in the format of RDF::NS: lines of prefix, namespace and perhaps a date, where a
/// later line replaces an earlier one. An empty `path` means the table of librdf-ns-perl, and the
/// result is false if that is not installed. Lines dated after `until` (YYYYMMDD) are left out.
bool read_prefix_table(const std::string& path, std::string_view until,
                       const std::function<void(const rdf::Prefix&)>& on_prefix);

}  // namespace rjl::aref
