#include "core/io/file.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "core/base/text.h"

namespace rjl {
namespace {

constexpr std::string_view kTemporaryFile = "a temporary file (TMPDIR chooses the folder) in ";

Error system_error(ErrorCode code, std::string_view action, std::string_view name) {
  const std::string reason = std::generic_category().message(errno);
  return {code, concat("cannot ", action, " ", printable(name), ": ", reason)};
}

/// Repeats a call that a signal has interrupted, or that would have had to wait for `event`.
template <class Call>
ssize_t retry_io(int descriptor, short event, Call call) {
  for (;;) {
    const ssize_t result = call();
    if (result >= 0 || (errno != EINTR && errno != EAGAIN)) return result;
    pollfd awaited{descriptor, event, 0};
    poll(&awaited, 1, -1);
  }
}

std::optional<struct stat> regular_status(int descriptor) {
  struct stat status {};
  if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return status;
}

}  // namespace

void throw_read_error(std::string_view name) {
  const bool lacks_resources = errno == EMFILE || errno == ENFILE || errno == ENOMEM;
  Error error = system_error(ErrorCode::loading_document_failed, "read", name);
  if (lacks_resources || name.starts_with(kTemporaryFile)) throw SystemFailure(std::move(error));
  throw Error(std::move(error));
}

Error write_error(std::string_view name) {
  return system_error(ErrorCode::writing_failed, "write", name);
}

std::optional<FileIdentity> identity_of(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return FileIdentity{status.st_dev, status.st_ino};
}

File File::open_to_read(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw_read_error(path);
  File file(descriptor, path);
  file.opened_as_ = file.version();
  return file;
}

File File::standard_input() {
  File file = duplicate(STDIN_FILENO, "standard input");
  file.opened_as_ = file.version();
  return file;
}

File File::duplicate(int descriptor, std::string name) {
  return {fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1), std::move(name)};
}

File File::create_unlinked() {
  const char* const chosen = getenv("TMPDIR");
  const std::string folder = chosen && *chosen ? chosen : "/tmp";
  std::string path = folder + "/raptor-jsonld-XXXXXX";
  std::string name = concat(kTemporaryFile, folder);
  const int descriptor = mkostemp(path.data(), O_CLOEXEC);
  if (descriptor < 0) throw write_error(name);
  unlink(path.c_str());
  return {descriptor, std::move(name)};
}

File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

std::string_view File::read(std::span<char> buffer) const {
  const ssize_t got = retry_io(descriptor_, POLLIN,
                               [&] { return ::read(descriptor_, buffer.data(), buffer.size()); });
  if (got < 0) throw_read_error(name_);
  // A log may grow while it is read once from start to end.
  if (got == 0) throw_if_changed(true);
  return {buffer.data(), static_cast<size_t>(got)};
}

void File::read_to(const ByteSink& sink) const {
  const auto buffer = std::make_unique_for_overwrite<char[]>(kPieceSize);
  for (std::string_view piece; !(piece = read({buffer.get(), kPieceSize})).empty();) sink(piece);
}

void File::read_at(uint64_t offset, std::span<char> buffer) const {
  while (!buffer.empty()) {
    const ssize_t got = retry_io(descriptor_, POLLIN, [&] {
      return pread(descriptor_, buffer.data(), buffer.size(), static_cast<off_t>(offset));
    });
    if (got < 0) throw_read_error(name_);
    if (got == 0)
      throw Error(ErrorCode::loading_document_failed,
                  concat(printable(name_), " became shorter while it was being read"));
    offset += got;
    buffer = buffer.subspan(got);
  }
  throw_if_changed(false);
}

void File::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t put = retry_io(descriptor_, POLLOUT,
                                 [&] { return ::write(descriptor_, bytes.data(), bytes.size()); });
    if (put <= 0) throw write_error(name_);
    bytes.remove_prefix(put);
  }
}

void File::sync() const {
  // Some file systems and devices have nothing to synchronize.
  if (fsync(descriptor_) != 0 && errno != EINVAL && errno != ENOSYS) throw write_error(name_);
}

void File::close() {
  if (::close(std::exchange(descriptor_, -1)) != 0) throw write_error(name_);
}

std::optional<uint64_t> File::size() const {
  const auto status = regular_status(descriptor_);
  return status ? std::optional<uint64_t>(status->st_size) : std::nullopt;
}

std::optional<FileIdentity> File::identity() const {
  const auto status = regular_status(descriptor_);
  return status ? std::optional(FileIdentity{status->st_dev, status->st_ino}) : std::nullopt;
}

bool File::can_be_read_again() const { return size() > 0 && lseek(descriptor_, 0, SEEK_CUR) == 0; }

std::optional<File::Version> File::version() const {
  const auto status = regular_status(descriptor_);
  return status ? std::optional(Version{status->st_size, status->st_mtim}) : std::nullopt;
}

void File::throw_if_changed(bool may_grow) const {
  const std::optional<Version> now = opened_as_ ? version() : std::nullopt;
  if (!now || (may_grow && now->size > opened_as_->size)) return;
  if (now->size == opened_as_->size && now->written.tv_sec == opened_as_->written.tv_sec &&
      now->written.tv_nsec == opened_as_->written.tv_nsec)
    return;
  throw Error(
      ErrorCode::loading_document_failed,
      concat(printable(name_), now->size < opened_as_->size ? " became shorter" : " changed",
             " while it was being read"));
}

std::string read_file(const std::string& path) {
  const File file = File::open_to_read(path);
  std::string content;
  content.reserve(file.size().value_or(0));
  file.read_to([&](std::string_view piece) { content += piece; });
  return content;
}

}  // namespace rjl
