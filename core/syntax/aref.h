#pragma once

#include "core/syntax/jsonld_readers.h"
#include "core/syntax/jsonld_writers.h"

namespace rjl::aref {

std::unique_ptr<rdf::Reader> make_json_reader(const jsonld::ReaderSetup& setup);
std::unique_ptr<rdf::Reader> make_yaml_reader(const jsonld::ReaderSetup& setup);
std::unique_ptr<rdf::Writer> make_json_writer(const jsonld::WriterSetup& setup);
std::unique_ptr<rdf::Writer> make_yaml_writer(const jsonld::WriterSetup& setup);

}  // namespace rjl::aref
