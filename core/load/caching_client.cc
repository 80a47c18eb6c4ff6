// https://www.rfc-editor.org/rfc/rfc9111
#include "core/load/caching_client.h"

#include "core/base/text.h"
#include "core/load/disk_cache.h"

namespace rjl::load {
namespace {

/// A process does not ask for a context again within this many seconds, however stale HTTP's rules
/// make it.
constexpr time_t kShortestReuse = 300;

bool is_for_input(const Request& request) { return request.profile.empty(); }

std::string accept_header(const Request& request) {
  if (is_for_input(request)) return concat("Accept: ", request.accept);
  return concat("Accept: ", kJsonLdType, ";profile=\"", request.profile, "\", ", kJsonLdType,
                ";q=0.9, application/json;q=0.8, application/ld+yaml;q=0.7, "
                "application/yaml;q=0.6, */*;q=0.1");
}

/// The cache key that version 1.0.0 writes for a URL with a login. That key exposes the password,
/// so such an entry is only read, and removed once it has been replaced.
std::string exposed_key_for(const Request& request) {
  std::string url(before(request.url, '#'));
  url.insert(url.find("//") + 2, request.login.user_info + '@');
  return concat(request.profile, " ", url);
}

/// Section 4.3.4: whether a 304 is about the copy that we have.
bool confirms(const Response& not_modified, const Response& stale) {
  const auto tag_of = [](const Response& response) { return after(response.header("etag"), '"'); };
  return tag_of(not_modified).empty() || tag_of(stale).empty() ||
         tag_of(not_modified) == tag_of(stale);
}

// Section 3.2
void complete_from(const Response& stale, Response& not_modified) {
  not_modified.status = stale.status;
  not_modified.body = stale.body;
  not_modified.zone = std::max(not_modified.zone, stale.zone);
  for (const auto& field : stale.headers) {
    if (field.first != "age" && field.first != "date") not_modified.headers.insert(field);
  }
}

void check_status(const Response& response, const Request& request) {
  if (response.is_success() || response.is_redirect()) return;
  const std::string reason =
      concat(printable(request.url), ": the server answered with HTTP status ",
             std::to_string(response.status));
  if (response.is_server_failure()) throw TransferError(ErrorCode::loading_document_failed, reason);
  throw StatusError(ErrorCode::loading_document_failed, reason + catalog_advice(request));
}

}  // namespace

std::string catalog_advice(const Request& request) {
  if (is_for_input(request)) return {};
  return concat("; to work offline, map it to a file with ", option_hint("catalog"),
                ", which raptor-jsonld save-contexts can write");
}

SizeLimit size_limit_for(const Request& request, const Options& options) {
  if (is_for_input(request)) return {options.max_document_bytes, "maxDocumentBytes"};
  return {options.max_remote_bytes, "maxRemoteBytes"};
}

/// A response that came over an unverified connection, or for a client certificate, stays out of
/// the disk cache, which other programs share.
bool CachingClient::uses_disk() const {
  return options_.cache && options_.www_verify_peer && options_.www_verify_host &&
         options_.www_cert_filename.empty();
}

/// A response is shared only among requests that trust the server alike and show it the same
/// certificate.
std::string CachingClient::key_for(const Request& request) const {
  std::string key =
      concat(request.profile, " ", before(request.url, '#'), request.login ? " login" : "");
  if (uses_disk()) return key;
  return concat(key, " private", options_.www_verify_peer ? "" : " any-issuer",
                options_.www_verify_host ? "" : " any-host", " ", options_.www_cert_filename);
}

// Section 5.2.1. In Raptor, an empty value asks for a fresh copy too.
bool CachingClient::is_fresh(const Response& response, time_t now) const {
  return options_.www_cache_control != "" &&
         response.is_fresh(now, options_.www_cache_control.value_or(""));
}

std::shared_ptr<Content> CachingClient::find(const Request& request, time_t now) {
  if (is_for_input(request) || stored_ == Stored::ignored) return nullptr;
  const std::string key = key_for(request);
  std::shared_ptr<Content> content = store_.response(key);
  if (content && !content->response.suits(options_.www_user_agent)) content = nullptr;
  if ((content && now - content->obtained < kShortestReuse) || !uses_disk()) return content;
  std::optional<Response> stored = read_from_disk_cache(key);
  if (!stored && request.login) stored = read_from_disk_cache(exposed_key_for(request));
  if (!stored || !stored->may_be_stored() || !stored->suits(options_.www_user_agent))
    return content;
  return store_.keep(key, store_.content_for(key, std::move(*stored)));
}

std::shared_ptr<Content> CachingClient::reuse(std::shared_ptr<Content> content) {
  has_used_stored_ = true;
  return content;
}

std::shared_ptr<Content> CachingClient::get(const Request& request) {
  const time_t now = time(nullptr);
  const std::shared_ptr<Content> cached = find(request, now);
  if (cached) {
    check_zone(request, cached->response.zone, options_);
    if (options_.offline || now - cached->obtained < kShortestReuse ||
        is_fresh(cached->response, now))
      return reuse(cached);
  }
  if (options_.offline) {
    throw Error(ErrorCode::loading_document_failed,
                concat(printable(request.url), " is not at hand, and ", option_hint("offline"),
                       " is set", catalog_advice(request)));
  }
  try {
    return download(request, cached ? &cached->response : nullptr);
  } catch (const TransferError& error) {
    if (!cached || !cached->response.may_be_used_stale())
      throw Error(error.code(), error.diagnostic().detail + catalog_advice(request));
  }
  cached->obtained = now;
  return reuse(cached);
}

HttpRequest CachingClient::http_request_for(const Request& request, const Response* stale) const {
  HttpRequest http{std::string(before(request.url, '#')),
                   {accept_header(request)},
                   options_.allow_local || request.from >= Zone::private_network,
                   size_limit_for(request, options_),
                   request.login.user_info};
  const auto add = [&](std::string_view name, std::string_view value) {
    if (!value.empty()) http.headers.push_back(concat(name, ": ", value));
  };
  add("Cache-Control", options_.www_cache_control.value_or(""));
  if (stale && stale->is_success()) {
    add("If-None-Match", stale->header("etag"));
    add("If-Modified-Since", stale->header("last-modified"));
  }
  return http;
}

std::shared_ptr<Content> CachingClient::download(const Request& request, const Response* stale) {
  Response response = http_get(http_request_for(request, stale), options_);
  if (stale && response.status == Response::kNotModified) {
    if (!confirms(response, *stale)) return download(request, nullptr);
    complete_from(*stale, response);
    has_used_stored_ = true;
  }
  check_status(response, request);
  response.note_user_agent(options_.www_user_agent);
  std::shared_ptr<Content> content = store_.content_for(key_for(request), std::move(response));
  content->obtained = content->response.received;
  received_.emplace_back(request, content);
  return content;
}

void CachingClient::keep() {
  const bool may_write =
      uses_disk() && !directive(options_.www_cache_control.value_or(""), "no-store");
  for (const auto& [request, content] : received_) {
    store_.keep(key_for(request), content);
    if (!may_write) continue;
    write_to_disk_cache(key_for(request), content->response);
    if (request.login) remove_from_disk_cache(exposed_key_for(request));
  }
}

}  // namespace rjl::load
