#include "parser/syntaxes.h"

#include "common/raptor_handles.h"
#include "core/syntax/aref.h"

namespace rjl::parser {
namespace {

// jsonld-html claims no media type, so that pages stay with the RDFa parser.
constexpr Syntax kSyntaxes[] = {
    {{"jsonld"},
     "JSON-LD 1.1",
     {media_type("application/ld+json")},
     {"http://www.w3.org/ns/formats/JSON-LD", "https://www.w3.org/TR/json-ld11/"},
     jsonld::make_document_reader},
    {{"jsonld-lines"},
     "JSON-LD, one document a line",
     {media_type("application/x-ld+ndjson")},
     {},
     jsonld::make_lines_reader},
    {{"jsonld-html"}, "JSON-LD scripts in an HTML page", {}, {}, jsonld::make_html_reader},
    {{"aref"}, "aREF in JSON", {media_type("application/x-aref+json")}, {}, aref::make_json_reader},
    {{"aref-yaml"},
     "aREF in YAML",
     {media_type("application/x-aref+yaml")},
     {},
     aref::make_yaml_reader},
};

}  // namespace

std::span<const Syntax> syntaxes() { return kSyntaxes; }

}  // namespace rjl::parser
