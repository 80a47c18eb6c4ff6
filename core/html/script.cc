// https://www.w3.org/TR/json-ld11-api/#extract-script-content
#include "core/html/script.h"

#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/html/references.h"
#include "core/json/mender.h"
#include "core/load/loader.h"
#include "core/yaml/json_reader.h"

namespace rjl::html {
namespace {

constexpr std::string_view kYamlLdType = "application/ld+yaml";

[[noreturn]] void refuse_script(std::string detail, Position position) {
  throw Error(ErrorCode::invalid_script_element, std::move(detail), position);
}

json::ParseRules rules_for_script(const Options& options) {
  json::ParseRules rules = json::rules_for_input(options);
  rules.error_code = ErrorCode::invalid_script_element;
  rules.several_documents_advice = "put them in one array, or in a script each";
  return rules;
}

/// Replaces what is not UTF-8 as a browser does, and gives the place of the first such byte.
Position replace_bad_bytes(std::string& text, Position start) {
  if (utf8::is_valid(text)) return {};
  std::string sound;
  Position first;
  for (std::string_view rest = text; !rest.empty();) {
    const auto [code, length] = utf8::decode(rest);
    if (length == 0 && !first.is_known()) first = position_after(start, sound);
    utf8::append(sound, length ? code : utf8::kReplacement);
    rest.remove_prefix(std::max(length, 1U));
  }
  text = std::move(sound);
  return first;
}

void check_encoding(const Script& script) {
  if (utf8::is_valid(script.text)) return;
  std::string text = script.text;
  refuse_script(
      concat("these bytes are not ", script.encoding == "utf-8" ? "UTF-8" : script.encoding,
             "; have the page declare the charset that it is in, or convert it with iconv",
             lenient_advice("replaces them")),
      replace_bad_bytes(text, script.position));
}

/// JSON without a quote has no strings, so an ampersand in it cannot be data.
bool is_escaped_throughout(std::string_view text) {
  return !contains(text, '"') && contains(text, '&') &&
         contains(decode_references(text, Within::text), '"');
}

/// Turns CR and CRLF into LF, as HTML does. That matters where a string holds a raw line break.
std::string with_line_feeds(std::string_view text) {
  std::string fed;
  for (size_t i = 0; i < text.size(); ++i) {
    if (!text.substr(i).starts_with("\r\n")) fed += text[i] == '\r' ? '\n' : text[i];
  }
  return fed;
}

json::Value read_mended(const Script& script, const Options& options, Reporter& reporter,
                        Arena& arena) {
  std::string text = with_line_feeds(script.text);
  if (const Position bad = replace_bad_bytes(text, script.position); bad.is_known())
    reporter.warn(Loss::bad_bytes, script.encoding, bad);
  if (is_escaped_throughout(text)) {
    reporter.warn(Loss::escaped_script, "&", position_after(script.position, before(text, '&')));
    text = decode_references(text, Within::text);
  }
  const json::Value documents =
      json::parse_mended(text, script.position, rules_for_script(options), reporter, arena);
  if (documents.items().empty()) refuse_script("the script holds no JSON", script.position);
  return documents;
}

json::Value read_json_script(const Script& script, const Options& options, Reporter& reporter,
                             Arena& arena) {
  if (options.lenient) {
    // A first attempt runs without warnings. If it throws, the script is skipped without the false
    // slips that would be reported after an error such as a stray quote.
    Reporter silent = Reporter::silent();
    Arena scratch;
    read_mended(script, options, silent, scratch);
    return read_mended(script, options, reporter, arena);
  }
  check_encoding(script);
  if (trim(script.text).empty()) refuse_script("the script is empty", script.position);
  if (is_escaped_throughout(script.text)) {
    refuse_script(concat("the script has character references such as &quot; in place of its "
                         "quotes; write it as plain JSON",
                         lenient_advice()),
                  script.position);
  }
  const json::Value document = json::Parser(rules_for_script(options), reporter)
                                   .parse_document(arena.copy(script.text), arena, script.position);
  return json::Value::array({&arena.make<json::Value>(document), 1});
}

}  // namespace

bool is_data_type(std::string_view type) {
  return type == load::kJsonLdType || type == kYamlLdType;
}

json::Value read_script(const Script& script, const Options& options, Reporter& reporter,
                        Arena& arena) {
  if (script.type == kYamlLdType)
    return yaml::read_script(script.text, script.position, options, reporter, arena);
  return read_json_script(script, options, reporter, arena);
}

}  // namespace rjl::html
