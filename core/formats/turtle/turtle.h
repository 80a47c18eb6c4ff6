#pragma once

#include "core/formats/table.h"

namespace rjl::formats {

bool looks_like_turtle(const Sample& sample);
bool looks_like_trig(const Sample& sample);
/// Whether the whole sample has no error.
bool is_valid_trig(const Sample& sample);
std::unique_ptr<rdf::Reader> make_turtle_reader(const ReaderSetup& setup);
std::unique_ptr<rdf::Reader> make_trig_reader(const ReaderSetup& setup);
std::unique_ptr<rdf::Writer> make_turtle_writer(const WriterSetup& setup);
std::unique_ptr<rdf::Writer> make_trig_writer(const WriterSetup& setup);

}  // namespace rjl::formats
