#include "core/rdf/iri_advice.h"

#include "core/rdf/iri.h"
#include "core/rdf/prefixes.h"

namespace rjl::rdf {
namespace {

/// Prefixes that people write, but that our writers do not choose.
constexpr Prefix kOtherUsualPrefixes[] = {
    {"dcmitype", "http://purl.org/dc/dcmitype/"},
    {"dcterms", "http://purl.org/dc/terms/"},
    {"dctype", "http://purl.org/dc/dcmitype/"},
    {"dqv", "http://www.w3.org/ns/dqv#"},
    {"geosparql", "http://www.opengis.net/ont/geosparql#"},
    {"gsp", "http://www.opengis.net/ont/geosparql#"},
    {"locn", "http://www.w3.org/ns/locn#"},
    {"obo", "http://purl.obolibrary.org/obo/"},
    {"pav", "http://purl.org/pav/"},
    {"qudt", "http://qudt.org/schema/qudt/"},
    {"ssn", "http://www.w3.org/ns/ssn/"},
    {"xs", "http://www.w3.org/2001/XMLSchema#"},
};

/// Whether a relative reference starts with what looks like a host or a mail address.
bool seems_to_lack_scheme(std::string_view reference) {
  const std::string_view first = reference.substr(0, reference.find_first_of("/?#"));
  if (first.starts_with('.') || !contains(first, '.')) return false;
  constexpr std::string_view kDomains[] = {".com", ".org", ".net", ".edu", ".gov", ".eu", ".io"};
  return first.starts_with("www.") || contains(first, '@') ||
         reference.substr(first.size()).starts_with('/') ||
         std::ranges::any_of(kDomains, [&](std::string_view end) { return first.ends_with(end); });
}

}  // namespace

const Prefix* find_usual_prefix(FunctionRef<bool(const Prefix&)> test) {
  for (const auto prefixes : {common_prefixes(), other_well_known_prefixes(),
                              std::span<const Prefix>(kOtherUsualPrefixes)}) {
    const auto found = std::ranges::find_if(prefixes, test);
    if (found != prefixes.end()) return &*found;
  }
  return nullptr;
}

bool is_real_scheme(std::string_view scheme) {
  constexpr std::string_view kSchemes[] = {"about",  "acct", "ark",  "blob", "cid",  "data", "did",
                                           "doi",    "file", "geo",  "info", "isbn", "issn", "jar",
                                           "mailto", "mid",  "news", "ni",   "pkg",  "sip",  "sms",
                                           "tag",    "tel",  "urn",  "uuid", "xmpp"};
  return std::ranges::any_of(
      kSchemes, [&](std::string_view real) { return equal_ignoring_case(real, scheme); });
}

FileIriCheck::FileIriCheck(const Options& options, std::string_view base, Reporter& reporter)
    : reporter_(reporter),
      is_checking_(options.is_checking),
      document_(options.hints_at_file_iris && !options.base && base.starts_with("file:")
                    ? before(base, '#')
                    : "") {}

bool FileIriCheck::would_hint(std::string_view written, std::string_view iri) const {
  if (document_.empty() || !iri.starts_with("file:")) return false;
  if (is_checking_ && before(iri, '#') == document_) return false;
  return !has_hinted_ || seems_to_lack_scheme(written);
}

void FileIriCheck::check(std::string_view written, std::string_view iri, Position position) {
  if (!would_hint(written, iri)) return;
  const bool lacks_scheme = seems_to_lack_scheme(written);
  has_hinted_ |= !lacks_scheme;
  // One hint stands for all references that need a base. It has the same cause on every worker.
  reporter_.hint_once_for(
      lacks_scheme ? written : "", Hint::file_iri,
      concat(quote(written), " is relative, so it becomes ", quote(iri), "; ",
             lacks_scheme ? "write its scheme, such as https://" : "declare a base in the file",
             ", or give --base"),
      position);
}

}  // namespace rjl::rdf
