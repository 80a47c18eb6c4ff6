#include "core/formats/aref/prefix_table.h"

#include <unistd.h>

#include "core/base/error.h"
#include "core/base/text_decoder.h"
#include "core/io/file.h"
#include "core/rdf/iri.h"

namespace rjl::aref {
namespace {

constexpr const char* kDebianTable = "/usr/share/perl5/auto/share/dist/RDF-NS/prefix.cc";

std::string_view take_field(std::string_view& line) {
  const std::string_view field = line.substr(0, line.find_first_of(" \t"));
  line = trim(line.substr(field.size()));
  return field;
}

}  // namespace

PrefixTable::PrefixTable(const std::string& path)
    : exists_(!path.empty() || access(kDebianTable, R_OK) == 0) {
  if (exists_) text_ = decode_text(read_file(path.empty() ? kDebianTable : path));
  for (std::string_view line : split(text_, '\n')) {
    line = trim(line);
    if (line.starts_with('#')) continue;
    const std::string_view prefix = take_field(line);
    const std::string_view iri = take_field(line);
    if (rdf::is_well_formed_iri(iri))
      lines_.find_or_add(arena_, prefix).push_back(arena_, {iri, take_field(line)});
  }
  if (lines_.empty() && !trim(text_).empty()) {
    throw Error(ErrorCode::invalid_option,
                concat(printable(path), " has no line of a prefix, a tab and a namespace, as ",
                       option_hint("arefPrefixFile"), " needs"));
  }
}

OptionalText PrefixTable::find(std::string_view prefix, std::string_view until) const {
  const ArenaVector<Line>* lines = lines_.find(prefix);
  if (!lines) return {};
  OptionalText iri;
  for (const Line& line : *lines) {
    if (until.empty() || line.date <= until) iri = line.iri;
  }
  return iri;
}

}  // namespace rjl::aref
