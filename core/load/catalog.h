#pragma once

#include <map>
#include <optional>
#include <string>

namespace rjl::load {

/// A JSON file that maps URLs, or with a final `*` their beginnings, to local files.
class Catalog {
 public:
  explicit Catalog(const std::string& path);

  std::optional<std::string> path_for(std::string_view url) const;

  /// As they are written in the file.
  const std::map<std::string, std::string, std::less<>>& entries() const { return entries_; }

 private:
  std::string located(std::string_view file) const;

  std::string folder_;
  std::map<std::string, std::string, std::less<>> entries_;
};

}  // namespace rjl::load
