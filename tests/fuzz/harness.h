#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "core/formats/table.h"

// What the fuzz targets share. A broken expectation aborts, which is how libFuzzer hears of it.
namespace rjl::fuzz {

/// Offline, with no files, no cache, and limits that keep one input quick.
Options sealed_options();

/// Runs `work` with a fresh environment. False if it throws an Error.
bool attempt(const Options& options, const std::function<void(const jsonld::Environment&)>& work);

/// Reads the input whole and in small pieces, and aborts if the results differ. Returns N-Quads, or
/// an empty string if the input is refused.
std::string read_both_ways(std::string_view syntax, std::string_view input, const Options& options);

/// Writes the statements and reads them back. Unless the writer warns, the same dataset must come
/// back.
void check_round_trip(const std::string& nquads, std::string_view written_as,
                      std::string_view read_as, const Options& options);

}  // namespace rjl::fuzz
