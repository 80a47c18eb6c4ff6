#include "serializer/syntaxes.h"

#include "common/raptor_handles.h"
#include "core/syntax/aref.h"

namespace rjl::serializer {
namespace {

constexpr Syntax kSyntaxes[] = {
    {{"jsonld"},
     "JSON-LD 1.1, compacted and nested",
     {media_type("application/ld+json")},
     {"http://www.w3.org/ns/formats/JSON-LD"},
     jsonld::make_readable_writer},
    {{"jsonld-expanded"},
     "JSON-LD 1.1, expanded",
     {media_type(R"(application/ld+json;profile="http://www.w3.org/ns/json-ld#expanded")")},
     {"http://www.w3.org/ns/json-ld#expanded"},
     jsonld::make_expanded_writer},
    {{"jsonld-flattened"},
     "JSON-LD 1.1, flattened",
     {media_type(R"(application/ld+json;profile="http://www.w3.org/ns/json-ld#flattened")")},
     {"http://www.w3.org/ns/json-ld#flattened"},
     jsonld::make_flattened_writer},
    {{"jsonld-lines"},
     "JSON-LD, one document a line",
     {media_type("application/x-ld+ndjson")},
     {},
     jsonld::make_lines_writer},
    {{"aref"}, "aREF in JSON", {media_type("application/x-aref+json")}, {}, aref::make_json_writer},
    {{"aref-yaml"},
     "aREF in YAML",
     {media_type("application/x-aref+yaml")},
     {},
     aref::make_yaml_writer},
};

}  // namespace

std::span<const Syntax> syntaxes() { return kSyntaxes; }

}  // namespace rjl::serializer
