#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "core/io/output.h"

namespace rjl {

/// An open file. A failure throws an Error that names the file.
class File {
 public:
  static File open_to_read(const std::string& path);
  static File open_to_write(const std::string& path);
  /// Duplicates `descriptor`, so that closing the result leaves the original open.
  static File duplicate(int descriptor, std::string name);
  /// A new file with a unique name that starts with `stem`.
  static File create_unique(const std::string& stem);
  /// A private file in the temporary folder, which is gone once it is closed.
  static File create_unlinked();

  File(File&& other) noexcept
      : descriptor_(std::exchange(other.descriptor_, -1)), name_(std::move(other.name_)) {}
  File& operator=(File&& other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    std::swap(name_, other.name_);
    return *this;
  }
  ~File();

  /// Hands the rest of the file to `sink`, piece by piece.
  void read_to(const ByteSink& sink) const;
  /// Fills all of `buffer`.
  void read_at(uint64_t offset, std::span<char> buffer) const;
  void write(std::string_view bytes) const;
  /// Throws if a write fails only on closing, as it can on a network file system.
  void close();

  /// Absent unless the file is a regular one.
  std::optional<uint64_t> size() const;
  const std::string& name() const { return name_; }

 private:
  File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}

  int descriptor_;
  std::string name_;
};

std::string read_file(const std::string& path);

/// Replaces a file atomically: the new content goes to a temporary file, which commit() renames. A
/// device or a pipe is written directly.
class Replacement {
 public:
  explicit Replacement(const std::string& path);
  Replacement(const Replacement&) = delete;
  ~Replacement();

  void write(std::string_view bytes) const { file_.write(bytes); }
  void commit();

  /// Null after commit(), and for a device or a pipe.
  const std::string* temporary_path() const { return is_temporary_ ? &file_.name() : nullptr; }

 private:
  std::string path_;
  bool is_temporary_;
  File file_;
};

void replace_file(const std::string& path, std::string_view content);

}  // namespace rjl
