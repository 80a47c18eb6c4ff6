#include "core/io/file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <filesystem>
#include <system_error>

#include "core/base/error.h"
#include "core/base/text.h"

namespace rjl {
namespace {

namespace fs = std::filesystem;

constexpr size_t kPieceSize = size_t{64} * 1024;
constexpr mode_t kNewFileMode = 0666;

Error system_error(ErrorCode code, std::string_view action, std::string_view name) {
  const std::string reason = std::generic_category().message(errno);
  return {code, concat("cannot ", action, " ", printable(name), ": ", reason)};
}

Error read_error(std::string_view name) {
  return system_error(ErrorCode::loading_document_failed, "read", name);
}

Error write_error(std::string_view name) {
  return system_error(ErrorCode::writing_failed, "write", name);
}

template <class Call>
ssize_t uninterrupted(Call call) {
  ssize_t result = 0;
  while ((result = call()) < 0 && errno == EINTR) {
  }
  return result;
}

std::string without_links(const std::string& path) {
  std::error_code failure;
  const fs::path resolved = fs::canonical(path, failure);
  return failure ? path : resolved.string();
}

bool is_replaceable(const std::string& path) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  return !fs::exists(status) || fs::is_regular_file(status);
}

}  // namespace

File File::open_to_read(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw read_error(path);
  return {descriptor, path};
}

File File::open_to_write(const std::string& path) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor < 0) throw write_error(path);
  return {descriptor, path};
}

File File::duplicate(int descriptor, std::string name) {
  return {fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1), std::move(name)};
}

File File::create_unique(const std::string& stem) {
  static std::atomic<unsigned> serial;
  for (;;) {
    std::string path = concat(stem, ".", std::to_string(getpid()), "-", std::to_string(++serial));
    const int descriptor = open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, kNewFileMode);
    if (descriptor >= 0) return {descriptor, std::move(path)};
    if (errno != EEXIST) throw write_error(stem);
  }
}

File File::create_unlinked() {
  const char* const chosen = getenv("TMPDIR");
  const std::string folder = chosen && *chosen ? chosen : "/tmp";
  std::string path = folder + "/raptor-jsonld-XXXXXX";
  std::string name = concat("a temporary file (TMPDIR chooses the folder) in ", folder);
  const int descriptor = mkostemp(path.data(), O_CLOEXEC);
  if (descriptor < 0) throw write_error(name);
  unlink(path.c_str());
  return {descriptor, std::move(name)};
}

File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void File::read_to(const ByteSink& sink) const {
  const auto buffer = std::make_unique_for_overwrite<char[]>(kPieceSize);
  while (const ssize_t got =
             uninterrupted([&] { return read(descriptor_, buffer.get(), kPieceSize); })) {
    if (got < 0) throw read_error(name_);
    sink({buffer.get(), static_cast<size_t>(got)});
  }
}

void File::read_at(uint64_t offset, std::span<char> buffer) const {
  while (!buffer.empty()) {
    const ssize_t got = uninterrupted([&] {
      return pread(descriptor_, buffer.data(), buffer.size(), static_cast<off_t>(offset));
    });
    if (got < 0) throw read_error(name_);
    if (got == 0)
      throw Error(ErrorCode::loading_document_failed,
                  concat(printable(name_), " became shorter while it was being read"));
    offset += got;
    buffer = buffer.subspan(got);
  }
}

void File::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t put =
        uninterrupted([&] { return ::write(descriptor_, bytes.data(), bytes.size()); });
    if (put <= 0) throw write_error(name_);
    bytes.remove_prefix(put);
  }
}

void File::close() {
  if (::close(std::exchange(descriptor_, -1)) != 0) throw write_error(name_);
}

std::optional<uint64_t> File::size() const {
  struct stat status {};
  if (fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return status.st_size;
}

std::string read_file(const std::string& path) {
  const File file = File::open_to_read(path);
  std::string content;
  content.reserve(file.size().value_or(0));
  file.read_to([&](std::string_view piece) { content += piece; });
  return content;
}

Replacement::Replacement(const std::string& path)
    : path_(without_links(path)),
      is_temporary_(is_replaceable(path_)),
      file_(is_temporary_ ? File::create_unique(path_) : File::open_to_write(path_)) {
  std::error_code ignored;
  if (const fs::file_status old = fs::status(path_, ignored); is_temporary_ && fs::exists(old))
    fs::permissions(file_.name(), old.permissions() & fs::perms::all, ignored);
}

Replacement::~Replacement() {
  if (is_temporary_) unlink(file_.name().c_str());
}

void Replacement::commit() {
  file_.close();
  if (is_temporary_ && rename(file_.name().c_str(), path_.c_str()) != 0) throw write_error(path_);
  is_temporary_ = false;
}

void replace_file(const std::string& path, std::string_view content) {
  Replacement replacement(path);
  replacement.write(content);
  replacement.commit();
}

}  // namespace rjl
