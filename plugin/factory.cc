#include "plugin/factory.h"

namespace rjl::plugin {
namespace {

/// A row of the table as Raptor wants it: each list ends with a null.
struct Lists {
  const char* names[2];
  raptor_type_q media_types[2];
  std::vector<const char*> uris;
};

const Lists& lists_for(const syntax::Syntax& wanted) {
  constexpr unsigned char kFullQuality = 10;
  static const auto& kLists = *new std::vector<Lists>([] {
    std::vector<Lists> all;
    for (const syntax::Syntax& row : syntax::table()) {
      Lists& lists = all.emplace_back(Lists{
          {row.name.data()}, {{row.media_type.data(), row.media_type.size(), kFullQuality}}, {}});
      for (const std::string_view uri : row.uris) lists.uris.push_back(uri.data());
      lists.uris.push_back(nullptr);
    }
    return all;
  }());
  return kLists[&wanted - syntax::table().data()];
}

}  // namespace

std::vector<const syntax::Syntax*> offered_for(syntax::Use use) {
  std::vector<const syntax::Syntax*> offered;
  for (const syntax::Syntax& row : syntax::table()) {
    if (row.is_offered_to_raptor && row.serves(use)) offered.push_back(&row);
  }
  return offered;
}

void describe(const syntax::Syntax& syntax, syntax::Use use,
              raptor_syntax_description& description) {
  const Lists& lists = lists_for(syntax);
  description.names = lists.names;
  description.label =
      (use == syntax::Use::reading_statements ? syntax.label : syntax.writer_label).data();
  description.mime_types = syntax.media_type.empty() ? nullptr : lists.media_types;
  description.uri_strings = syntax.uris.empty() ? nullptr : lists.uris.data();
  raptor_syntax_description_validate(&description);
}

}  // namespace rjl::plugin
