#include "core/syntax/reading.h"

#include "core/syntax/table.h"

namespace rjl::syntax {

std::string read_all(ByteSource source) {
  std::string bytes;
  source([&](std::string_view piece) { bytes += piece; });
  return bytes;
}

rdf::BlankLabels labels_for(const Options& options, std::string_view stem) {
  return options.blank_prefix.empty() ? rdf::BlankLabels::private_to(stem)
                                      : rdf::BlankLabels::keeping_written(options.blank_prefix);
}

std::unique_ptr<rdf::Reader> open_reader(const Syntax& syntax, const ReaderSetup& setup) {
  return syntax.make_reader(setup);
}

}  // namespace rjl::syntax
