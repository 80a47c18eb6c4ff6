#include "plugin/librdf/file_store.h"

#include <sys/stat.h>
#include <unistd.h>

#include <tuple>

#include "core/base/text.h"

namespace rjl::librdf {
namespace {

bool is_open_as(const std::string& path, FILE* file) {
  struct stat named {};
  struct stat open {};
  return stat(path.c_str(), &named) == 0 && fstat(fileno(file), &open) == 0 &&
         named.st_dev == open.st_dev && named.st_ino == open.st_ino;
}

}  // namespace

FileStoreGuard::FileStoreGuard(FILE* output, raptor_uri* base) noexcept {
  const Handle<char, raptor_free_memory> path(
      base && output ? raptor_uri_uri_string_to_filename(raptor_uri_as_string(base)) : nullptr);
  if (!path) return;
  try {
    std::string new_path = concat(path.get(), ".new");
    const std::string backup = concat(path.get(), "~");
    if (!is_open_as(new_path, output) || access(backup.c_str(), F_OK) != 0) return;
    std::ignore = link(backup.c_str(), path.get());
    new_path_ = std::move(new_path);
  } catch (const std::bad_alloc&) {
    // The backup is still there.
  }
}

void FileStoreGuard::discard_output() const noexcept {
  if (!new_path_.empty()) unlink(new_path_.c_str());
}

}  // namespace rjl::librdf
