#include "core/syntax/guess.h"

namespace rjl::syntax {
namespace {

using MarkList = std::vector<std::string_view> Marks::*;

/// The syntax with the longest of those marks that `text` ends with.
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

}  // namespace

const Syntax* guess(const Sample& sample) {
  for (const MarkList list : {&Marks::endings, &Marks::media_types}) {
    if (const Syntax* syntax = marked(sample, Use::reading_statements, &Syntax::own_marks, list))
      return syntax->is_offered_to_raptor ? syntax : nullptr;
  }
  for (const Syntax& syntax : table()) {
    // One without a media type leaves its input to a parser of Raptor's.
    if (!syntax.media_type.empty() && syntax.recognises && syntax.recognises(sample))
      return &syntax;
  }
  return nullptr;
}

const Syntax* named_by(const Sample& sample, Use use) {
  if (const Syntax* syntax = marked(sample, use, &Syntax::own_marks, &Marks::media_types))
    return syntax;
  // Plain JSON says less than an ending such as .aref.json does.
  const Syntax* by_type = marked(sample, use, &Syntax::common_marks, &Marks::media_types);
  if (by_type && by_type != &default_syntax()) return by_type;
  if (const Syntax* syntax = marked(sample, use, &Syntax::own_marks, &Marks::endings))
    return syntax;
  return sample.media_type.empty() ? marked(sample, use, &Syntax::common_marks, &Marks::endings)
                                   : by_type;
}

}  // namespace rjl::syntax
