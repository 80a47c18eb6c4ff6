#include "tests/support/json.h"

#include <json/reader.h>
#include <json/writer.h>

#include <algorithm>
#include <map>
#include <memory>

#include "core/io/file.h"
#include "tests/support/test.h"

namespace rjl::test {
namespace {

enum class Place { ordinary, ordered, literal };

class Normalizer {
 public:
  explicit Normalizer(const Json::Value& document) { find_terms(document, false); }

  std::string text_of(const Json::Value& value, Place place) {
    if (value.isString()) return text_of(value.asString(), place);
    if (value.isNumeric()) return Json::valueToString(value.asDouble() + 0.0);
    if (!value.isArray() && !value.isObject()) return value.isNull() ? "null" : value.asString();
    std::vector<std::string> parts;
    for (auto part = value.begin(); part != value.end(); ++part) {
      parts.push_back(value.isArray() ? text_of(*part, place)
                                      : concat(text_of(part.name(), Place::ordinary), ":",
                                               text_of(*part, place_under(part.name(), place))));
    }
    if (value.isObject() || place == Place::ordinary) std::ranges::sort(parts);
    std::string text = value.isArray() ? "[" : "{";
    for (const std::string& part : parts) text += part + ",";
    return text + (value.isArray() ? "]" : "}");
  }

  /// How often each blank node label occurs. text_of() drops the labels, so this is what tells a
  /// shared blank node from separate ones.
  std::string label_uses() const {
    std::multimap<int, std::string> by_count;
    for (const auto& [label, count] : uses_) by_count.emplace(count, label);
    std::string text = " label uses:";
    for (const auto& [count, label] : by_count) text += concat(" ", std::to_string(count));
    return text;
  }

 private:
  /// Finds the terms, in any context of the document, that stand for a list or a JSON literal.
  void find_terms(const Json::Value& value, bool is_context) {
    for (auto part = value.begin(); part != value.end(); ++part) {
      if (is_context && value.isObject()) note_term(part.name(), *part);
      find_terms(*part, value.isArray() ? is_context : part.name() == "@context");
    }
  }

  void note_term(const std::string& term, const Json::Value& definition) {
    const auto entry = [&](const char* key) {
      const Json::Value& value = definition.isObject() ? definition[key] : Json::Value();
      return value.isArray() ? value[0] : value;
    };
    const Json::Value id = definition.isObject() ? entry("@id") : definition;
    if (id == "@list" || entry("@container") == "@list") places_[term] = Place::ordered;
    if (id == "@value" || entry("@type") == "@json") places_[term] = Place::literal;
  }

  Place place_under(const std::string& key, Place outer) const {
    if (outer == Place::literal) return outer;
    const auto found = places_.find(key);
    return found == places_.end() ? Place::ordinary : found->second;
  }

  std::string text_of(const std::string& text, Place place) {
    if (!text.starts_with("_:") || place == Place::literal) return concat("\"", text, "\"");
    ++uses_[text];
    return "_:";
  }

  std::map<std::string, Place> places_{
      {"@context", Place::ordered}, {"@list", Place::ordered}, {"@value", Place::literal}};
  std::map<std::string, int> uses_;
};

}  // namespace

Json::Value parse_json(std::string_view text) {
  Json::CharReaderBuilder rules;
  rules["failIfExtra"] = true;
  rules["allowTrailingCommas"] = false;
  Json::Value value;
  std::string problem;
  const bool is_valid = std::unique_ptr<Json::CharReader>(rules.newCharReader())
                            ->parse(text.data(), text.data() + text.size(), &value, &problem);
  CPPUNIT_ASSERT_MESSAGE(concat(problem, " in ", printable(text)), is_valid);
  return value;
}

Json::Value read_json(const std::string& path) { return parse_json(read_file(path)); }

std::string comparable(const Json::Value& document) {
  Normalizer normalizer(document);
  const std::string text = normalizer.text_of(document, Place::ordinary);
  return text + normalizer.label_uses();
}

}  // namespace rjl::test
