#pragma once

#include <string>

#include "core/base/text.h"
#include "core/base/text_map.h"

namespace rjl::aref {

/// A table in the format of RDF::NS: lines of prefix, namespace and perhaps a date, where a later
/// line replaces an earlier one.
class PrefixTable {
 public:
  /// An empty `path` means the table of librdf-ns-perl, which need not be installed.
  explicit PrefixTable(const std::string& path);

  bool exists() const { return exists_; }
  /// The namespace of a prefix. Lines dated after `until` (YYYYMMDD) are left out, unless that is
  /// empty.
  OptionalText find(std::string_view prefix, std::string_view until) const;

 private:
  struct Line {
    std::string_view iri;
    std::string_view date;
  };

  bool exists_;
  std::string text_;
  Arena arena_;
  TextMap<ArenaVector<Line>> lines_;
};

}  // namespace rjl::aref
