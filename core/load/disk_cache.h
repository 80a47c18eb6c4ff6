#pragma once

#include <optional>
#include <string>

#include "core/load/response.h"

// HTTP responses in $XDG_CACHE_HOME/raptor-jsonld, one file each; docs/contexts.md gives the
// format. Files are replaced in one step, so processes need no lock. Nothing here fails: a damaged
// file is a miss, and a folder that cannot be written stores nothing.
namespace rjl::load {

std::optional<Response> read_from_disk_cache(const std::string& key);
void write_to_disk_cache(const std::string& key, const Response& response);
void remove_from_disk_cache(const std::string& key);

/// FNV-1a, which unlike hash_text is the same in every run.
uint64_t stable_hash(std::string_view bytes);

}  // namespace rjl::load
