#pragma once

#include "core/formats/table.h"

namespace rjl::formats {

bool looks_like_nquads(const Sample& sample);
std::unique_ptr<rdf::Reader> make_nquads_reader(const ReaderSetup& setup);
std::unique_ptr<rdf::Reader> make_ntriples_reader(const ReaderSetup& setup);
std::unique_ptr<rdf::Writer> make_nquads_writer(const WriterSetup& setup);
std::unique_ptr<rdf::Writer> make_ntriples_writer(const WriterSetup& setup);
std::unique_ptr<rdf::Writer> make_sorted_nquads_writer(const WriterSetup& setup);
std::unique_ptr<rdf::Writer> make_sorted_ntriples_writer(const WriterSetup& setup);
std::unique_ptr<rdf::Writer> make_canonical_writer(const WriterSetup& setup);
/// Writes a JSON object that maps each blank node label to its canonical one.
std::unique_ptr<rdf::Writer> make_label_map_writer(const WriterSetup& setup);

}  // namespace rjl::formats
