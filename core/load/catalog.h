#pragma once

#include <map>
#include <optional>
#include <string>

namespace rjl::load {

/// A JSON file that maps URLs, or with a final `*` their beginnings, to local files.
class Catalog {
 public:
  using Entries = std::map<std::string, std::string, std::less<>>;

  explicit Catalog(const std::string& path);

  /// URLs match as RFC 3986 normalizes them, but an entry that is spelled the same wins.
  std::optional<std::string> path_for(std::string_view url) const;

  /// As they are written in the file.
  const Entries& entries() const { return entries_; }

 private:
  std::string located(std::string_view file) const;

  std::string folder_;
  Entries entries_;
  /// The same, with their URLs in normal form.
  Entries normalized_;
};

}  // namespace rjl::load
