#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "core/syntax/jsonld_readers.h"
#include "core/syntax/jsonld_writers.h"

// What the fuzz targets share. A broken expectation aborts, which is how libFuzzer hears of it.
namespace rjl::fuzz {

using MakeReader = std::unique_ptr<rdf::Reader> (*)(const jsonld::ReaderSetup&);
using MakeWriter = std::unique_ptr<rdf::Writer> (*)(const jsonld::WriterSetup&);

/// Offline, with no files, no cache, and limits that keep one input quick.
Options sealed_options();

/// Runs `work` with a fresh environment. False if it throws an Error.
bool attempt(const Options& options, const std::function<void(const jsonld::Environment&)>& work);

/// Reads the input whole and in small pieces, which must give the same. Gives N-Quads, or nothing
/// if the input is refused.
std::string read_both_ways(MakeReader make_reader, std::string_view input, const Options& options);

/// Writes the statements and reads them back. Unless the writer warns, as many must come back.
void check_round_trip(const std::string& nquads, MakeWriter make_writer, MakeReader make_reader,
                      const Options& options);

}  // namespace rjl::fuzz
