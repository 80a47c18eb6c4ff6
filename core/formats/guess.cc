#include "core/formats/guess.h"

#include "core/base/text.h"

namespace rjl::formats {
namespace {

using MarkList = std::vector<std::string_view> Marks::*;

bool is_recognised(const Syntax& syntax, const Sample& sample) {
  return syntax.recognises && syntax.recognises(sample);
}

bool takes_contexts(const Syntax& syntax) { return syntax.reading_stages.has(Stage::expanding); }

/// Of two syntaxes that share a mark, whether the earlier in the table keeps it.
bool prevails(const Syntax& earlier, const Sample& sample) {
  return (sample.has_context && takes_contexts(earlier)) || is_recognised(earlier, sample);
}

/// The syntax with the longest mark that the sample's name or media type ends with, or null.
const Syntax* marked(const Sample& sample, Use use, Marks Syntax::*marks, MarkList list) {
  const std::string_view text = list == &Marks::endings ? sample.name : sample.media_type;
  const Syntax* best = nullptr;
  size_t longest = 0;
  for (const Syntax& syntax : table()) {
    if (syntax.name == sample.ignored_syntax) continue;
    for (const std::string_view mark : (syntax.*marks).*list) {
      if (!syntax.serves(use) || !text.ends_with(mark) || mark.size() < longest) continue;
      if (mark.size() == longest && prevails(*best, sample)) continue;
      best = &syntax;
      longest = mark.size();
    }
  }
  return best;
}

/// The media type takes precedence over the ending, unless the content agrees with the ending.
const Syntax* marked_as_own(const Sample& sample, Use use) {
  const Syntax* by_ending = marked(sample, use, &Syntax::own_marks, &Marks::endings);
  const Syntax* by_type = marked(sample, use, &Syntax::own_marks, &Marks::media_types);
  if (!by_type && by_ending) {
    by_type = marked(sample, use, &Syntax::common_marks, &Marks::media_types);
    // Any ending, such as .aref.json, says more than the media type of plain JSON.
    if (by_type == &default_syntax()) return by_ending;
  }
  if (!by_type || !by_ending || by_type == by_ending) return by_type ? by_type : by_ending;
  return is_recognised(*by_ending, sample) && !is_recognised(*by_type, sample) ? by_ending
                                                                               : by_type;
}

const Syntax* marked_as_common(const Sample& sample, Use use) {
  const Syntax* by_type = marked(sample, use, &Syntax::common_marks, &Marks::media_types);
  return by_type || !sample.has_vague_type()
             ? by_type
             : marked(sample, use, &Syntax::common_marks, &Marks::endings);
}

bool starts_as_yaml_mapping(std::string_view text) {
  const std::string_view key = before(before(text, '\n'), ' ');
  return text.starts_with("---") || (key.ends_with(':') && key.size() > 1);
}

const Syntax* recognised(const Sample& sample, Use use, FunctionRef<bool(const Syntax&)> may_take) {
  for (const Syntax& syntax : table()) {
    if (sample.has_context && syntax.reading_stages.has(Stage::reading_aref)) continue;
    if (syntax.serves(use) && may_take(syntax) && is_recognised(syntax, sample)) return &syntax;
  }
  const Syntax* yaml =
      sample.has_context && starts_as_yaml_mapping(sample.text) ? find("yamlld", use) : nullptr;
  return yaml && may_take(*yaml) ? yaml : nullptr;
}

/// Whether a web page is probably what a server sent in place of the RDF/XML that its name
/// promises. Only XHTML with JSON-LD in it has a reason to be named .xml.
bool is_error_page(const Sample& sample, const Syntax& by_content, const Syntax& by_mark) {
  if (by_content.name != "jsonld-html" || by_mark.name != "rdfxml") return false;
  const bool may_have_script =
      sample.opening.size() >= Sample::kSize || contains(lower_case(sample.opening), "ld+json");
  return !may_have_script || sample.name.ends_with(".owl") || sample.name.ends_with(".rdfs");
}

}  // namespace

const Syntax* guess(const Sample& sample, Use use, FunctionRef<bool(const Syntax&)> may_take) {
  if (const Syntax* own = marked_as_own(sample, use)) return own;
  const Syntax* common = marked_as_common(sample, use);
  if (common && !may_take(*common)) common = nullptr;
  if (common && is_recognised(*common, sample)) return common;
  const Syntax* by_content = recognised(sample, use, may_take);
  return by_content && !(common && is_error_page(sample, *by_content, *common)) ? by_content
                                                                                : common;
}

const Syntax* guess(const Sample& sample, Use use) {
  return guess(sample, use, [](const Syntax&) { return true; });
}

bool has_common_ending(const Sample& sample, const Syntax& syntax) {
  return std::ranges::any_of(syntax.common_marks.endings, [&](std::string_view ending) {
    return sample.name.ends_with(ending);
  });
}

const Syntax* named_by(const Sample& sample, Use use) {
  const Syntax* own = marked_as_own(sample, use);
  return own ? own : marked_as_common(sample, use);
}

}  // namespace rjl::formats
