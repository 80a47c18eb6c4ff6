// https://www.w3.org/TR/json-ld11-api/#process-html
#include "core/html/page.h"

#include <gumbo.h>

#include "core/base/arena_vector.h"
#include "core/base/text_decoder.h"
#include "core/html/depth.h"
#include "core/json/parser.h"
#include "core/load/response.h"
#include "core/rdf/iri.h"

namespace rjl::html {
namespace {

constexpr std::string_view kScriptType = "application/ld+json";

/// The tree lies in `arena`, which spares us gumbo's recursive destructor.
const GumboNode& parse_html(std::string_view text, Arena& arena) {
  GumboOptions options = kGumboDefaultOptions;
  options.userdata = &arena;
  options.allocator = [](void* home, size_t size) {
    return static_cast<Arena*>(home)->allocate(size);
  };
  options.deallocator = [](void*, void*) {};
  options.max_errors = 0;
  return *gumbo_parse_with_options(&options, text.data(), text.size())->root;
}

template <class Visit>
void for_each_element(const GumboNode& root, Visit visit) {
  for (std::vector<const GumboNode*> pending{&root}; !pending.empty();) {
    const GumboNode& node = *pending.back();
    pending.pop_back();
    if (node.type != GUMBO_NODE_ELEMENT) continue;
    visit(node.v.element);
    const GumboVector& children = node.v.element.children;
    for (unsigned i = children.length; i-- > 0;)
      pending.push_back(static_cast<const GumboNode*>(children.data[i]));
  }
}

OptionalText attribute(const GumboElement& element, const char* name) {
  const GumboAttribute* found = gumbo_get_attribute(&element.attributes, name);
  return found ? trim(found->value) : OptionalText();
}

/// As it was written, since gumbo would replace bytes that are not UTF-8 without a word.
std::string_view source_of_script(const GumboElement& script, std::string_view page) {
  const size_t start = script.start_pos.offset + script.original_tag.length;
  const size_t end = script.original_end_tag.length ? script.end_pos.offset : page.size();
  return start <= end && end <= page.size() ? page.substr(start, end - start) : std::string_view();
}

std::string charset_in(const GumboElement& meta) {
  if (const OptionalText charset = attribute(meta, "charset")) return std::string(*charset);
  if (!equal_ignoring_case(*attribute(meta, "http-equiv"), "content-type")) return {};
  return load::parse_media_type(*attribute(meta, "content")).parameter("charset");
}

std::string charset_in_xml_declaration(std::string_view page) {
  const std::string_view declaration = before(page, '>');
  const size_t at = declaration.find("encoding");
  if (!declaration.starts_with("<?xml") || at == std::string_view::npos) return {};
  const std::string_view value = trim(after(declaration.substr(at), '='));
  return value.empty() ? std::string() : std::string(before(value.substr(1), value[0]));
}

/// The encoding that browsers use for a label: https://encoding.spec.whatwg.org/#names-and-labels
std::string encoding_for(std::string_view label) {
  constexpr std::pair<std::string_view, std::string_view> kWider[] = {
      {"iso-8859-1", "windows-1252"},
      {"latin1", "windows-1252"},
      {"us-ascii", "windows-1252"},
      {"ascii", "windows-1252"},
      {"iso-8859-9", "windows-1254"},
      {"shift_jis", "cp932"},
      {"x-sjis", "cp932"},
      {"gb2312", "gb18030"},
      {"gbk", "gb18030"},
      {"euc-kr", "cp949"},
      {"ks_c_5601-1987", "cp949"},
      {"iso-8859-8-i", "iso-8859-8"}};
  std::string name = lower_case(label);
  // Bytes that can be read as a declaration are not UTF-16, whatever it says.
  if (name.empty() || name == "utf8" || name.starts_with("utf-16")) return "utf-8";
  for (const auto& [narrow, wide] : kWider) {
    if (name == narrow) return std::string(wide);
  }
  // iconv takes what follows a slash as leave to drop characters.
  return std::string(before(name, '/'));
}

}  // namespace

Page::Page(std::string bytes, std::string_view charset, size_t max_depth) : max_depth_(max_depth) {
  const bool is_settled = marks_its_encoding(bytes) || !charset.empty();
  const std::string text = decode_text(std::move(bytes), encoding_for(charset));
  if (trim(text).empty())
    throw Error(ErrorCode::loading_document_failed, "the input is empty; expected an HTML page",
                kStartOfText);
  scan(text);
  const std::string declared = encoding_for(
      declared_charset_.empty() ? charset_in_xml_declaration(text) : declared_charset_);
  if (!is_settled && declared != "utf-8") scan(decode_text(text, declared));
}

void Page::scan(std::string_view text) {
  check_html_depth(text, max_depth_);
  scripts_.clear();
  base_.reset();
  Arena arena;
  size_t counted = 0;
  Position position = kStartOfText;
  for_each_element(parse_html(text, arena), [&](const GumboElement& element) {
    if (element.tag == GUMBO_TAG_BASE && !base_ && attribute(element, "href"))
      base_ = *attribute(element, "href");
    if (element.tag == GUMBO_TAG_META && declared_charset_.empty())
      declared_charset_ = charset_in(element);
    if (element.tag != GUMBO_TAG_SCRIPT) return;
    const load::HeaderItem type = load::parse_media_type(*attribute(element, "type"));
    if (type.value != kScriptType) return;
    const std::string_view source = source_of_script(element, text);
    if (const size_t offset = source.data() ? source.data() - text.data() : 0; offset >= counted) {
      position = position_after(position, text.substr(counted, offset - counted));
      counted = offset;
    }
    scripts_.push_back({std::string(*attribute(element, "id")), type.parameter("profile"),
                        std::string(source), position});
  });
}

// 1
void Page::rebase(load::Origin& origin) const {
  if (!base_) return;
  origin.url = rdf::resolve_iri(*base_, origin.url);
  origin.base = rdf::resolve_iri(*base_, origin.base);
}

// 2 to 4
const Page::Script& Page::choose_script(const Choice& choice) const {
  const std::string fragment = rdf::percent_decode(after(choice.url, '#'));
  for (const Script& script : scripts_) {
    if (fragment.empty() ? !choice.profile.empty() && contains(script.profile, choice.profile)
                         : script.id == fragment)
      return script;
  }
  if (fragment.empty() && !scripts_.empty()) return scripts_[0];
  throw Error(ErrorCode::loading_document_failed,
              concat("this HTML page has no script of type ", kScriptType,
                     fragment.empty() ? "; it may be a server's error page"
                                      : concat(" with the id ", quote(fragment))));
}

// https://www.w3.org/TR/json-ld11-api/#extract-script-content
json::Value Page::read_script(const Script& script, Reporter& reporter, Arena& arena) const {
  if (trim(script.text).starts_with("<!")) {
    throw Error(ErrorCode::invalid_script_element,
                "the script is wrapped in an HTML comment or CDATA section; it must be plain JSON",
                script.position);
  }
  json::Parser parser({.max_depth = max_depth_,
                       .error_code = ErrorCode::invalid_script_element,
                       .several_documents_advice = "put them in one array, or in a script each"},
                      reporter);
  return parser.parse_document(arena.copy(script.text), arena, script.position);
}

json::Value Page::read_scripts(const Choice& choice, Reporter& reporter, Arena& arena) const {
  // A lone script is the document itself: within an array, its @graph would become a named graph.
  if (!choice.wants_all || !after(choice.url, '#').empty() || scripts_.size() == 1)
    return read_script(choose_script(choice), reporter, arena);
  if (scripts_.empty()) reporter.warn(Loss::no_script, kScriptType, kStartOfText);
  ArenaVector<json::Value> items;  // 6.2
  for (const Script& script : scripts_) {
    const json::Value content = read_script(script, reporter, arena);
    items.append(arena, content.items());
  }
  return json::Value::array(items.span());
}

}  // namespace rjl::html
