#include "core/load/location.h"

#include <filesystem>

#include "core/base/error.h"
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

std::shared_ptr<const Document> context_named_by_user(std::string_view file_or_url,
                                                      Loader& loader) {
  const std::string url = url_for(file_or_url);
  if (is_file_url(url)) return loader.load({url, Zone::user, kContextProfile});
  // The loader keeps the login for that server, so that the URL can be written without it.
  if (login_in(url)) loader.load({url, Zone::user, kContextProfile});
  auto reference = std::make_shared<Document>();
  reference->zone = Zone::user;
  reference->root = json::Value::string(reference->arena.copy(without_password(url)));
  return reference;
}

}  // namespace rjl::load
