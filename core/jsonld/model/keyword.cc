#include "core/jsonld/model/keyword.h"

#include <array>

namespace rjl::jsonld {
namespace {

/// In the order of the enum.
constexpr std::array<std::string_view, kKeywordCount> kNames = {
    "",         "@base",   "@container", "@context",     "@direction", "@graph",
    "@id",      "@import", "@included",  "@index",       "@json",      "@language",
    "@list",    "@nest",   "@none",      "@prefix",      "@propagate", "@protected",
    "@reverse", "@set",    "@type",      "@value",       "@version",   "@vocab",
    "@default", "@embed",  "@explicit",  "@omitDefault", "@requireAll"};

}  // namespace

std::string_view name_of(Keyword keyword) { return kNames[static_cast<size_t>(keyword)]; }

Keyword keyword_named(std::string_view text) {
  if (!text.starts_with('@')) return Keyword::absent;
  const auto* const found = std::ranges::find(kNames, text);
  return found == kNames.end() ? Keyword::absent : static_cast<Keyword>(found - kNames.begin());
}

}  // namespace rjl::jsonld
