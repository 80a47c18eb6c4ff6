#pragma once

#include "core/io/file.h"

namespace rjl {

/// New content for the regular file at a path, which need not exist. The content is written to a
/// temporary file, and the old file stays as it is until commit().
class Replacement {
 public:
  /// The last part of `path` must not be a symbolic link. Throws if the user may not write there.
  explicit Replacement(std::string path);
  Replacement(const Replacement&) = delete;
  ~Replacement();

  void write(std::string_view bytes) const { file_.write(bytes); }
  void commit();

  /// Empty where the file system can make a file without a name, which no signal leaves behind.
  const std::string& temporary_path() const { return temporary_path_; }

 private:
  File create_temporary();
  bool take_on_attributes() const;
  bool move_into_place();
  void copy_into_place() const;

  std::string path_;
  std::optional<struct stat> old_;
  /// Set where a new file cannot stand in for the old one.
  bool must_copy_ = false;
  std::string temporary_path_;
  File file_;
};

/// Where a path leads once the symbolic links at its end have been followed.
struct LinkEnd {
  std::string path;
  /// Whether `path` is the link in /proc to a file that some process has open.
  bool is_descriptor = false;
};
LinkEnd follow_links(const std::string& path);

}  // namespace rjl
