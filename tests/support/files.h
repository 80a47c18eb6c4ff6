#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace rjl::test {

std::string source_path(std::string_view name);
std::string build_path(std::string_view name);

/// Other people's test data: in $RAPTOR_JSONLD_SHARED, or else in `shared` beside the source.
std::string shared_path(std::string_view name);
/// Whether shared_path(name) exists. If not, adds to `suite` one test that is skipped, or that
/// fails in CI.
bool has_shared(const std::string& suite, const std::string& name);

bool exists(const std::string& path);
/// The sorted paths of the entries of `folder` whose names have this ending.
std::vector<std::string> files_in(const std::string& folder, std::string_view ending = "");

/// A temporary folder, which the destructor removes.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  ~Scratch();

  const std::string& path() const { return path_; }
  std::string path(std::string_view name) const;
  /// Writes a file in the folder, and returns its path.
  std::string write(std::string_view name, std::string_view content) const;

 private:
  std::string path_;
};

/// Sets an environment variable. The destructor restores its earlier value, or unsets it.
class ScopedVariable {
 public:
  ScopedVariable(const char* name, const std::string& value);
  ScopedVariable(const ScopedVariable&) = delete;
  ~ScopedVariable();

 private:
  const char* name_;
  std::string before_;
};

}  // namespace rjl::test
