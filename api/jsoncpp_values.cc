#include "api/jsoncpp_values.h"

#include <charconv>
#include <cmath>

#include "core/base/arena_vector.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/json/number.h"

namespace rjl::api {
namespace {

class Importer {
 public:
  Importer(size_t max_depth, Arena& arena) : max_depth_(max_depth), arena_(arena) {}

  json::Value import(const Json::Value& value, size_t depth) {
    switch (value.type()) {
      case Json::nullValue: return json::Value::null();
      case Json::booleanValue: return json::Value::boolean(value.asBool());
      case Json::intValue:
      case Json::uintValue: return json::Value::number(arena_.copy(value.asString()));
      case Json::realValue: return import_double(value.asDouble());
      case Json::stringValue: return json::Value::string(import_text(value.asString()));
      case Json::arrayValue:
      case Json::objectValue: break;
    }
    if (depth >= max_depth_) throw limit_error("the nesting depth", max_depth_, "maxDepth");
    ensure_stack_room();
    return value.isArray() ? import_array(value, depth + 1) : import_object(value, depth + 1);
  }

 private:
  std::string_view import_text(const std::string& text) {
    if (!utf8::is_valid(text))
      throw Error(ErrorCode::loading_document_failed, concat(quote(text), " is not UTF-8"));
    return arena_.copy(text);
  }

  json::Value import_double(double number) {
    if (!std::isfinite(number))
      throw Error(ErrorCode::loading_document_failed, "JSON has no infinity and no NaN");
    return json::Value::number(arena_.copy(json::format_number(number)));
  }

  json::Value import_array(const Json::Value& array, size_t depth) {
    ArenaVector<json::Value> items;
    items.reserve(arena_, array.size());
    // The loop uses indexes, since jsoncpp's iterator skips the nulls that were never assigned.
    for (Json::ArrayIndex i = 0; i < array.size(); ++i)
      items.push_back(arena_, import(array[i], depth));
    return json::Value::array(items.span());
  }

  json::Value import_object(const Json::Value& object, size_t depth) {
    ArenaVector<json::Member> members;
    members.reserve(arena_, object.size());
    for (auto member = object.begin(); member != object.end(); ++member)
      members.push_back(arena_, {import_text(member.name()), {}, import(*member, depth)});
    return json::Value::object(members.span());
  }

  size_t max_depth_;
  Arena& arena_;
};

template <class Integer>
bool parse_whole(std::string_view text, Integer& number) {
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && stop == text.data() + text.size();
}

Json::Value export_number(std::string_view text) {
  if (Json::Int64 number = 0; parse_whole(text, number)) return number;
  if (Json::UInt64 number = 0; parse_whole(text, number)) return number;
  return json::to_double(text);
}

}  // namespace

json::Value from_jsoncpp(const Json::Value& value, size_t max_depth, Arena& arena) {
  return Importer(max_depth, arena).import(value, 0);
}

Json::Value to_jsoncpp(const json::Value& value) {
  if (value.is_null()) return {};
  if (value.is_boolean()) return value.is_true();
  if (value.is_number()) return export_number(value.text());
  if (value.is_string()) return std::string(value.text());
  ensure_stack_room();
  Json::Value result(value.is_array() ? Json::arrayValue : Json::objectValue);
  if (value.is_array()) {
    value.for_each_item([&](const json::Value& item) { result.append(to_jsoncpp(item)); });
  }
  value.for_each_member([&](const json::Member& member) {
    result[std::string(member.name())] = to_jsoncpp(member.value);
  });
  return result;
}

}  // namespace rjl::api
