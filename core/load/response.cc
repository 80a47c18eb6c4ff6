// https://www.rfc-editor.org/rfc/rfc9111#section-4.2
#include "core/load/response.h"

#include <curl/curl.h>

#include "core/base/text.h"

namespace rjl::load {
namespace {

constexpr time_t kDay = time_t{24} * 60 * 60;

/// Cuts at each separator that is outside quotes and angle brackets.
std::vector<std::string_view> split_outside_quotes(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  char closer = '\0';
  size_t start = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (closer) {
      at += closer == '"' && c == '\\';
      if (c == closer) closer = '\0';
    } else if (c == '"' || c == '<') {
      closer = c == '<' ? '>' : c;
    } else if (c == separator) {
      parts.push_back(trim(text.substr(start, at - start)));
      start = at + 1;
    }
  }
  parts.push_back(trim(text.substr(start)));
  return parts;
}

std::string_view unwrapped(std::string_view text, char opener, char closer) {
  return text.size() >= 2 && text.front() == opener && text.back() == closer
             ? text.substr(1, text.size() - 2)
             : text;
}

std::optional<std::string> directive(const Response& response, std::string_view name) {
  for (const HeaderItem& item : parse_header(response.header("cache-control"))) {
    if (equal_ignoring_case(before(item.value, '='), name))
      return std::string(unwrapped(after(item.value, '='), '"', '"'));
  }
  return std::nullopt;
}

time_t seconds_in(std::string_view text) {
  return static_cast<time_t>(std::min<uint64_t>(parse_unsigned(text).value_or(0), INT32_MAX));
}

std::optional<time_t> date_in(const Response& response, std::string_view name) {
  const time_t date = curl_getdate(std::string(response.header(name)).c_str(), nullptr);
  return date < 0 ? std::nullopt : std::optional(date);
}

// 4.2.1, 4.2.2
time_t lifetime_of(const Response& response) {
  if (directive(response, "no-cache") || response.header("vary") == "*") return 0;
  if (const auto max_age = directive(response, "max-age")) return seconds_in(*max_age);
  const time_t sent = date_in(response, "date").value_or(response.received);
  if (!response.header("expires").empty())
    return date_in(response, "expires").value_or(sent) - sent;
  if (response.status == 301 || response.status == 308) return kDay;
  return response.is_success()
             ? std::min(kDay, (sent - date_in(response, "last-modified").value_or(sent)) / 10)
             : 0;
}

}  // namespace

std::string_view Response::header(std::string_view name) const {
  const auto found = headers.find(name);
  return found == headers.end() ? std::string_view() : found->second;
}

bool Response::may_be_stored() const {
  return (is_success() || is_redirect()) && !directive(*this, "no-store");
}

bool Response::is_fresh(time_t now) const {
  return now >= received && seconds_in(header("age")) + (now - received) < lifetime_of(*this);
}

std::string HeaderItem::parameter(const std::string& name) const {
  const auto found = parameters.find(name);
  return found == parameters.end() ? std::string() : found->second;
}

std::vector<HeaderItem> parse_header(std::string_view header) {
  std::vector<HeaderItem> items;
  for (const std::string_view text : split_outside_quotes(header, ',')) {
    const auto parts = split_outside_quotes(text, ';');
    HeaderItem& item = items.emplace_back();
    item.value = unwrapped(parts[0], '<', '>');
    for (const std::string_view part : std::span(parts).subspan(1)) {
      item.parameters.emplace(lower_case(trim(before(part, '='))),
                              unwrapped(trim(after(part, '=')), '"', '"'));
    }
  }
  return items;
}

HeaderItem parse_media_type(std::string_view header) {
  HeaderItem type = std::move(parse_header(header)[0]);
  type.value = lower_case(type.value);
  return type;
}

}  // namespace rjl::load
