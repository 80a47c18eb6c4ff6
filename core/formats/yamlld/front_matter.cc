#include "core/formats/yamlld/front_matter.h"

#include "core/base/utf8.h"

namespace rjl::yaml {
namespace {

/// Whether the first line holds only the marker, and perhaps spaces after it.
bool starts_with_line(std::string_view text, std::string_view marker) {
  return text.starts_with(marker) &&
         trim(text.substr(0, text.find_first_of("\r\n"))).size() == marker.size();
}

}  // namespace

bool starts_front_matter(std::string_view markdown) {
  if (markdown.starts_with(utf8::kByteOrderMark))
    markdown.remove_prefix(utf8::kByteOrderMark.size());
  return starts_with_line(
      markdown.substr(std::min(markdown.find_first_not_of("\r\n"), markdown.size())), "---");
}

OptionalText front_matter_of(std::string_view markdown) {
  if (!starts_front_matter(markdown)) return {};
  size_t at = markdown.find('-');
  while ((at = markdown.find_first_of("\r\n", at)) != std::string_view::npos) {
    const std::string_view rest = markdown.substr(++at);
    if (starts_with_line(rest, "---") || starts_with_line(rest, "..."))
      return markdown.substr(0, at);
  }
  return {};
}

}  // namespace rjl::yaml
