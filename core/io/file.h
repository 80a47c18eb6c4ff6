#pragma once

#include <sys/stat.h>

#include <compare>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "core/base/error.h"
#include "core/base/output.h"

namespace rjl {

/// Tells a file from all others, whatever path leads to it.
struct FileIdentity {
  dev_t device;
  ino_t inode;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 mistakes the 0 of a defaulted comparison
  auto operator<=>(const FileIdentity&) const = default;
};

/// Absent unless the path leads to a regular file.
std::optional<FileIdentity> identity_of(const std::string& path);

/// An open file. A failure throws an Error that names the file.
class File {
 public:
  static constexpr size_t kPieceSize = size_t{64} * 1024;

  /// Takes over the descriptor.
  File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}

  /// If it is a regular file, reading throws once it has been changed.
  static File open_to_read(const std::string& path);
  /// The same for standard input.
  static File standard_input();
  /// Duplicates `descriptor`, so that closing the result leaves the original open.
  static File duplicate(int descriptor, std::string name);
  /// A private file in the temporary folder, which is gone once it is closed.
  static File create_unlinked();

  File(File&& other) noexcept
      : descriptor_(std::exchange(other.descriptor_, -1)),
        name_(std::move(other.name_)),
        opened_as_(other.opened_as_) {}
  File& operator=(File&& other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    std::swap(name_, other.name_);
    std::swap(opened_as_, other.opened_as_);
    return *this;
  }
  ~File();

  /// Reads the next piece into `buffer`. Empty at the end.
  std::string_view read(std::span<char> buffer) const;
  /// Hands the rest of the file to `sink`, piece by piece.
  void read_to(const ByteSink& sink) const;
  /// Fills all of `buffer`.
  void read_at(uint64_t offset, std::span<char> buffer) const;
  void write(std::string_view bytes) const;
  /// Returns once all that was written has reached the disk.
  void sync() const;
  /// Throws if a write fails only on closing, as it can on a network file system.
  void close();

  /// These are absent unless the file is a regular one.
  std::optional<uint64_t> size() const;
  std::optional<FileIdentity> identity() const;
  /// Whether it is a regular file that is not empty, and of which nothing has been read.
  bool can_be_read_again() const;

  int descriptor() const { return descriptor_; }
  const std::string& name() const { return name_; }

 private:
  struct Version {
    off_t size;
    timespec written;
  };

  std::optional<Version> version() const;
  void throw_if_changed(bool may_grow) const;

  int descriptor_;
  std::string name_;
  std::optional<Version> opened_as_;
};

std::string read_file(const std::string& path);
/// Replaces the content of a file through a Replacement.
void replace_file(const std::string& path, std::string_view content);

/// These two describe the current `errno`. The first throws a SystemFailure if the input is not to
/// blame, and otherwise an Error.
[[noreturn]] void throw_read_error(std::string_view name);
Error write_error(std::string_view name);

}  // namespace rjl
