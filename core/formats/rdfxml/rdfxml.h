#pragma once

#include "core/formats/sample.h"
#include "core/formats/setup.h"

namespace rjl::formats {

/// Whether it is XML that declares the RDF namespace, and no web page or image with RDF inside.
bool looks_like_rdfxml(const Sample& sample);

std::unique_ptr<rdf::Reader> make_rdfxml_reader(const ReaderSetup& setup);
/// Both writers warn of each statement that RDF/XML cannot hold, and leave it out.
std::unique_ptr<rdf::Writer> make_rdfxml_writer(const WriterSetup& setup);
std::unique_ptr<rdf::Writer> make_sorted_rdfxml_writer(const WriterSetup& setup);

}  // namespace rjl::formats
