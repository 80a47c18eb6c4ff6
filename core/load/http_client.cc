#include "core/load/http_client.h"

#include <arpa/inet.h>
#include <netdb.h>

#include <future>
#include <thread>

#include "core/base/signals_blocked.h"
#include "core/base/text.h"
#include "core/io/decompressor.h"
#include "core/load/address.h"
#include "core/load/curl.h"
#include "core/load/response.h"
#include "core/rdf/iri.h"

namespace rjl::load {
namespace {

std::string_view first_set(std::initializer_list<const char*> variables) {
  for (const char* variable : variables) {
    if (const char* value = getenv(variable); value && *value) return value;
  }
  return {};
}

bool is_in_range(const std::string& host, std::string_view range) {
  in_addr address{};
  in_addr start{};
  const auto bits = parse_unsigned(after(range, '/'));
  if (!bits || *bits > 32 || inet_pton(AF_INET, host.c_str(), &address) != 1 ||
      inet_pton(AF_INET, std::string(before(range, '/')).c_str(), &start) != 1) {
    return false;
  }
  return uint64_t{ntohl(address.s_addr ^ start.s_addr)} >> (32 - *bits) == 0;
}

}  // namespace

bool is_exempt_from_proxy(std::string_view host, std::string_view no_proxy) {
  const std::string name = lower_case(host);
  std::string list = lower_case(no_proxy);
  std::ranges::replace(list, ' ', ',');
  for (const std::string_view written : split(list, ',')) {
    const std::string entry = ascii_form_of(written.substr(written.starts_with('.')));
    if (entry.empty()) continue;
    if (entry == "*" || entry == name || name.ends_with(concat(".", entry)) ||
        is_in_range(name, entry))
      return true;
  }
  return false;
}

std::string proxy_for(std::string_view url) {
  if (is_exempt_from_proxy(host_of(url), first_set({"no_proxy", "NO_PROXY"}))) return {};
  // HTTP_PROXY is ignored, since a client can set it in a CGI program's environment.
  return std::string(equal_ignoring_case(rdf::scheme_of(url), "https")
                         ? first_set({"https_proxy", "HTTPS_PROXY", "all_proxy", "ALL_PROXY"})
                         : first_set({"http_proxy", "all_proxy", "ALL_PROXY"}));
}

Zone look_up_in_system(const std::string& host) {
  Zone zone = Zone::public_web;
  addrinfo* found = nullptr;
  if (getaddrinfo(host.c_str(), nullptr, nullptr, &found) != 0) return zone;
  const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> owned(found, freeaddrinfo);
  for (; found; found = found->ai_next) zone = std::max(zone, zone_of_address(*found->ai_addr));
  return zone;
}

std::optional<Zone> look_up_within(std::chrono::milliseconds timeout, const LookUp& look_up,
                                   const std::string& host) {
  std::packaged_task<Zone()> task([look_up, host] { return look_up(host); });
  std::future<Zone> answer = task.get_future();
  {
    const SignalsBlocked blocked;
    std::thread(std::move(task)).detach();
  }
  if (answer.wait_for(timeout) != std::future_status::ready) return std::nullopt;
  return answer.get();
}

namespace {

constexpr size_t kMostHeaderBytes = size_t{256} * 1024;

Error zone_refusal(std::string_view url, Zone zone) {
  return {
      ErrorCode::loading_document_failed,
      concat(printable(url), " is not allowed: a document from the web, or with no base, may not ",
             zone == Zone::local_file ? "read a local file"
                                      : "reach a loopback, private or link-local address",
             "; if you trust it, set ", option_hint("allowLocal"))};
}

std::string as_uri(std::string_view iri) {
  const size_t path_at = std::min(iri.find_first_of("/?", iri.find("//") + 2), iri.size());
  std::string uri(iri.substr(0, path_at));
  for (const char c : iri.substr(path_at)) {
    uri += static_cast<signed char>(c) > ' '
               ? std::string(1, c)
               : concat("%", hexadecimal(static_cast<unsigned char>(c), 2));
  }
  return uri;
}

/// One HTTP request. Each gets its own curl handle, because a connection that was reused from
/// another request would skip the address check in open_socket().
class Transfer {
 public:
  Transfer(const HttpRequest& request, const Options& options)
      : request_(request), options_(options), proxy_(proxy_for(request.url)) {
    if (!handle_) throw std::bad_alloc();
  }

  Response perform() {
    if (!proxy_.empty()) response_.zone = zone_behind_proxy();
    if (!is_allowed(response_.zone)) throw zone_refusal(request_.url, response_.zone);
    configure_request();
    configure_login();
    configure_timeout();
    configure_tls();
    const CURLcode code = curl().easy_perform(handle_.get());
    if (failure_) std::rethrow_exception(failure_);
    if (code != CURLE_OK) fail(code);
    if (!fields_.has_ended()) throw transfer_error("the response is cut off within its headers");
    long status = 0;
    curl().easy_getinfo(handle_.get(), CURLINFO_RESPONSE_CODE, &status);
    response_.status = static_cast<int>(status);
    response_.headers = fields_.take();
    if (response_.is_success()) undo_content_encoding();
    response_.received = time(nullptr);
    return std::move(response_);
  }

 private:
  bool is_allowed(Zone zone) const {
    return zone == Zone::public_web || request_.may_reach_private;
  }
  size_t timeout() const { return options_.www_timeout ? options_.www_timeout : options_.timeout; }

  /// The time until the timeout, and at least a millisecond. A timeout of 0 means no limit.
  std::chrono::milliseconds time_left() const {
    using namespace std::chrono;
    constexpr size_t kLongestTimeout = 1'000'000;
    const seconds limit(timeout() ? std::min(timeout(), kLongestTimeout) : kLongestTimeout);
    return std::max(duration_cast<milliseconds>(start_ + limit - steady_clock::now()), 1ms);
  }

  /// Behind a proxy we do not connect to the host, and so cannot check its address. We look its
  /// name up instead. A name that only the proxy can resolve counts as public.
  Zone zone_behind_proxy() const {
    const std::string host = host_of(request_.url);
    if (const Zone zone = zone_of_host(host); zone != Zone::public_web) return zone;
    const std::optional<Zone> zone = look_up_within(time_left(), request_.look_up, host);
    if (!zone) fail(CURLE_OPERATION_TIMEDOUT);
    return *zone;
  }

  template <class T>
  void set(CURLoption option, T value) {
    if (const CURLcode code = curl().easy_setopt(handle_.get(), option, value); code != CURLE_OK)
      fail(code);
  }

  void set_if_given(CURLoption option, const std::string& text) {
    if (!text.empty()) set(option, text.c_str());
  }

  void configure_request() {
    set(CURLOPT_ERRORBUFFER, reason_);
    set(CURLOPT_URL, as_uri(with_ascii_host(request_.url)).c_str());
    set(CURLOPT_PROXY, proxy_.c_str());
    set(CURLOPT_NOPROXY, "");
    set(CURLOPT_SUPPRESS_CONNECT_HEADERS, 1L);
    set(CURLOPT_NOSIGNAL, 1L);
    set(CURLOPT_ACCEPT_ENCODING, "gzip, deflate, zstd");
    set(CURLOPT_HTTP_CONTENT_DECODING, 0L);
    set(CURLOPT_USERAGENT, "raptor-jsonld/" PACKAGE_VERSION);
    set_if_given(CURLOPT_USERAGENT, options_.www_user_agent);
    for (const std::string& header : request_.headers) {
      curl_slist* const longer = curl().slist_append(headers_.get(), header.c_str());
      if (!longer) throw std::bad_alloc();
      if (!headers_) headers_.reset(longer);
    }
    set(CURLOPT_HTTPHEADER, headers_.get());
    set(CURLOPT_OPENSOCKETFUNCTION, open_socket);
    set(CURLOPT_HEADERFUNCTION, receive<&Transfer::take_header>);
    set(CURLOPT_WRITEFUNCTION, receive<&Transfer::take_body>);
    for (const CURLoption option : {CURLOPT_OPENSOCKETDATA, CURLOPT_HEADERDATA, CURLOPT_WRITEDATA})
      set(option, this);
  }

  void configure_login() {
    if (request_.user_info.empty()) return;
    set(CURLOPT_USERNAME, rdf::percent_decode(before(request_.user_info, ':')).c_str());
    set(CURLOPT_PASSWORD, rdf::percent_decode(after(request_.user_info, ':')).c_str());
  }

  void configure_timeout() {
    set(CURLOPT_TIMEOUT_MS, static_cast<long>(time_left().count()));
#if CURL_AT_LEAST_VERSION(7, 87, 0)
    // Without this, libcurl would wait for its own DNS lookup to end even after the timeout.
    curl().easy_setopt(handle_.get(), CURLOPT_QUICK_EXIT, 1L);
#endif
  }

  void configure_tls() {
    set(CURLOPT_SSL_VERIFYPEER, options_.www_verify_peer ? 1L : 0L);
    set(CURLOPT_SSL_VERIFYHOST, options_.www_verify_host ? 2L : 0L);
    set_if_given(CURLOPT_SSLCERT, options_.www_cert_filename);
    set_if_given(CURLOPT_SSLCERTTYPE, options_.www_cert_type);
    set_if_given(CURLOPT_KEYPASSWD, options_.www_cert_passphrase);
    for (const char* variable : {"SSL_CERT_FILE", "CURL_CA_BUNDLE"}) {
      const char* const bundle = getenv(variable);
      if (!bundle || !*bundle) continue;
      set(CURLOPT_CAINFO, bundle);
      // Without this, the system's folder of certificates would be trusted too. A failure is
      // ignored, since not every libcurl has such a folder.
      curl().easy_setopt(handle_.get(), CURLOPT_CAPATH, nullptr);
    }
  }

  static curl_socket_t open_socket(void* transfer, curlsocktype /*purpose*/,
                                   curl_sockaddr* address) {
    Transfer& self = *static_cast<Transfer*>(transfer);
    if (self.proxy_.empty()) {
      const Zone zone = zone_of_address(address->addr);
      if (!self.is_allowed(zone)) {
        self.was_refused_ = true;
        return CURL_SOCKET_BAD;
      }
      // libcurl may try several addresses and any may answer, so the most private zone counts.
      self.response_.zone = std::max(self.response_.zone, zone);
    }
    return socket(address->family, address->socktype | SOCK_CLOEXEC, address->protocol);
  }

  template <void (Transfer::*kTake)(std::string_view)>
  static size_t receive(char* bytes, size_t /*one*/, size_t size, void* transfer) {
    Transfer& self = *static_cast<Transfer*>(transfer);
    try {
      (self.*kTake)({bytes, size});
      return size;
    } catch (...) {
      self.failure_ = std::current_exception();
      return 0;
    }
  }

  void take_header(std::string_view line) {
    header_bytes_ += line.size();
    if (header_bytes_ > kMostHeaderBytes) throw transfer_error("the server's headers do not end");
    fields_.take_line(line);
  }

  void take_body(std::string_view bytes) {
    request_.limit.check(response_.body.size() + bytes.size(), request_.url);
    response_.body += bytes;
  }

  /// We decompress the body ourselves, since libcurl accepts compressed data that is cut off.
  void undo_content_encoding() {
    const std::vector<HeaderItem> codings = parse_header(response_.header("content-encoding"));
    for (auto coding = codings.rbegin(); coding != codings.rend(); ++coding) {
      const std::string name = lower_case(coding->value);
      if (name.empty() || name == "identity" || name == "none") continue;
      const Compression* compression = compression_named(name == "x-gzip" ? "gzip" : name);
      if (!compression)
        throw transfer_error(concat("the Content-Encoding ", quote(name), " is unknown"));
      const std::string compressed = std::exchange(response_.body, {});
      try {
        Decompressor decompressor(*compression);
        decompressor.give(compressed, true);
        for (std::string_view piece; !(piece = decompressor.take()).empty();) take_body(piece);
      } catch (const Error& error) {
        if (error.code() != ErrorCode::loading_document_failed) throw;
        throw transfer_error(error.diagnostic().detail);
      }
    }
  }

  TransferError transfer_error(std::string_view reason) const {
    return {ErrorCode::loading_document_failed, concat(printable(request_.url), ": ", reason)};
  }

  [[noreturn]] void fail(CURLcode code) const {
    if (was_refused_) throw zone_refusal(request_.url, Zone::private_network);
    if (code == CURLE_OPERATION_TIMEDOUT) {
      throw transfer_error(
          concat("timed out after the limit of ", std::to_string(timeout()), " s that ",
                 options_.www_timeout ? "wwwTimeout" : option_hint("timeout"), " sets"));
    }
    throw transfer_error(printable(*reason_ ? reason_ : curl().easy_strerror(code)));
  }

  const HttpRequest& request_;
  const Options& options_;
  std::string proxy_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Response response_;
  HeaderReader fields_;
  char reason_[CURL_ERROR_SIZE] = {};
  std::exception_ptr failure_;
  size_t header_bytes_ = 0;
  bool was_refused_ = false;
  std::unique_ptr<curl_slist, decltype(Curl::slist_free_all)> headers_{nullptr,
                                                                       curl().slist_free_all};
  std::unique_ptr<CURL, decltype(Curl::easy_cleanup)> handle_{curl().easy_init(),
                                                              curl().easy_cleanup};
};

}  // namespace

void SizeLimit::check(uint64_t size, std::string_view url) const {
  if (size > bytes) throw limit_error(concat("the size of ", printable(url)), bytes, option);
}

void check_zone(const Request& request, Zone zone, const Options& options) {
  if (zone > request.from && !options.allow_local) throw zone_refusal(request.url, zone);
}

Response http_get(const HttpRequest& request, const Options& options) {
  // libcurl is never cleaned up, since another thread or the host may be using libcurl.
  static const CURLcode kInitialized = curl().global_init(CURL_GLOBAL_DEFAULT);
  if (kInitialized != CURLE_OK)
    throw Error(ErrorCode::internal_error, curl().easy_strerror(kInitialized));
  return Transfer(request, options).perform();
}

}  // namespace rjl::load
