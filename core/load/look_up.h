#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include "core/load/loader.h"

namespace rjl::load {

/// Gives the zone that a host's name leads to. It may block for long.
using LookUp = std::function<Zone(const std::string& host)>;

/// The most private zone of the host's addresses; the public web if it has none.
Zone look_up_in_system(const std::string& host);

/// Nothing if it takes longer than `patience`. A look-up cannot be stopped, so it is then left to
/// end on its thread.
std::optional<Zone> look_up_within(std::chrono::milliseconds patience, const LookUp& look_up,
                                   const std::string& host);

}  // namespace rjl::load
