#include "core/io/replacement.h"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/vfs.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <atomic>
#include <filesystem>

#include "core/base/signals_blocked.h"
#include "core/base/text.h"

namespace rjl {
namespace {

std::string folder_of(const std::filesystem::path& path) {
  return path.has_parent_path() ? path.parent_path().string() : ".";
}

/// Calls `make` with new names beside `path` until it returns true, or fails for another reason
/// than that the name is taken. Returns the name, or else nothing.
template <class Make>
std::string make_beside(const std::string& path, Make make) {
  static std::atomic<unsigned> serial;
  for (;;) {
    std::string name = concat(folder_of(path), "/.raptor-jsonld-", std::to_string(getpid()), "-",
                              std::to_string(++serial));
    if (make(name.c_str())) return name;
    if (errno != EEXIST) return {};
  }
}

std::optional<struct stat> status_if_writable(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 && errno == ENOENT) return std::nullopt;
  if (faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0) throw write_error(path);
  return status;
}

/// Extended attributes include access control lists. Returns false if any could not be copied.
bool copy_extended_attributes(const std::string& from, int to) {
  constexpr size_t kLargest = size_t{64} * 1024;
  fremovexattr(to, "system.posix_acl_access");
  std::string names(std::max<ssize_t>(listxattr(from.c_str(), nullptr, 0), 0), '\0');
  names.resize(std::max<ssize_t>(listxattr(from.c_str(), names.data(), names.size()), 0));
  return std::ranges::all_of(split(names, '\0'), [&](std::string_view name) {
    if (name.empty()) return true;
    std::string value(kLargest, '\0');
    const ssize_t size = getxattr(from.c_str(), name.data(), value.data(), value.size());
    return size >= 0 && fsetxattr(to, name.data(), value.data(), size, 0) == 0;
  });
}

}  // namespace

Replacement::Replacement(std::string path)
    : path_(std::move(path)),
      old_(status_if_writable(path_)),
      must_copy_(old_ && old_->st_nlink > 1),
      file_(create_temporary()) {}

Replacement::~Replacement() {
  if (!temporary_path_.empty()) unlink(temporary_path_.c_str());
}

File Replacement::create_temporary() {
  // Nobody else may read the new content until it has the old file's mode.
  const mode_t mode = old_ ? 0600 : 0666;
  int descriptor = -1;
  // A file without a name can be given one only through /proc.
  if (access("/proc/self/fd", X_OK) == 0)
    descriptor = open(folder_of(path_).c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, mode);
  if (descriptor < 0) {
    temporary_path_ = make_beside(path_, [&](const char* name) {
      return (descriptor = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode)) >= 0;
    });
  }
  if (descriptor >= 0) return {descriptor, path_};
  if (!old_) throw write_error(path_);
  must_copy_ = true;  // The user may write the file, but not its folder.
  return File::create_unlinked();
}

void Replacement::commit() {
  // Otherwise a crash could leave the name with a file whose content never reached the disk.
  if (!must_copy_) file_.sync();
  const SignalsBlocked all_or_nothing;
  if (must_copy_ || !move_into_place()) copy_into_place();
  if (!temporary_path_.empty()) unlink(temporary_path_.c_str());
}

/// Returns false if the new file cannot have the old one's owner, group, attributes and mode.
bool Replacement::take_on_attributes() const {
  const int descriptor = file_.descriptor();
  return fchown(descriptor, old_->st_uid, old_->st_gid) == 0 &&
         copy_extended_attributes(path_, descriptor) &&
         fchmod(descriptor, old_->st_mode & ALLPERMS) == 0;
}

/// Returns false if the new file cannot stand in for the old one, as when that is another user's,
/// or a mount point.
bool Replacement::move_into_place() {
  if (old_ && !take_on_attributes()) return false;
  // A network file system may report a failed write only on closing.
  File::duplicate(file_.descriptor(), path_).close();
  if (temporary_path_.empty()) {
    const std::string open_file = "/proc/self/fd/" + std::to_string(file_.descriptor());
    temporary_path_ = make_beside(path_, [&](const char* name) {
      return linkat(AT_FDCWD, open_file.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
    });
  }
  if (!temporary_path_.empty() && rename(temporary_path_.c_str(), path_.c_str()) == 0) return true;
  if (old_) return false;
  const int reason = errno;
  if (!temporary_path_.empty()) unlink(temporary_path_.c_str());
  errno = reason;
  throw write_error(path_);
}

void Replacement::copy_into_place() const {
  File target(open(path_.c_str(), O_WRONLY | O_CLOEXEC), path_);
  const auto size = static_cast<off_t>(file_.size().value_or(0));
  // Reserving the room first keeps a full disk from leaving half a file.
  if (target.descriptor() < 0 ||
      (size > 0 && fallocate(target.descriptor(), FALLOC_FL_KEEP_SIZE, 0, size) != 0 &&
       errno != EOPNOTSUPP))
    throw write_error(path_);
  lseek(file_.descriptor(), 0, SEEK_SET);
  file_.read_to([&](std::string_view piece) { target.write(piece); });
  if (ftruncate(target.descriptor(), size) != 0) throw write_error(path_);
  target.sync();
  target.close();
}

LinkEnd follow_links(const std::string& path) {
  // The kernel refuses a loop, and a link that someone else has laid in a shared folder.
  if (struct stat status{}; stat(path.c_str(), &status) != 0 && errno != ENOENT)
    throw write_error(path);
  constexpr int kMostLinks = 40;
  std::filesystem::path end = path;
  for (int links = 0; links < kMostLinks; ++links) {
    std::error_code is_no_link;
    const std::filesystem::path target = std::filesystem::read_symlink(end, is_no_link);
    if (is_no_link) break;
    if (struct statfs system{};
        statfs(folder_of(end).c_str(), &system) == 0 && system.f_type == PROC_SUPER_MAGIC)
      return {end, true};
    end = end.parent_path() / target;
  }
  return {end};
}

void replace_file(const std::string& path, std::string_view content) {
  Replacement replacement(follow_links(path).path);
  replacement.write(content);
  replacement.commit();
}

}  // namespace rjl
