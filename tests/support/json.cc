#include "tests/support/json.h"

#include <json/reader.h>
#include <json/writer.h>

#include <map>
#include <memory>

#include "core/base/file.h"
#include "tests/support/test.h"

namespace rjl::test {
namespace {

class Normalizer {
 public:
  enum class Place { ordinary, list, literal, language };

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
    if (value.isObject() || place == Place::ordinary) std::sort(parts.begin(), parts.end());
    std::string text = value.isArray() ? "[" : "{";
    for (const std::string& part : parts) text += part + ",";
    return text + (value.isArray() ? "]" : "}");
  }

  /// How often each label is used, which shows which places share one.
  std::string label_uses() const {
    std::multimap<int, std::string> by_count;
    for (const auto& [label, count] : uses_) by_count.emplace(count, label);
    std::string text = " label uses:";
    for (const auto& [count, label] : by_count) text += concat(" ", std::to_string(count));
    return text;
  }

 private:
  static Place place_under(std::string_view key, Place outer) {
    if (outer == Place::literal || key == "@value") return Place::literal;
    if (key == "@language") return Place::language;
    return key == "@list" ? Place::list : Place::ordinary;
  }

  std::string text_of(const std::string& text, Place place) {
    if (!text.starts_with("_:"))
      return concat("\"", place == Place::language ? lower_case(text) : text, "\"");
    ++uses_[text];
    return "_:";
  }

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
  Normalizer normalizer;
  const std::string text = normalizer.text_of(document, Normalizer::Place::ordinary);
  return text + normalizer.label_uses();
}

}  // namespace rjl::test
