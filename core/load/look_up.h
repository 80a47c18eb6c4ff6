#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include "core/load/loader.h"

namespace rjl::load {

/// Resolves a host name and returns the zone of its addresses. It may block for a long time.
using LookUp = std::function<Zone(const std::string& host)>;

/// The most private zone of the host's addresses; the public web if it has none.
Zone look_up_in_system(const std::string& host);

/// Runs `look_up` on another thread, and returns nothing if that takes longer than `patience`. A
/// lookup cannot be cancelled, so the thread is then left to finish by itself.
std::optional<Zone> look_up_within(std::chrono::milliseconds patience, const LookUp& look_up,
                                   const std::string& host);

}  // namespace rjl::load
