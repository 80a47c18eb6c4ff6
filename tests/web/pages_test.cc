// Pages as they are found on the web.
#include "tests/support/pages.h"

#include "core/formats/html/html.h"
#include "tests/support/loading.h"
#include "tests/support/process.h"

namespace rjl::test {
namespace {

using std::string_literals::operator""s;

const std::string kHidden = script_of(R"({"@id": "urn:no", "urn:p": 1})");

std::string saying(std::string_view text) {
  return concat(R"({"http://e.test/p": ")", text, "\"}");
}

/// The page must give the one statement `[] e:p "text"`, read whole and a byte at a time.
void check_page_says(std::string_view text, const std::string& page, const char* base = kBase) {
  for (const size_t piece_size : {SIZE_MAX, size_t{1}}) {
    CHECK_DATASET(statements(concat("[] e:p \"", text, "\" .")),
                  read("jsonld-html", page, {"", base, piece_size}).clean());
  }
}

TEST(pages, nothing_around_a_script_costs_it) {
  for (const std::string& before : {
           "<table><tr><svg><desc><![CDATA[Icon]]>\n</desc></svg><td>x</table>"s,
           "<table><math><td><mi><select></table>"s,
           "<p>\0\0<a \0=\0>\xff\xfe\xc3"s,
           "<meta charset=no-such><meta charset=''><meta charset=unicode><meta charset=cp037>"s,
           "<meta charset=shift_jis><p>\x81\x20\xff"s,
           "<meta charset=iso-2022-jp><p>\x1b$B<a\x1b(B"s,
           "<svg><style/><title/></svg>"s,
           "<div><svg><path></div><style>a::after { content: '<!--' }</style>"s,
           "<a><svg><use></a><script>if (a<b) c = '</div>'</script>"s,
           "<template><div><svg></template>"s,
           repeated("<div><svg><g>", 5000),
           concat("<script>", repeated("a<b-->'", 20'000), "</script>"),
           concat("<img src='", repeated("data>", 20'000), "'>"),
       })
    check_page_says("v", before + script_of(saying("v")) + "<p title='");
}

TEST(pages, text_that_only_looks_like_a_script_is_not_read) {
  for (const char* around :
       {"<!--|-->", "<title>|</title>", "<textarea>|</textarea>", "<a title='|'>",
        "<script><!--|--></script>", "<template><template></template>|</template>",
        "<svg><![CDATA[|]]></svg>", "<svg><desc><style>|</style></desc></svg>",
        "<math><font size=1><xmp>|</xmp>"}) {
    check_page_says("v", concat(before(around, '|'), kHidden, after(around, '|'),
                                script_of(saying("v")), "<plaintext>", kHidden));
  }
}

TEST(pages, the_type_may_be_spelled_in_many_ways) {
  for (const char* type : {"TYPE=application/ld+json", "type=' Application/LD+JSON '",
                           "type='application/ld&#x2B;json'", "type='application/ld&plus;json;'",
                           "a a\ntype\n=\n\"application/ld+json; charset=utf-8\" type=x"})
    check_page_says("v", concat("<script ", type, ">", saying("v"), "</script\n>"));
}

TEST(pages, a_charset_means_what_it_does_to_a_browser) {
  struct Text {
    const char* label;
    const char* bytes;
    const char* meaning;
  };
  for (const auto& [label, bytes, meaning] : std::initializer_list<Text>{
           {"x-x-big5", "\xc6\xa1\xa1\x45\xa3\xe1\x88\x62\xb3\x5c", "①‧€Ê̄許"},
           {"cseucpkdfmtjapanese", "\xad\xa1\xa1\xc1\xf9\xa1\x8f\xb0\xa1", "①～纊丂"},
           {"iso-2022-jp", "\x1b$B-!!A\x1b(I1\x1b(B", "①～ｱ"},
           {"ms932", "\x87\x40\x81\x60\x83\x5c", "①～ソ"},
           {"gb2312", "\x80\x81\x30\x86\x38", "€À"},
           {"iso-ir-149", "\x81\x41", "갂"},
           {"koi8-ru", "\xae\xa4", "ўє"},
           {"x-mac-ukrainian", "\xff", "€"},
           {"x-cp1258", "a\xec", "a\u0301"},
           {"x-cp1255", "\xe1\xcc\xca", "\u05d1\u05bc\u05ba"},
           {"iso88599", "\x80", "€"},
           {"sun_eu_greek", "\xe1", "α"}}) {
    const std::string meta = concat("<meta charset=", label, ">");
    check_page_says(meaning, meta + script_of(saying(bytes)));
    check_page_says(meaning, script_of(saying(bytes)) + meta);
  }
  CHECK_CONTAINS(read("jsonld-html", "<meta charset=hz-gb-2312>" + kHidden).failure(),
                 "is unknown");
}

/// Records with characters, references and line ends wherever a piece of a script may end.
std::string many_records(std::string_view text) {
  return concat("[", repeated(saying(text) + ",\r\n", 9'000), saying(text), "]");
}

TEST(pages, a_large_script_is_read_as_a_small_one_is) {
  const auto check_gives = [](std::string_view text, const std::string& page, const Reading& how) {
    const Result result = read("jsonld-html", page, how);
    CHECK_EQUAL(9'001, count_lines(result.text));
    for (const std::string_view line : split(trim(result.text), '\n'))
      CHECK_EQUAL(concat(text, "\" ."), after(line, '"'));
  };
  check_gives("東京", script_of(many_records("東京")), {});
  check_gives("東京", script_of(many_records("\x93\x8c\x8b\x9e")) + "<meta charset=sjis>", {});
  check_gives("é&é", script_of(many_records("&eacute;&amp;&#233;")), {"", "file:///a.xhtml"});
  check_gives("東\\n", script_of(many_records("東\r\n") + ";"), {"lenient"});
}

TEST(pages, a_fault_late_in_a_large_script_has_its_place_and_costs_only_that_script) {
  const std::string page =
      concat(script_of(concat("{\"@graph\": [", many_records("a"), ", {\"a\" 1}]}")),
             script_of(saying("v")));
  CHECK_CONTAINS(read("jsonld-html", page).failure(), "line 9001, column 33");
  const Result lenient = read("jsonld-html", page, {"lenient"});
  CHECK_CONTAINS(lenient.warnings, "script skipped");
  CHECK_DATASET(statements("[] e:p \"v\" ."), lenient.text);
}

TEST(pages, large_scripts_are_joined_for_reshaping) {
  const std::string script = script_of(many_records("a"));
  const std::string expanded =
      run_tool({"expand", "--input=jsonld-html", "--extract-all-scripts", "-"}, script + script)
          .output();
  CHECK_EQUAL(18'002, count_lines(read("jsonld", expanded).clean()));
}

TEST(pages, the_charset_may_be_declared_anywhere) {
  const std::string latin = script_of(saying("\xe9\x80\x9d"));
  for (const std::string& page :
       {"<meta charset=latin1>" + latin, latin + std::string(5000, ' ') + "<meta charset=latin1>",
        "<meta charset=nonsense><meta charset=latin1><meta charset=utf-8>" + latin,
        "<meta http-equiv=Content-Type content='text/html charset = \"us-ascii\"'>" + latin,
        "<?xml version='1.0' encoding='ISO-8859-1'?><p>" + latin})
    check_page_says("é€\\u009D", page);
  check_page_says("é", "\xef\xbb\xbf<meta charset=latin1>" + script_of(saying("é")));
  check_page_says("é", "<meta charset=utf-16>" + script_of(saying("é")));
  std::string wide = "\xff\xfe\x00\xd8"s;  // Half a character, outside the script
  for (const char c : latin) wide += c == '\x80' || c == '\x9d' ? ""s : std::string{c, '\0'};
  check_page_says("é", wide);
}

TEST(pages, the_server_names_the_charset_and_the_dialect) {
  Web web;
  const std::string page = "<meta charset=utf-8>" + script_of(saying("\xe9&amp;"));
  for (const auto& [type, text] :
       {std::pair("text/html", "é&amp;"), {"application/xhtml+xml", "é&"}}) {
    web.server.serve("/p", {200, concat("Content-Type: ", type, "; charset=latin1\r\n"), page});
    CHECK_CONTAINS(run_tool({"expand", web.server.url("/p")}).output(), concat('"', text, '"'));
  }
}

TEST(pages, bytes_that_are_not_in_the_charset_are_named_where_they_stand) {
  const std::string error =
      read("jsonld-html", "<meta charset=shift_jis>\n\x95\x5c" + script_of("[\"\x81 \"]"))
          .failure();
  CHECK_CONTAINS(error, "not cp932");
  CHECK_CONTAINS(error, "line 2, column 39");
}

TEST(pages, xhtml_is_read_as_xml) {
  const std::string page =
      concat("<?xml version='1.0'?><!DOCTYPE html [<!ENTITY a '>", kHidden, "'>]><?x >", kHidden,
             "?><html><title/><script src='a.js'/><h:script type='application/ld+json'>\n<![CDATA[",
             R"({"http://e.test/p": "</script>&amp;]]>&amp;<!-- -->&#233;"}</h:script></html>)");
  check_page_says("</script>&amp;&é", page);
  check_page_says("</script>&amp;&é", page.substr(page.find("<html")), "file:///p.xhtml");
}

TEST(pages, an_xml_declaration_does_not_make_xhtml_of_html) {
  const std::string page = "<?xml version='1.0'?><html>" + script_of(saying("&quot;"));
  check_page_says("&quot;", page + "<br></html>");
  check_page_says("&quot;", page + "</html>", "file:///p.html");
}

TEST(pages, only_the_first_base_of_html_counts) {
  CHECK_DATASET(statements("<http://e.test/?a&b&copy=1> e:p 1 ."),
                read("jsonld-html",
                     concat(script_of(R"({"@id": "", "http://e.test/p": 1})"),
                            "<svg><base href=/svg></svg><template><base href=/t></template><base>"
                            "<base href='//e.test/?a&amp;b&copy=1'><base href=/late>"),
                     {"", "http://other.test/"})
                    .clean());
}

TEST(pages, rapper_goes_on_to_the_next_script_when_asked) {
  const std::string page = script_of("") + script_of(R"({"@id": 1})") + script_of(saying("v"));
  const Words words{"-q", "-i", "jsonld-html", "-", kBase};
  const Run stopped = run_rapper(words, page);
  CHECK_EQUAL("", stopped.out);
  CHECK_CONTAINS(stopped.err, "jsonldLenient");
  const Run went_on = run_rapper(Words{"-e"} + words, page);
  CHECK_DATASET(statements("[] e:p \"v\" ."), went_on.out);
  CHECK_CONTAINS(read("jsonld-html", page).failure(), "invalid @id value");
}

TEST(pages, are_told_from_other_markup) {
  for (const char* start : {"<!DOCTYPE html>", "\n<HTML lang=en>", "<!-- a > b --> <head>",
                            "<?xml version='1.0'?><!doctype html PUBLIC", "<script>"})
    CPPUNIT_ASSERT_MESSAGE(start, formats::looks_like_page({start, {}, {}}));
  for (const char* start : {"", "<", "<?xml version='1.0'?><rdf:RDF>", "<!DOCTYPE rdf:RDF [",
                            "<http://e.test/html> a <p> .", "<a> <b> <c> .", "{\"a\": \"<html>\"}"})
    CPPUNIT_ASSERT_MESSAGE(start, !formats::looks_like_page({start, {}, {}}));
}

}  // namespace
}  // namespace rjl::test
