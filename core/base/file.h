#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "core/base/output.h"

namespace rjl {

/// An open file. Failures are thrown as errors that name it.
class File {
 public:
  static File open_to_read(const std::string& path);
  static File open_to_write(const std::string& path);
  /// A handle of its own on a descriptor that stays open.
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
  void read_range_to(uint64_t offset, uint64_t size, const ByteSink& sink) const;
  /// Fills all of `buffer`.
  void read_at(uint64_t offset, std::span<char> buffer) const;
  void write(std::string_view bytes) const;
  /// Reports a write that fails only now, as on a network file system.
  void close();

  /// Known for regular files.
  std::optional<uint64_t> size() const;
  const std::string& name() const { return name_; }

 private:
  File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}

  int descriptor_;
  std::string name_;
};

std::string read_file(const std::string& path);

/// New content for a path, which takes the place of the old only on commit().
class Replacement {
 public:
  explicit Replacement(const std::string& path);
  Replacement(const Replacement&) = delete;
  ~Replacement();

  void write(std::string_view bytes) const { file_.write(bytes); }
  void commit();

  /// The file that is being written, until it is committed. A device or pipe has none.
  const std::string* temporary_path() const { return is_temporary_ ? &file_.name() : nullptr; }

 private:
  std::string path_;
  bool is_temporary_;
  File file_;
};

void replace_file(const std::string& path, std::string_view content);

}  // namespace rjl
