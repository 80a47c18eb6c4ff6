#include "plugin/raptor/factories.h"

#include "core/base/text.h"

namespace rjl::plugin {
namespace {

/// A row of the table as Raptor wants it: each list ends with a null.
struct Lists {
  const char* names[2];
  raptor_type_q read_types[3];
  raptor_type_q written_types[2];
  std::vector<const char*> uris;
  /// A second media type is an alias too, since librdf needs a name for each type.
  const char* parser_names[3];
};

const Lists& lists_for(const formats::Syntax& wanted) {
  // Qualities are in tenths. `guess` lists the types of all parsers in its Accept header, and ends
  // with `*/*;q=0.1`. Our types get the same quality, so that they do not change what a server
  // answers.
  constexpr unsigned char kLeastQuality = 1;
  constexpr unsigned char kFullQuality = 10;
  static const auto& kLists = *new std::vector<Lists>([] {
    std::vector<Lists> all;
    for (const formats::Syntax& row : formats::table()) {
      const std::string_view type = row.media_type;
      Lists& lists = all.emplace_back(Lists{{row.name.data()},
                                            {{type.data(), type.size(), kLeastQuality}},
                                            {{type.data(), type.size(), kFullQuality}},
                                            {},
                                            {row.name.data(), row.second_media_type.data()}});
      if (const std::string_view second = row.second_media_type; !second.empty())
        lists.read_types[1] = {second.data(), second.size(), kLeastQuality};
      for (const std::string_view uri : row.uris) lists.uris.push_back(uri.data());
      lists.uris.push_back(nullptr);
    }
    return all;
  }());
  return kLists[&wanted - formats::table().data()];
}

}  // namespace

std::vector<const formats::Syntax*> offered_for(formats::Use use) {
  std::vector<const formats::Syntax*> offered;
  for (const formats::Syntax& row : formats::table()) {
    if (row.is_offered_to_raptor(use)) offered.push_back(&row);
  }
  return offered;
}

void describe(const formats::Syntax& syntax, formats::Use use,
              raptor_syntax_description& description) {
  const Lists& lists = lists_for(syntax);
  const bool is_parser = use == formats::Use::reading_statements;
  description.names = is_parser ? lists.parser_names : lists.names;
  description.label = (is_parser ? syntax.label : syntax.writer_label).data();
  if (!syntax.media_type.empty())
    description.mime_types = is_parser ? lists.read_types : lists.written_types;
  description.uri_strings = syntax.uris.empty() ? nullptr : lists.uris.data();
  raptor_syntax_description_validate(&description);
}

std::string accept_header_of(const formats::Syntax& syntax) {
  std::string header = syntax.media_type.empty() ? "" : concat(syntax.media_type, ", ");
  for (const std::string_view item : split(syntax.accept, ',')) {
    if (!item.empty() && before(trim(item), ';') != syntax.media_type)
      header += concat(trim(item), ", ");
  }
  return header + "*/*;q=0.1";
}

}  // namespace rjl::plugin
