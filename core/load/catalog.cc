#include "core/load/catalog.h"

#include <filesystem>

#include "core/base/text_decoder.h"
#include "core/io/file.h"
#include "core/json/parser.h"
#include "core/load/location.h"
#include "core/rdf/iri.h"

namespace rjl::load {
namespace {

/// The part that `*` matches comes from a document, which must not reach files outside the mapped
/// folder.
bool stays_inside(std::string_view relative_path) {
  const auto segments = split(relative_path, '/');
  return !contains(relative_path, '\0') && !relative_path.starts_with('/') &&
         std::ranges::find(segments, "..") == segments.end();
}

struct PrefixMatch {
  std::optional<std::string> file;
  /// The size of the text that `*` matches. The shortest match is the best.
  size_t rest_size = SIZE_MAX;
};

PrefixMatch match_prefix(const Catalog::Entries& entries, std::string_view resource) {
  PrefixMatch best;
  for (const auto& [pattern, file] : entries) {
    if (!pattern.ends_with('*')) continue;
    const std::string_view start(pattern.data(), pattern.size() - 1);
    if (!resource.starts_with(start)) continue;
    const std::string rest = rdf::percent_decode(resource.substr(start.size()));
    if (rest.size() >= best.rest_size || !stays_inside(rest)) continue;
    best = {contains(file, '*') ? concat(before(file, '*'), rest, after(file, '*')) : file,
            rest.size()};
  }
  return best;
}

/// Keeps the final `*` of a pattern, which must not become part of a host or a port.
std::string normal_form_of(std::string_view url) {
  const bool is_pattern = url.ends_with('*');
  url.remove_suffix(is_pattern);
  return rdf::normalize_url(without_password(url)) + (is_pattern ? "*" : "");
}

}  // namespace

Catalog::Catalog(const std::string& path) : folder_(std::filesystem::path(path).parent_path()) {
  constexpr size_t kDeepest = 8;
  try {
    const std::string text = decode_text(read_file(path));
    Arena arena;
    Reporter silent = Reporter::silent();
    const json::Value root = json::Parser({kDeepest}, silent).parse_document(text, arena);
    const auto refuse = [](Position position) {
      throw Error(ErrorCode::loading_document_failed,
                  "a catalog must be one object that maps URLs to file names", position);
    };
    if (!root.is_object()) refuse(root.position());
    for (const json::Member& entry : root.members()) {
      if (!entry.value.is_string()) refuse(entry.position);
      entries_.emplace(entry.name(), entry.value.text());
      normalized_.emplace(normal_form_of(entry.name()), entry.value.text());
    }
  } catch (const Error& error) {
    throw error.within("the catalog " + path, {});
  }
}

std::string Catalog::located(std::string_view file) const {
  return std::filesystem::path(folder_) / file;
}

std::optional<std::string> Catalog::path_for(std::string_view url) const {
  const std::string normal = rdf::normalize_url(url);
  for (const auto& [entries, form] :
       {std::pair(&entries_, url), std::pair(&normalized_, std::string_view(normal))}) {
    for (const std::string_view exact : {form, before(form, '#')}) {
      const auto found = entries->find(exact);
      if (found != entries->end() && !exact.ends_with('*')) return located(found->second);
    }
  }
  const PrefixMatch as_written = match_prefix(entries_, before(url, '#'));
  const PrefixMatch as_normalized = match_prefix(normalized_, before(normal, '#'));
  const PrefixMatch& best =
      as_normalized.rest_size < as_written.rest_size ? as_normalized : as_written;
  return best.file ? std::optional(located(*best.file)) : std::nullopt;
}

}  // namespace rjl::load
