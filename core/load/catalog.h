#pragma once

#include <map>
#include <optional>
#include <string>

namespace rjl::load {

/// A *catalog* is a JSON file that maps URLs to local files, which are then read in place of a
/// download. A URL that ends with `*` matches every URL with that start.
class Catalog {
 public:
  using Entries = std::map<std::string, std::string, std::less<>>;

  explicit Catalog(const std::string& path);

  /// The file for a URL, if any. URLs are compared in the normal form of RFC 3986, but an entry
  /// with exactly the same text wins.
  std::optional<std::string> path_for(std::string_view url) const;

  /// The entries as they are written in the file.
  const Entries& entries() const { return entries_; }

 private:
  std::string located(std::string_view file) const;

  std::string folder_;
  Entries entries_;
  /// The entries with their URLs in normal form.
  Entries normalized_;
};

}  // namespace rjl::load
