// The headers of an HTTP response. Section numbers without an RFC are those of
// https://www.rfc-editor.org/rfc/rfc9111
#include "core/load/response.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/load/curl.h"
#include "core/rdf/iri.h"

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

/// A token, or a quoted string with its escapes.
std::string unquoted(std::string_view text) {
  const std::string_view inner = unwrapped(text, '"', '"');
  std::string value;
  for (size_t at = 0; at < inner.size(); ++at) {
    at += inner.size() != text.size() && inner[at] == '\\' && at + 1 < inner.size();
    value += inner[at];
  }
  return value;
}

std::optional<std::string> own_directive(const Response& response, std::string_view name) {
  return directive(response.header("cache-control"), name);
}

// Section 4.1
bool varies_with(const Response& response, std::string_view name) {
  return std::ranges::any_of(split(response.header("vary"), ','), [&](std::string_view item) {
    return equal_ignoring_case(trim(item), name);
  });
}

// Section 1.2.2
time_t seconds_in(std::string_view text) {
  if (!consists_of(text, is_digit)) return 0;
  return static_cast<time_t>(
      std::min<uint64_t>(parse_unsigned(text).value_or(INT32_MAX), INT32_MAX));
}

bool holds_password(const Response& response) {
  return login_in(response.header("location")) ||
         std::ranges::any_of(parse_header(response.header("link")),
                             [](const HeaderItem& link) { return !!login_in(link.value); });
}

std::optional<time_t> date_in(const Response& response, std::string_view name) {
  const time_t date = curl().getdate(std::string(response.header(name)).c_str(), nullptr);
  return date < 0 ? std::nullopt : std::optional(date);
}

// Sections 4.2.3 and 5.1
time_t age_of(const Response& response, time_t now) {
  const time_t apparent = response.received - date_in(response, "date").value_or(response.received);
  return std::max(apparent, seconds_in(trim(before(response.header("age"), ',')))) +
         (now - response.received);
}

// Sections 4.2.1 and 4.2.2
time_t lifetime_of(const Response& response) {
  if (own_directive(response, "no-cache") || varies_with(response, "*")) return 0;
  if (const auto max_age = own_directive(response, "max-age")) return seconds_in(*max_age);
  const time_t sent = date_in(response, "date").value_or(response.received);
  if (response.headers.contains("expires"))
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

bool Response::is_redirect() const {
  return ((status >= 300 && status <= 303) || status == 307 || status == 308) &&
         !header("location").empty();
}

bool Response::may_be_stored() const {
  return (is_success() || is_redirect()) && !own_directive(*this, "no-store") &&
         !varies_with(*this, "*") && !holds_password(*this);
}

bool Response::is_fresh(time_t now, std::string_view request_cache_control) const {
  if (now < received || directive(request_cache_control, "no-cache")) return false;
  const time_t age = age_of(*this, now);
  const std::optional<std::string> oldest = directive(request_cache_control, "max-age");
  return (!oldest || age < seconds_in(*oldest)) &&
         age + seconds_in(directive(request_cache_control, "min-fresh").value_or("")) <
             lifetime_of(*this);
}

// Section 4.2.4
bool Response::may_be_used_stale() const {
  return !own_directive(*this, "must-revalidate") && !own_directive(*this, "no-cache") &&
         !varies_with(*this, "*");
}

void Response::note_user_agent(const std::string& user_agent) {
  if (varies_with(*this, "user-agent")) headers[std::string(kUserAgent)] = user_agent;
}

bool Response::suits(std::string_view user_agent) const {
  return !varies_with(*this, "user-agent") || header(kUserAgent) == user_agent;
}

std::optional<std::string> directive(std::string_view cache_control, std::string_view name) {
  for (const HeaderItem& item : parse_header(cache_control)) {
    if (equal_ignoring_case(trim(before(item.value, '=')), name))
      return unquoted(trim(after(item.value, '=')));
  }
  return std::nullopt;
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
                              unquoted(trim(after(part, '='))));
    }
  }
  return items;
}

HeaderItem parse_media_type(std::string_view header) {
  HeaderItem type = std::move(parse_header(header)[0]);
  type.value = lower_case(type.value);
  return type;
}

namespace {

// https://www.rfc-editor.org/rfc/rfc9112#section-5 and
// https://www.rfc-editor.org/rfc/rfc9110#section-5

/// Whether the field is one that we read and that is not a list. Only its first line counts.
bool has_one_value(std::string_view name) {
  constexpr std::string_view kNames[] = {"age",     "content-type",  "date",    "etag",
                                         "expires", "last-modified", "location"};
  return std::ranges::find(kNames, name) != std::end(kNames);
}

// RFC 9110, section 5.5
std::string field_value(std::string_view written) {
  std::string value(written);
  std::ranges::replace_if(
      value, [](char c) { return c == '\0' || c == '\r' || c == '\n'; }, ' ');
  return std::string(trim(value));
}

}  // namespace

void HeaderReader::take_line(std::string_view line) {
  if (line.starts_with("HTTP/") && (has_ended_ || headers_.empty())) {
    // What came before was an interim response.
    *this = {};
  } else if (has_ended_) {
    // RFC 9110, section 6.5.1: a trailer is no header.
  } else if (line.starts_with(' ') || line.starts_with('\t')) {
    // RFC 9112, section 5.2
    if (const std::string more = field_value(line); latest_ && !more.empty())
      *latest_ += concat(latest_->empty() ? "" : " ", more);
  } else if (contains(line, ':')) {
    const auto [field, is_new] = headers_.try_emplace(lower_case(trim(before(line, ':'))));
    latest_ = !is_new && has_one_value(field->first) ? nullptr : &field->second;
    if (latest_) *latest_ += concat(latest_->empty() ? "" : ", ", field_value(after(line, ':')));
  } else {
    has_ended_ = trim(line).empty();
    latest_ = nullptr;
  }
}

namespace {

// https://www.w3.org/TR/json-ld11-api/#loaddocumentcallback and
// https://www.rfc-editor.org/rfc/rfc8288

bool is_json(std::string_view media_type) {
  return media_type == "application/json" || media_type.ends_with("+json");
}

bool names_this_document(std::string_view reference, std::string_view url) {
  const std::string_view document = before(url, '#');
  return rdf::normalize_url(without_password(rdf::resolve_iri(reference, document))) ==
         rdf::normalize_url(without_password(document));
}

bool has_relation(const HeaderItem& link, std::string_view relation) {
  std::string relations = concat(" ", lower_case(link.parameter("rel")), " ");
  std::ranges::replace(relations, '\t', ' ');
  return contains(relations, concat(" ", relation, " "));
}

/// The links with this relation that start from the document itself. A link with an anchor may
/// start from another resource, or from a fragment (RFC 8288, section 3.2).
std::vector<HeaderItem> links_from(std::string_view url, std::string_view link_header,
                                   std::string_view relation) {
  std::vector<HeaderItem> links = parse_header(link_header);
  std::erase_if(links, [&](const HeaderItem& link) {
    return !has_relation(link, relation) || !names_this_document(link.parameter("anchor"), url);
  });
  return links;
}

}  // namespace

// Step 4
std::string linked_alternate(std::string_view url, std::string_view media_type,
                             std::string_view link_header) {
  if (is_json(media_type) || media_type == "application/ld+yaml") return {};
  for (const HeaderItem& link : links_from(url, link_header, "alternate")) {
    if (parse_media_type(link.parameter("type")).value == kJsonLdType &&
        !names_this_document(before(link.value, '#'), url))
      return rdf::resolve_iri(link.value, url);
  }
  return {};
}

// Step 5
std::string linked_context(std::string_view url, std::string_view media_type,
                           std::string_view link_header) {
  if (!is_json(media_type) || media_type == kJsonLdType) return {};
  std::string context;
  for (const HeaderItem& link : links_from(url, link_header, kContextProfile)) {
    const std::string target = rdf::resolve_iri(link.value, url);
    if (!context.empty() && context != target) {
      throw Error(ErrorCode::multiple_context_link_headers,
                  concat(printable(url), " links to several contexts, and only one can apply"));
    }
    context = target;
  }
  return context;
}

}  // namespace rjl::load
