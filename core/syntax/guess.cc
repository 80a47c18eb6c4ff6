#include "core/syntax/guess.h"

#include "core/base/text.h"

namespace rjl::syntax {
namespace {

using MarkList = std::vector<std::string_view> Marks::*;

/// The syntax with the longest mark that the sample's name or media type ends with, or null.
const Syntax* marked(const Sample& sample, Use use, Marks Syntax::*marks, MarkList list) {
  const std::string_view text = list == &Marks::endings ? sample.name : sample.media_type;
  const Syntax* best = nullptr;
  size_t longest = 0;
  for (const Syntax& syntax : table()) {
    for (const std::string_view mark : (syntax.*marks).*list) {
      if (!syntax.serves(use) || !text.ends_with(mark) || mark.size() < longest) continue;
      if (mark.size() == longest && best->recognises && best->recognises(sample)) continue;
      best = &syntax;
      longest = mark.size();
    }
  }
  return best;
}

/// Turtle may start with [ and TriG with {, but only JSON goes on with a quoted key.
bool starts_as_only_json_does(std::string_view text) {
  while (text.starts_with('[')) text = trim(text.substr(1));
  if (!text.starts_with('{')) return false;
  text = trim(text.substr(1));
  return text.starts_with('"') || text.starts_with('\'');
}

/// Whether this is jsonld-html: the only parser that we offer Raptor without a media type.
bool is_for_pages(const Syntax& syntax) { return syntax.media_type.empty(); }

bool has_common_ending(const Sample& sample, const Syntax& syntax) {
  return std::ranges::any_of(syntax.common_marks.endings, [&](std::string_view ending) {
    return sample.name.ends_with(ending);
  });
}

/// Whether our syntax may override Raptor's pick. Raptor picks a parser on weak evidence too, such
/// as a word in the URL or `> <` anywhere in the text. Even such a pick stands, unless that parser
/// is sure to fail.
bool may_take(const Syntax& syntax, const Sample& sample, const RaptorsPick& pick) {
  using enum RaptorsPick::Reads;
  if (pick.reads == nothing || pick.reads == json) return true;
  if (!is_for_pages(syntax)) return !pick.claims_ending && starts_as_only_json_does(sample.text);
  // Turtle may start with <html>, but no IRI holds a space.
  const bool starts_with_no_iri = contains(before(sample.text, '>'), ' ');
  return pick.reads != markup && (has_common_ending(sample, syntax) || starts_with_no_iri);
}

const Syntax* recognised(const Sample& sample, const RaptorsPick& pick) {
  for (const Syntax& syntax : table()) {
    if (syntax.is_offered_to_raptor(Use::reading_statements) && syntax.recognises &&
        syntax.recognises(sample) && may_take(syntax, sample, pick))
      return &syntax;
  }
  return nullptr;
}

}  // namespace

const Syntax* guess(const Sample& sample, const RaptorsPick& pick) {
  if (pick.claims_media_type) return nullptr;
  for (const MarkList list : {&Marks::endings, &Marks::media_types}) {
    if (const Syntax* syntax = marked(sample, Use::reading_statements, &Syntax::own_marks, list))
      return syntax->is_offered_to_raptor(Use::reading_statements) ? syntax : nullptr;
  }
  if (const Syntax* syntax = recognised(sample, pick)) return syntax;
  if (pick.reads != RaptorsPick::Reads::nothing) return nullptr;
  const Syntax* named =
      marked(sample, Use::reading_statements, &Syntax::common_marks, &Marks::endings);
  return named && is_for_pages(*named) ? named : nullptr;
}

const Syntax* named_by(const Sample& sample, Use use) {
  if (const Syntax* syntax = marked(sample, use, &Syntax::own_marks, &Marks::media_types))
    return syntax;
  // An ending such as .aref.json is more specific than the media type of plain JSON.
  const Syntax* by_type = marked(sample, use, &Syntax::common_marks, &Marks::media_types);
  if (by_type && by_type != &default_syntax()) return by_type;
  if (const Syntax* syntax = marked(sample, use, &Syntax::own_marks, &Marks::endings))
    return syntax;
  return sample.media_type.empty() ? marked(sample, use, &Syntax::common_marks, &Marks::endings)
                                   : by_type;
}

}  // namespace rjl::syntax
