// https://www.w3.org/TR/json-ld11-api/#extract-script-content
#include "core/formats/html/script.h"

#include "core/base/arena_vector.h"
#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/formats/html/references.h"
#include "core/json/record_splitter.h"
#include "core/json/repairer.h"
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

/// Replaces what is not UTF-8 as a browser does.
std::string without_bad_bytes(std::string_view text) {
  if (utf8::is_valid(text)) return std::string(text);
  std::string sound;
  while (!text.empty()) {
    const auto [code, length] = utf8::decode(text);
    utf8::append(sound, length ? code : utf8::kReplacement);
    text.remove_prefix(std::max(length, 1U));
  }
  return sound;
}

/// Gives the text with CR and CRLF turned into LF, as HTML has it. That matters where a string
/// holds a raw line break.
void replay_with_line_feeds(const ScriptText& text, const ByteSink& sink) {
  char last = '\0';
  text.replay([&](std::string_view piece) {
    std::string fed;
    for (const char c : piece) {
      if (std::exchange(last, c) != '\r' || c != '\n') fed += c == '\r' ? '\n' : c;
    }
    sink(fed);
  });
}

/// What must be known of the whole text of a script before it is parsed.
class Survey {
 public:
  Survey(const Script& script, bool is_lenient) : position_(script.position) {
    const ByteSink take = [this](std::string_view piece) { look_at(piece); };
    if (is_lenient) {
      replay_with_line_feeds(script.text, take);
    } else {
      script.text.replay(take);
    }
    has_escaped_quote_ |= contains(references_.decode({}, true), '"');
  }

  bool is_blank() const { return is_blank_; }
  /// JSON without a quote has no strings, so an ampersand in it cannot be data.
  bool is_escaped_throughout() const { return has_escaped_quote_ && !has_quote_; }
  Position first_ampersand() const { return first_ampersand_; }
  /// Unknown if the text is UTF-8.
  Position first_bad_byte() const { return first_bad_byte_; }

 private:
  void look_at(std::string_view piece) {
    is_blank_ = is_blank_ && trim(piece).empty();
    has_quote_ = has_quote_ || contains(piece, '"');
    if (!has_quote_ && !has_escaped_quote_) {
      has_escaped_quote_ = contains(references_.decode(piece, false), '"');
      if (!first_ampersand_.is_known() && contains(piece, '&'))
        first_ampersand_ = position_after(position_, before(piece, '&'));
    }
    if (!first_bad_byte_.is_known() && !utf8::is_valid(piece)) {
      size_t sound = 0;
      while (const unsigned length = utf8::decode(piece.substr(sound)).length) sound += length;
      first_bad_byte_ = position_after(position_, piece.substr(0, sound));
    }
    position_ = position_after(position_, piece);
  }

  Position position_;
  ReferenceDecoder references_;
  bool is_blank_ = true;
  bool has_quote_ = false;
  bool has_escaped_quote_ = false;
  Position first_ampersand_;
  Position first_bad_byte_;
};

/// Parses documents that arrive in pieces. A small one is gathered in the arena, which costs far
/// less than the RecordSplitter that a large one needs.
class ScriptDocuments {
 public:
  ScriptDocuments(const Options& options, Reporter& reporter, Arena& arena, Position start)
      : rules_(rules_for_script(options)), reporter_(reporter), arena_(arena), start_(start) {}

  void feed(std::string_view text) {
    if (large_) return large_->feed(text);
    if (small_.empty()) {
      const size_t blanks = std::ranges::find_if_not(text, is_space) - text.begin();
      start_ = position_after(start_, take_front(text, blanks));
    }
    small_ += text;
    if (small_.size() <= rules_.large_size) return;
    large_ = &arena_.own<json::RecordSplitter>(rules_, reporter_, nullptr, start_);
    large_->feed(small_);
  }

  /// `next` is where the next document starts.
  void end_document(Position next = {}) {
    if (large_) {
      documents_.push_back(arena_, *large_->finish());
    } else if (!small_.empty()) {
      documents_.push_back(
          arena_,
          json::Parser(rules_, reporter_).parse_document(arena_.copy(small_), arena_, start_));
    }
    large_ = nullptr;
    small_.clear();
    start_ = next;
  }

  json::Value finish() {
    end_document();
    return json::Value::array(documents_.span());
  }

 private:
  json::ParseRules rules_;
  Reporter& reporter_;
  Arena& arena_;
  Position start_;
  std::string small_;
  json::RecordSplitter* large_ = nullptr;
  ArenaVector<json::Value> documents_;
};

json::Value read_mended(const Script& script, const Survey& survey, const Options& options,
                        Reporter& reporter, Arena& arena) {
  if (survey.first_bad_byte().is_known())
    reporter.warn(Loss::bad_bytes, script.text.encoding(), survey.first_bad_byte());
  const bool is_escaped = survey.is_escaped_throughout();
  if (is_escaped) reporter.warn(Loss::escaped_script, "&", survey.first_ampersand());
  ScriptDocuments parsed(options, reporter, arena, script.position);
  json::Repairer mender(
      reporter, [&](std::string_view piece) { parsed.feed(piece); },
      [&](Position next) { parsed.end_document(next); }, script.position);
  ReferenceDecoder references;
  replay_with_line_feeds(script.text, [&](std::string_view piece) {
    const std::string sound = without_bad_bytes(piece);
    mender.feed(is_escaped ? references.decode(sound, false) : sound, false);
  });
  mender.feed(references.decode({}, true), true);
  const json::Value documents = parsed.finish();
  if (documents.items().empty()) refuse_script("the script holds no JSON", script.position);
  return documents;
}

json::Value read_leniently(const Script& script, const Options& options, Reporter& reporter,
                           Arena& arena) {
  const Survey survey(script, true);
  {
    // A first attempt runs without warnings. If it throws, the script is skipped whole, and without
    // the false slips that would be reported after an error such as a stray quote.
    Reporter silent = Reporter::silent();
    Arena scratch;
    for (const json::Value& document :
         read_mended(script, survey, options, silent, scratch).items())
      json::read_through(document);
  }
  return read_mended(script, survey, options, reporter, arena);
}

json::Value read_exactly(const Script& script, const Options& options, Reporter& reporter,
                         Arena& arena) {
  const Survey survey(script, false);
  if (survey.first_bad_byte().is_known()) {
    const std::string& encoding = script.text.encoding();
    refuse_script(
        concat("these bytes are not ", encoding == "utf-8" ? "UTF-8" : encoding,
               "; have the page declare the charset that it is in, or convert it with iconv",
               lenient_advice("replaces them")),
        survey.first_bad_byte());
  }
  if (survey.is_blank()) refuse_script("the script is empty", script.position);
  if (survey.is_escaped_throughout()) {
    refuse_script(concat("the script has character references such as &quot; in place of its "
                         "quotes; write it as plain JSON",
                         lenient_advice()),
                  script.position);
  }
  ScriptDocuments parsed(options, reporter, arena, script.position);
  script.text.replay([&](std::string_view piece) { parsed.feed(piece); });
  return parsed.finish();
}

}  // namespace

bool is_data_type(std::string_view type) {
  return type == load::kJsonLdType || type == kYamlLdType;
}

json::Value read_script(const Script& script, const Options& options, Reporter& reporter,
                        Arena& arena) {
  if (script.type != kYamlLdType)
    return (options.lenient ? read_leniently : read_exactly)(script, options, reporter, arena);
  std::string text;
  script.text.replay([&](std::string_view piece) { text += piece; });
  return yaml::read_script(text, script.position, options, reporter, arena);
}

}  // namespace rjl::html
