#include "tests/support/files.h"

#include <algorithm>
#include <filesystem>

#include "core/io/file.h"
#include "tests/support/test.h"

namespace rjl::test {

namespace fs = std::filesystem;

std::string source_path(std::string_view name) {
  return (fs::path(SOURCE_FOLDER) / name).lexically_normal();
}

std::string build_path(std::string_view name) { return fs::path(BUILD_FOLDER) / name; }

std::string shared_path(std::string_view name) {
  const char* const chosen = getenv("RAPTOR_JSONLD_SHARED");
  return fs::absolute(chosen ? chosen : source_path("../shared")) / name;
}

bool has_shared(const std::string& suite, const std::string& name) {
  if (exists(shared_path(name))) return true;
  add_test(suite, name, [name] { skip_unless_in_ci(shared_path(name) + " is absent"); });
  return false;
}

bool exists(const std::string& path) { return fs::exists(path); }

std::vector<std::string> files_in(const std::string& folder, std::string_view ending) {
  std::vector<std::string> paths;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (entry.path().string().ends_with(ending)) paths.push_back(entry.path());
  }
  std::ranges::sort(paths);
  return paths;
}

Scratch::Scratch() : path_(fs::temp_directory_path() / "raptor-jsonld-test-XXXXXX") {
  CHECK(mkdtemp(path_.data()));
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string Scratch::path(std::string_view name) const { return concat(path_, "/", name); }

std::string Scratch::write(std::string_view name, std::string_view content) const {
  fs::create_directories(fs::path(path(name)).parent_path());
  replace_file(path(name), content);
  return path(name);
}

ScopedVariable::ScopedVariable(const char* name, const std::string& value) : name_(name) {
  if (const char* before = getenv(name)) before_ = before;
  setenv(name, value.c_str(), 1);
}

ScopedVariable::~ScopedVariable() {
  if (before_.empty()) {
    unsetenv(name_);
  } else {
    setenv(name_, before_.c_str(), 1);
  }
}

}  // namespace rjl::test
