// https://www.w3.org/TR/json-ld11-api/#loaddocumentcallback
#include "core/load/fetcher.h"

#include "core/io/file.h"
#include "core/load/address.h"
#include "core/load/location.h"
#include "core/load/response.h"
#include "core/rdf/iri.h"

namespace rjl::load {
namespace {

template <class... Pieces>
Error load_error(std::string_view url, const Pieces&... reason) {
  return {ErrorCode::loading_document_failed, concat(printable(url), reason...)};
}

/// Steps 3 and 4: the URL of a redirect or an alternate link. Empty if this is the final resource.
std::string next_hop(const Resource& resource) {
  const Response& response = resource.content->response;
  if (!response.is_redirect())
    return linked_alternate(resource.url, resource.media_type, response.header("link"));
  const std::string_view target = response.header("location");
  const bool keeps_fragment = contains(resource.url, '#') && !contains(target, '#');
  return rdf::resolve_iri(
      keeps_fragment ? concat(target, "#", after(resource.url, '#')) : std::string(target),
      resource.url);
}

Resource web_resource(const std::string& url, std::shared_ptr<Content> content) {
  const HeaderItem type = parse_media_type(content->response.header("content-type"));
  // A document stays in the public zone even if its public host name leads to a private address.
  const Zone zone = std::min(zone_of_url(url), content->response.zone);
  return {url, zone, type.value, type.parameter("charset"), {}, std::move(content)};
}

/// False if a context was asked for and the JSON holds none, as when a server reports an error in
/// JSON.
bool is_usable(const Document& document, const Request& request) {
  if (request.profile != kContextProfile) return true;
  const json::Value* context = document.root.find("@context");
  return context && !context->is_number() && !context->is_boolean();
}

}  // namespace

Source::Supply Resource::supply() const {
  if (content->is_file())
    return supply_from(std::make_shared<const File>(File::open_to_read(content->path)));
  return [content = content, supply = supply_from(content->response.body)] { return supply(); };
}

Resource Fetcher::fetch(const Request& request) {
  CachingClient client(options_, store_, CachingClient::Stored::ignored);
  return follow(request, client);
}

std::shared_ptr<const Document> Fetcher::load(const Request& request, Parse parse) {
  for (auto stored = CachingClient::Stored::used;; stored = CachingClient::Stored::ignored) {
    CachingClient client(options_, store_, stored);
    bool has_arrived = false;
    try {
      const Resource resource = follow(request, client);
      has_arrived = true;
      std::shared_ptr<const Document> document = parse(resource);
      const bool is_good = is_usable(*document, request);
      if (is_good) client.keep();
      if (is_good || !client.has_used_stored()) return document;
    } catch (const StatusError&) {
      if (!client.has_used_stored()) throw;
    } catch (const Error& error) {
      // Tries again without the caches if cached data may be to blame: for too many redirects, or
      // for a document that cannot be parsed. A document over a limit, or a failed fetch, is final.
      const bool is_over_limit = error.code() == ErrorCode::limit_exceeded;
      if (!client.has_used_stored() || has_arrived == is_over_limit) throw;
    }
  }
}

Resource Fetcher::follow(const Request& request, CachingClient& client) {
  Request hop = request;
  for (size_t redirects = 0;; ++redirects) {
    extract_login(hop);
    Resource resource = fetch_one(hop, client);
    if (resource.content->is_file()) return resource;
    const std::string next = next_hop(resource);
    if (next.empty()) {
      resource.context_url = linked_context(resource.url, resource.media_type,
                                            resource.content->response.header("link"));
      return resource;
    }
    if (redirects == options_.max_redirects)
      throw limit_error(concat("the number of redirects from ", printable(request.url)), redirects,
                        "maxRedirects");
    hop = {next, std::min(hop.from, resource.zone), hop.profile, hop.accept};
  }
}

/// Removes any password from the request's URL, and sets `request.login` to the login that is known
/// for its server.
void Fetcher::extract_login(Request& request) {
  if (request.login) logins_.emplace(request.login.server, request.login);
  if (const Login written = login_in(request.url)) logins_[written.server] = written;
  request.url = without_password(request.url);
  const auto known = logins_.empty() ? logins_.end() : logins_.find(server_of(request.url));
  request.login = known == logins_.end() ? Login() : known->second;
}

Resource Fetcher::file_resource(const Request& request, const std::string& path) {
  Resource resource;
  resource.url = request.url;
  resource.zone = zone_of_url(request.url);
  resource.content = request.profile.empty() ? content_of_file(path) : store_.file(path);
  return resource;
}

Resource Fetcher::fetch_one(const Request& request, CachingClient& client) {
  const std::string& url = request.url;
  if (!rdf::is_absolute(url))
    throw load_error(url, " is relative, and the document has no base to resolve it against");
  if (filter_ && filter_(url)) throw load_error(url, " is not allowed by the program's URI filter");
  if (!catalog_ && !options_.catalog.empty()) catalog_ = store_.catalog(options_.catalog);
  if (const auto path = catalog_ ? catalog_->path_for(url) : std::nullopt)
    return file_resource(request, *path);
  if (is_file_url(url)) {
    if (options_.no_file && request.from != Zone::user)
      throw load_error(url, " is not allowed, because noFile is set");
    check_zone(request, Zone::local_file, options_);
    return file_resource(request, path_for(url));
  }
  if (!is_web_url(url) || contains(url, '\0') || contains(url, '\n'))
    throw load_error(url, " is no file, http or https URL", catalog_advice(request));
  if (options_.no_net)
    throw load_error(url, " is not allowed, because noNet is set", catalog_advice(request));
  check_zone(request, zone_of_url(url), options_);
  return web_resource(url, client.get(request));
}

}  // namespace rjl::load
