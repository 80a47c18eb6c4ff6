#include "core/yaml/json_reader.h"

#include "core/base/arena_vector.h"
#include "core/base/text.h"
#include "core/base/text_decoder.h"
#include "core/base/utf8.h"
#include "core/json/writer.h"
#include "core/yaml/core_schema.h"

namespace rjl::yaml {
namespace {

/// Throws unless the text is UTF-8. Returns it without its byte-order mark.
std::string_view checked_utf8(std::string_view text, Position start) {
  if (text.starts_with(utf8::kByteOrderMark)) {
    text.remove_prefix(utf8::kByteOrderMark.size());
  } else if (marks_its_encoding(text)) {
    throw Error(ErrorCode::invalid_encoding,
                "YAML-LD must be UTF-8, and this is UTF-16 or UTF-32; convert it with iconv",
                start);
  }
  if (text.empty() || utf8::is_valid(text)) return text;
  size_t sound = 0;
  while (const unsigned length = utf8::decode(text.substr(sound)).length) sound += length;
  throw Error(ErrorCode::invalid_encoding,
              "YAML-LD must be UTF-8; the input is cut off, or in a legacy code page that iconv "
              "can convert",
              position_after(start, text.substr(0, sound)));
}

bool is_blank(const Event& event) { return event.is_plain && event.text.empty(); }

}  // namespace

JsonReader::JsonReader(std::string_view text, const Options& options, Reporter& reporter,
                       Position start)
    : Composer(checked_utf8(text, start), start, options, reporter), start_(start) {}

json::Value JsonReader::first(Arena& arena) {
  if (const auto document = next(arena)) return *document;
  throw Error(ErrorCode::loading_document_failed,
              "the input is empty; an empty document is written {}", start_);
}

std::optional<json::Value> JsonReader::next(Arena& arena) {
  while (next_event().type == EventType::document_start) {
    const json::Value document = compose(arena);
    if (document.is_structured()) return document;
    if (is_blank_) continue;
    throw Error(
        ErrorCode::loading_document_failed,
        concat("a YAML-LD document must be a map or a list, not ", json::describe(document)),
        document.position());
  }
  return std::nullopt;
}

json::Value JsonReader::all(Arena& arena) {
  ArenaVector<json::Value> documents;
  documents.push_back(arena, first(arena));
  while (const auto document = next(arena)) documents.push_back(arena, *document);
  return json::Value::array(documents.span());
}

std::optional<Position> JsonReader::find_more() {
  try {
    for (Event event; (event = next_event()).type != EventType::end;) {
      if (event.type != EventType::document_start && !is_blank(event)) return event.position;
    }
    return std::nullopt;
  } catch (const Error& error) {
    return error.diagnostic().position;
  }
}

json::Value JsonReader::scalar_for(const Event& event, Arena& arena) {
  is_blank_ = is_blank(event);
  return resolve_scalar(event, reporter_, arena);
}

void JsonReader::check_collection(const Event& start) { check_collection_tag(start, reporter_); }

void JsonReader::check_key(const json::Value& key) {
  if (key.is_string()) return;
  throw Error(ErrorCode::mapping_key_error,
              concat("a key must be a string, not ",
                     !key.is_structured() ? concat(printable(key.text()), "; quote it")
                     : key.is_array()     ? "a list"
                                          : "a map"),
              key.position());
}

void JsonReader::check_cycle(const Event& alias) {
  throw Error(ErrorCode::loading_document_failed,
              concat("the alias *", printable(alias.anchor),
                     " stands within the node that it names; refer to that node by its @id"),
              alias.position);
}

size_t JsonReader::weigh_alias(const SizedValue& target, size_t depth, Position position) {
  check_depth(depth + target.height, position);
  return target.weight;
}

json::Value read_script(std::string_view text, Position start, const Options& options,
                        Reporter& reporter, Arena& arena) {
  try {
    return JsonReader(text, options, reporter, start).all(arena);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::loading_document_failed) throw;
    throw Error(ErrorCode::invalid_script_element, error.diagnostic().detail,
                error.diagnostic().position);
  }
}

}  // namespace rjl::yaml
