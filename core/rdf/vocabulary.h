#pragma once

#include <algorithm>
#include <string_view>

namespace rjl::rdf {

inline constexpr std::string_view kRdfNamespace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
inline constexpr std::string_view kType = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
inline constexpr std::string_view kFirst = "http://www.w3.org/1999/02/22-rdf-syntax-ns#first";
inline constexpr std::string_view kRest = "http://www.w3.org/1999/02/22-rdf-syntax-ns#rest";
inline constexpr std::string_view kNil = "http://www.w3.org/1999/02/22-rdf-syntax-ns#nil";
inline constexpr std::string_view kList = "http://www.w3.org/1999/02/22-rdf-syntax-ns#List";
inline constexpr std::string_view kJson = "http://www.w3.org/1999/02/22-rdf-syntax-ns#JSON";
inline constexpr std::string_view kValue = "http://www.w3.org/1999/02/22-rdf-syntax-ns#value";
inline constexpr std::string_view kLanguage = "http://www.w3.org/1999/02/22-rdf-syntax-ns#language";
inline constexpr std::string_view kDirection =
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#direction";

inline constexpr std::string_view kXsdNamespace = "http://www.w3.org/2001/XMLSchema#";
inline constexpr std::string_view kXsdString = "http://www.w3.org/2001/XMLSchema#string";
inline constexpr std::string_view kXsdBoolean = "http://www.w3.org/2001/XMLSchema#boolean";
inline constexpr std::string_view kXsdInteger = "http://www.w3.org/2001/XMLSchema#integer";
inline constexpr std::string_view kXsdDecimal = "http://www.w3.org/2001/XMLSchema#decimal";
inline constexpr std::string_view kXsdDouble = "http://www.w3.org/2001/XMLSchema#double";

inline constexpr std::string_view kI18nNamespace = "https://www.w3.org/ns/i18n#";

/// Returns the datatype as a Term holds it: empty for xsd:string.
constexpr std::string_view unless_xsd_string(std::string_view datatype) {
  return datatype == kXsdString ? std::string_view() : datatype;
}

/// Whether the datatype is in the XML Schema namespace and has one of these local names.
constexpr bool is_xsd_type(std::string_view datatype,
                           std::initializer_list<std::string_view> names) {
  return datatype.starts_with(kXsdNamespace) &&
         std::ranges::find(names, datatype.substr(kXsdNamespace.size())) != names.end();
}

/// xsd:decimal, or one of the integer types that are derived from it.
constexpr bool is_xsd_decimal_type(std::string_view datatype) {
  return is_xsd_type(datatype,
                     {"decimal", "integer", "long", "int", "short", "byte", "nonNegativeInteger",
                      "positiveInteger", "nonPositiveInteger", "negativeInteger", "unsignedLong",
                      "unsignedInt", "unsignedShort", "unsignedByte"});
}

}  // namespace rjl::rdf
