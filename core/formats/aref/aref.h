#pragma once

#include "core/formats/table.h"

namespace rjl::formats {

bool looks_like_aref_in_json(const Sample& sample);
bool looks_like_aref_in_lines(const Sample& sample);
bool looks_like_aref_in_yaml(const Sample& sample);
std::unique_ptr<rdf::Reader> make_aref_json_reader(const ReaderSetup& setup);
std::unique_ptr<rdf::Reader> make_aref_lines_reader(const ReaderSetup& setup);
std::unique_ptr<rdf::Reader> make_aref_yaml_reader(const ReaderSetup& setup);
std::unique_ptr<rdf::Writer> make_aref_json_writer(const WriterSetup& setup);
std::unique_ptr<rdf::Writer> make_aref_lines_writer(const WriterSetup& setup);
std::unique_ptr<rdf::Writer> make_aref_yaml_writer(const WriterSetup& setup);

}  // namespace rjl::formats
