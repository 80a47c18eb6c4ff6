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

bool read_prefix_table(const std::string& path, std::string_view until,
                       const std::function<void(const rdf::Prefix&)>& on_prefix) {
  if (path.empty() && access(kDebianTable, R_OK) != 0) return false;
  const std::string text = decode_text(read_file(path.empty() ? kDebianTable : path));
  bool has_entries = false;
  for (std::string_view line : split(text, '\n')) {
    line = trim(line);
    if (line.starts_with('#')) continue;
    const rdf::Prefix prefix{take_field(line), take_field(line)};
    if (!rdf::is_well_formed_iri(prefix.iri)) continue;
    has_entries = true;
    if (until.empty() || take_field(line) <= until) on_prefix(prefix);
  }
  if (!has_entries && !trim(text).empty()) {
    throw Error(ErrorCode::invalid_option,
                concat(printable(path), " has no line of a prefix, a tab and a namespace, as ",
                       option_hint("arefPrefixFile"), " needs"));
  }
  return true;
}

}  // namespace rjl::aref
