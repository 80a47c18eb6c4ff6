#include "core/load/location.h"

#include <filesystem>

#include "core/base/error.h"
#include "core/json/parser.h"
#include "core/load/loader.h"
#include "core/rdf/iri.h"

namespace rjl::load {
namespace {

/// In a URL, `link/..` cancels out. To the kernel it is the folder above where the link leads.
std::string without_parent_steps(const std::string& path) {
  constexpr std::string_view kStep = "/../";
  const size_t last = path.rfind(kStep);
  if (last == std::string::npos) return path;
  std::error_code failure;
  const std::filesystem::path folder =
      std::filesystem::canonical(path.substr(0, last + kStep.size()), failure);
  return failure ? path : concat((folder / "").string(), path.substr(last + kStep.size()));
}

/// The name of a file may start with a bracket too.
bool is_json_text(std::string_view value) {
  std::error_code ignored;
  return (trim(value).starts_with('{') || trim(value).starts_with('[')) &&
         !std::filesystem::exists(value, ignored);
}

/// The text is treated like a file in the working directory. The fragment of its URL tells in a
/// message which text is meant.
std::shared_ptr<const Document> document_of_text(std::string_view text, std::string_view fragment,
                                                 const Options& options) {
  auto document = std::make_shared<Document>();
  document->url = concat(url_for(""), "#", fragment);
  document->zone = Zone::local_file;
  document->text = text;
  Reporter silent = Reporter::silent();
  try {
    document->root =
        json::Parser({.max_depth = options.max_depth, .several_documents_advice = "give one"},
                     silent)
            .parse_document(document->text, document->arena);
  } catch (const Error& error) {
    throw error.within(document->url, {});
  }
  return document;
}

}  // namespace

bool is_file_url(std::string_view url) { return equal_ignoring_case(rdf::scheme_of(url), "file"); }

bool is_web_url(std::string_view url) {
  const std::string scheme = lower_case(rdf::scheme_of(url));
  return scheme == "http" || scheme == "https";
}

std::string url_for(std::string_view file_or_url) {
  std::error_code ignored;
  if (rdf::is_absolute(file_or_url) && !std::filesystem::exists(file_or_url, ignored))
    return std::string(file_or_url);
  return "file://" + percent_encoded_path(without_parent_steps(
                         std::filesystem::current_path(ignored) / file_or_url));
}

std::string percent_encoded_path(std::string_view path) {
  std::string encoded;
  for (const char c : path) {
    if (is_alphanumeric(c) || contains("/-._~!$&'()*+,;=:@", c)) {
      encoded += c;
    } else {
      rdf::append_percent_encoded(encoded, c);
    }
  }
  return encoded;
}

std::string path_for(std::string_view file_url) {
  const rdf::IriParts parts = rdf::split_iri(file_url);
  std::string path = rdf::percent_decode(parts.path);
  if (contains(path, '\0') || !(parts.authority->empty() || *parts.authority == "localhost")) {
    throw Error(ErrorCode::loading_document_failed,
                concat(printable(file_url), " names no file on this machine"));
  }
  return path;
}

std::shared_ptr<const Document> frame_named_by_user(std::string_view value, Loader& loader,
                                                    const Options& options) {
  return is_json_text(value) ? document_of_text(value, "frame-text", options)
                             : loader.load({url_for(value), Zone::user, kFrameProfile});
}

std::shared_ptr<const Document> context_named_by_user(std::string_view value, Loader& loader,
                                                      const Options& options) {
  if (is_json_text(value)) return document_of_text(value, "context-text", options);
  const std::string url = url_for(value);
  if (is_file_url(url)) return loader.load({url, Zone::user, kContextProfile});
  // The loader keeps the login for that server, so that the URL can be written without it.
  if (login_in(url)) loader.load({url, Zone::user, kContextProfile});
  auto reference = std::make_shared<Document>();
  reference->zone = Zone::user;
  reference->root = json::Value::string(reference->arena.copy(without_password(url)));
  return reference;
}

namespace {

// https://www.rfc-editor.org/rfc/rfc9110#section-4.2.4

/// The `user:password` part of the URL. Empty if there is no password.
std::string_view secret_user_info(std::string_view url) {
  const std::string_view authority = *rdf::split_iri(url).authority;
  const size_t at = authority.rfind('@');
  const std::string_view user_info = authority.substr(0, at == std::string_view::npos ? 0 : at);
  return contains(user_info, ':') ? user_info : std::string_view();
}

}  // namespace

Login login_in(std::string_view url) {
  const std::string_view user_info = secret_user_info(url);
  return user_info.empty() ? Login() : Login{server_of(url), std::string(user_info)};
}

std::string without_password(std::string_view url) {
  const std::string_view user_info = secret_user_info(url);
  std::string bare(url);
  if (!user_info.empty()) bare.erase(user_info.data() - url.data(), user_info.size() + 1);
  return bare;
}

std::string server_of(std::string_view url) {
  const rdf::IriParts parts = rdf::split_iri(url);
  const std::string_view host_and_port = parts.authority->substr(parts.authority->rfind('@') + 1);
  return rdf::normalize_url(concat(*parts.scheme, "://", host_and_port));
}

}  // namespace rjl::load
