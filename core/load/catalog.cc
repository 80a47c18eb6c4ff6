#include "core/load/catalog.h"

#include "core/base/file.h"
#include "core/base/text_decoder.h"
#include "core/json/parser.h"
#include "core/rdf/iri.h"

namespace rjl::load {
namespace {

/// A URL comes from a document, which must not reach files beside the mapped folder.
bool stays_inside(std::string_view relative_path) {
  const auto segments = split(relative_path, '/');
  return !contains(relative_path, '\0') && !relative_path.starts_with('/') &&
         std::find(segments.begin(), segments.end(), "..") == segments.end();
}

}  // namespace

Catalog::Catalog(const std::string& path) : folder_(path.substr(0, path.rfind('/') + 1)) {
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
    }
  } catch (const Error& error) {
    throw error.within("the catalog " + path, {});
  }
}

std::string Catalog::located(std::string_view file) const {
  return concat(file.starts_with('/') ? "" : folder_, file);
}

std::optional<std::string> Catalog::path_for(std::string_view url) const {
  const std::string_view resource = before(url, '#');
  for (const std::string_view exact : {url, resource}) {
    if (const auto found = entries_.find(exact); found != entries_.end() && !exact.ends_with('*'))
      return located(found->second);
  }
  std::optional<std::string> path;
  size_t longest = 0;
  for (const auto& [pattern, file] : entries_) {
    const std::string_view start(pattern.data(), pattern.size() - pattern.ends_with('*'));
    if (start.size() == pattern.size() || pattern.size() <= longest || !resource.starts_with(start))
      continue;
    const std::string rest = rdf::percent_decode(resource.substr(start.size()));
    if (!stays_inside(rest)) continue;
    longest = pattern.size();
    path = located(contains(file, '*') ? concat(before(file, '*'), rest, after(file, '*')) : file);
  }
  return path;
}

}  // namespace rjl::load
