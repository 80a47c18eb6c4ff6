// https://www.w3.org/TR/json-ld11-api/#loaddocumentcallback
#include "core/load/fetcher.h"

#include "core/base/file.h"
#include "core/load/address.h"
#include "core/load/disk_cache.h"
#include "core/load/location.h"
#include "core/rdf/iri.h"

namespace rjl::load {
namespace {

constexpr std::string_view kJsonLd = "application/ld+json";
/// However stale by HTTP's rules, a context is not asked for again by one process within this time.
constexpr time_t kShortestReuse = 300;

template <class... Pieces>
Error load_error(std::string_view url, const Pieces&... reason) {
  return {ErrorCode::loading_document_failed, concat(printable(url), reason...)};
}

std::string catalog_advice(const Request& request) {
  if (request.profile.empty()) return {};
  return concat("; to work offline, map it to a file with ", option_hint("catalog"),
                ", which raptor-jsonld save-contexts can write");
}

bool is_json(const Resource& resource) {
  return resource.media_type == "application/json" || resource.media_type.ends_with("+json");
}

std::string accept_header(const Request& request) {
  if (request.profile.empty()) return concat("Accept: ", request.accept);
  return concat("Accept: ", kJsonLd, ";profile=\"", request.profile, "\", ", kJsonLd,
                ";q=0.9, application/json;q=0.8, */*;q=0.1");
}

std::vector<HeaderItem> links_with(const Response& response, std::string_view relation) {
  std::vector<HeaderItem> links = parse_header(response.header("link"));
  std::erase_if(links, [&](const HeaderItem& link) {
    return !contains(concat(" ", lower_case(link.parameter("rel")), " "),
                     concat(" ", relation, " "));
  });
  return links;
}

// 3, 4
std::optional<std::string> next_hop(const Resource& resource) {
  const Response& response = resource.content->response;
  if (response.is_redirect()) {
    const std::string_view target = response.header("location");
    const bool keeps_fragment = contains(resource.url, '#') && !contains(target, '#');
    return rdf::resolve_iri(
        keeps_fragment ? concat(target, "#", after(resource.url, '#')) : std::string(target),
        resource.url);
  }
  if (is_json(resource)) return std::nullopt;
  for (const HeaderItem& link : links_with(response, "alternate")) {
    if (parse_media_type(link.parameter("type")).value == kJsonLd)
      return rdf::resolve_iri(link.value, resource.url);
  }
  return std::nullopt;
}

// 5
std::string linked_context(const Resource& resource) {
  if (!is_json(resource) || resource.media_type == kJsonLd) return {};
  const auto links = links_with(resource.content->response, kContextProfile);
  if (links.size() > 1) {
    throw Error(
        ErrorCode::multiple_context_link_headers,
        concat(printable(resource.url), " links to several contexts, and only one can apply"));
  }
  return links.empty() ? std::string() : rdf::resolve_iri(links[0].value, resource.url);
}

Resource file_resource(const std::string& url, std::shared_ptr<Content> file) {
  Resource resource;
  resource.url = url;
  resource.zone = zone_of_url(url);
  resource.content = std::move(file);
  return resource;
}

Resource web_resource(const std::string& url, std::shared_ptr<Content> content) {
  const HeaderItem type = parse_media_type(content->response.header("content-type"));
  // A public name that leads to a private address earns its documents no trust.
  const Zone zone = std::min(zone_of_url(url), content->response.zone);
  return {url, zone, type.value, type.parameter("charset"), {}, std::move(content)};
}

}  // namespace

void Resource::read_to(const ByteSink& sink) const {
  if (content->is_file()) return File::open_to_read(content->path).read_to(sink);
  sink(content->response.body);
}

SizeLimit Fetcher::size_limit(const Request& request) const {
  if (request.profile.empty()) return {options_.max_document_bytes, "maxDocumentBytes"};
  return {options_.max_remote_bytes, "maxRemoteBytes"};
}

Resource Fetcher::fetch(const Request& request) {
  Request hop = request;
  for (size_t redirects = 0;; ++redirects) {
    Resource resource = fetch_one(hop);
    if (resource.content->is_file()) return resource;
    const std::optional<std::string> next = next_hop(resource);
    if (!next) {
      resource.context_url = linked_context(resource);
      return resource;
    }
    if (redirects == options_.max_redirects)
      throw limit_error(concat("the number of redirects from ", printable(request.url)), redirects,
                        "maxRedirects");
    hop = {*next, std::min(hop.from, resource.zone), hop.profile, hop.accept};
  }
}

void Fetcher::check_zone(const Request& request, Zone zone) const {
  if (zone > request.from && !options_.allow_local) throw zone_refusal(request.url, zone);
}

Resource Fetcher::fetch_one(const Request& request) {
  const std::string& url = request.url;
  if (!rdf::is_absolute(url))
    throw load_error(url, " is relative, and the document has no base to resolve it against");
  if (filter_ && filter_(url)) throw load_error(url, " is not allowed by the program's URI filter");
  if (!catalog_ && !options_.catalog.empty()) catalog_ = store_.catalog(options_.catalog);
  if (const auto path = catalog_ ? catalog_->path_for(url) : std::nullopt)
    return file_resource(url, store_.file(*path));
  if (is_file_url(url)) {
    if (options_.no_file && request.from != Zone::user)
      throw load_error(url, " is not allowed, because noFile is set");
    check_zone(request, Zone::local_file);
    return file_resource(url, store_.file(path_for(url)));
  }
  if (!is_web_url(url) || contains(url, '\0') || contains(url, '\n'))
    throw load_error(url, " is no file, http or https URL", catalog_advice(request));
  if (options_.no_net)
    throw load_error(url, " is not allowed, because noNet is set", catalog_advice(request));
  check_zone(request, zone_of_url(url));
  return web_resource(url, fetch_from_web(request));
}

/// What came over an unverified connection, or to one client certificate, is not for everyone.
bool Fetcher::uses_disk() const {
  return options_.cache && options_.www_verify_peer && options_.www_verify_host &&
         options_.www_cert_filename.empty();
}

std::shared_ptr<Content> Fetcher::fetch_from_web(const Request& request) {
  const std::string key = concat(request.profile, " ", before(request.url, '#'),
                                 uses_disk() ? "" : " private " + options_.www_cert_filename);
  std::shared_ptr<Content> cached = request.profile.empty() ? nullptr : store_.response(key);
  const time_t now = time(nullptr);
  const bool is_recent = cached && now - cached->obtained < kShortestReuse;
  if (!is_recent && !request.profile.empty() && uses_disk()) {
    if (std::optional<Response> stored = read_from_disk_cache(key))
      cached = store_.keep_response(key, std::move(*stored));
  }
  if (cached) check_zone(request, cached->response.zone);
  const bool must_ask = contains(options_.www_cache_control.value_or(""), "no-cache") ||
                        options_.www_cache_control == "";
  if (cached && (options_.offline || is_recent || (!must_ask && cached->response.is_fresh(now))))
    return cached;
  if (options_.offline)
    throw load_error(request.url, " is not at hand, and ", option_hint("offline"), " is set",
                     catalog_advice(request));
  try {
    cached = download(request, key, cached);
  } catch (const TransferError& error) {
    if (!cached) throw Error(error.code(), error.diagnostic().detail + catalog_advice(request));
  }
  cached->obtained = now;
  return cached;
}

HttpRequest Fetcher::http_request_for(const Request& request, const Response* stale) const {
  HttpRequest http{std::string(before(request.url, '#')),
                   {accept_header(request)},
                   options_.allow_local || request.from >= Zone::private_network,
                   size_limit(request)};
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

std::shared_ptr<Content> Fetcher::download(const Request& request, const std::string& key,
                                           const std::shared_ptr<Content>& stale) {
  Response response =
      http_get(http_request_for(request, stale ? &stale->response : nullptr), options_);
  if (stale && response.status == Response::kNotModified) {
    Response earlier = stale->response;
    earlier.headers.erase("age");
    earlier.headers.erase("date");
    response.status = earlier.status;
    response.body = std::move(earlier.body);
    response.headers.merge(earlier.headers);
  }
  if (!response.is_success() && !response.is_redirect()) {
    const std::string reason =
        concat(printable(request.url), ": the server answered with HTTP status ",
               std::to_string(response.status));
    if (response.is_server_failure())
      throw TransferError(ErrorCode::loading_document_failed, reason);
    throw Error(ErrorCode::loading_document_failed, reason + catalog_advice(request));
  }
  if (!request.profile.empty() && uses_disk()) write_to_disk_cache(key, response);
  return store_.keep_response(key, std::move(response));
}

}  // namespace rjl::load
