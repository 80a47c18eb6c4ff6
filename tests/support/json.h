#pragma once

#include <json/value.h>

#include <string>

namespace rjl::test {

/// Parses with jsoncpp, so that our own parser is not the judge of our output.
Json::Value parse_json(std::string_view text);
Json::Value read_json(const std::string& path);

/// Text that is equal for JSON-LD documents that differ only in key order, in the order of sets,
/// and in blank node labels. Lists, JSON literals and arrays of contexts keep their order, also
/// under a term that the document defines.
std::string comparable(const Json::Value& document);

}  // namespace rjl::test
