// Compares our HTML scanner with an independent parser. Set TAG_SOUP_PAGES to try more pages.
#include <set>

#include "core/formats/html/scanner.h"
#include "core/json/parser.h"
#include "tests/support/files.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

namespace rjl::test {
namespace {

std::string listed(const std::multiset<std::string>& finds) {
  std::string list;
  for (const std::string& find : finds) list += find + '\n';
  return list;
}

/// The text is trimmed, since the scanner drops white space before a CDATA section.
std::string script_line(std::string_view id, std::string_view text) {
  return concat(id, "|", trim(text));
}

std::string found_by_scanner(std::string_view page, size_t piece_size) {
  html::Scanner scanner(html::Dialect::html, {}, kUsualLargeSize);
  for (size_t at = 0; at < page.size(); at += piece_size) scanner.feed(page.substr(at, piece_size));
  const html::Findings found = scanner.finish();
  std::multiset<std::string> finds;
  for (const html::Script& script : found.scripts) {
    std::string text;
    script.text.replay([&](std::string_view piece) { text += piece; });
    finds.insert(script_line(script.id, text));
  }
  if (found.base) finds.insert(script_line("base " + *found.base, {}));
  return listed(finds);
}

TEST(tag_soup, gives_what_html5lib_finds) {
  require({"/usr/bin/python3", "-c", "import html5lib"}, "python3-html5lib");
  const char* const count = getenv("TAG_SOUP_PAGES");
  const std::string lines =
      run({"/usr/bin/python3", source_path("tests/web/tag_soup.py"), count ? count : "2000"})
          .output();
  Reporter silent = Reporter::silent();
  size_t find_count = 0;
  std::string disagreements;
  for (const std::string_view line : split(lines, '\n')) {
    Arena arena;
    const json::Value sample = json::Parser({4}, silent).parse_document(line, arena);
    std::multiset<std::string> finds;
    for (const json::Value& find : sample.find("finds")->items())
      finds.insert(script_line(before(find.text(), '|'), after(find.text(), '|')));
    find_count += finds.size();
    const std::string_view page = sample.find("page")->text();
    const std::string found = found_by_scanner(page, page.size());
    CHECK_EQUAL(found, found_by_scanner(page, 1));
    if (found != listed(finds)) disagreements += concat(line, "\nbut found: ", quote(found), "\n");
  }
  CHECK_EQUAL("", disagreements);
  CHECK(find_count > 0);
}

}  // namespace
}  // namespace rjl::test
