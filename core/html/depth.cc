#include "core/html/depth.h"

#include <map>
#include <string>

#include "core/base/error.h"
#include "core/base/text.h"

namespace rjl::html {
namespace {

/// The count is an estimate, and real pages leave many tags open.
constexpr size_t kTolerance = 4;

/// Elements that are void, or that the next of their kind closes.
constexpr std::string_view kNeverNested =
    " a area base br col colgroup dd dt embed hr img input li link meta option optgroup p param "
    "source tbody td tfoot th thead tr track wbr ";
/// Foreign elements may close themselves, but these HTML ones stay open after `/>`.
constexpr std::string_view kCommonContainers = " b div em font i section span strong table ul ";

/// What follows the end tag of an element whose content is not markup.
std::string_view after_raw_text(std::string_view text, std::string_view name) {
  for (size_t at; (at = text.find("</")) != std::string_view::npos;) {
    text.remove_prefix(at + 2);
    if (equal_ignoring_case(text.substr(0, name.size()), name)) return text;
  }
  return {};
}

}  // namespace

void check_html_depth(std::string_view page, size_t max_depth) {
  std::map<std::string, size_t> open_by_name;
  size_t depth = 0;
  for (std::string_view rest = after(page, '<'); !rest.empty(); rest = after(rest, '<')) {
    const bool is_end_tag = rest.starts_with('/');
    rest.remove_prefix(is_end_tag);
    const std::string name =
        lower_case({rest.begin(), std::find_if_not(rest.begin(), rest.end(), is_alphanumeric)});
    const std::string word = concat(" ", name, " ");
    if (name.empty() || contains(kNeverNested, word)) continue;
    if (is_end_tag) {
      if (size_t& open = open_by_name[name]; open > 0) {
        --open;
        --depth;
      }
    } else if (name == "script" || name == "style") {
      rest = after_raw_text(rest, name);
    } else if (!before(before(rest, '<'), '>').ends_with('/') ||
               contains(kCommonContainers, word)) {
      ++open_by_name[name];
      if (++depth / kTolerance <= max_depth) continue;
      throw limit_error("the nesting depth of the HTML", max_depth, "maxDepth",
                        position_after(kStartOfText, page.substr(0, page.size() - rest.size())));
    }
  }
}

}  // namespace rjl::html
