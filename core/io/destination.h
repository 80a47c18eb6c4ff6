#pragma once

#include "core/io/compressor.h"
#include "core/io/replacement.h"

namespace rjl {

/// What the name of an output says about its content.
struct OutputName {
  /// Throws if the name asks for a compression that we cannot write.
  explicit OutputName(std::string_view path);

  /// Null for none.
  const Compression* compression;
  /// In lower case, without its folder and the ending of the compression. Its own ending names the
  /// syntax.
  std::string content;
};

/// Receives every result of the command. A regular file is replaced, and only by commit(). Anything
/// else, such as a pipe or an open descriptor, is written as the bytes come.
class Destination {
 public:
  /// An empty path means standard output. Compression may use `jobs` threads.
  Destination(const std::string& path, size_t jobs);
  Destination(const Destination&) = delete;

  void write(std::string_view bytes);
  void commit();

  /// Whether commit() replaces this file.
  bool replaces(const FileIdentity& file) const { return replacement_ && identity_ == file; }
  /// Whether the bytes go into this file as they come, so that reading it might never end.
  bool streams_into(const FileIdentity& file) const { return !replacement_ && identity_ == file; }
  bool is_terminal() const;
  /// A file that the program should remove if a signal ends it. Empty if there is none.
  std::string temporary_path() const { return replacement_ ? replacement_->temporary_path() : ""; }

 private:
  void open(const std::string& path);
  void put(std::string_view bytes) const;

  /// One of these two is set.
  std::optional<Replacement> replacement_;
  std::optional<File> stream_;
  std::optional<FileIdentity> identity_;
  std::optional<Compressor> compressor_;
};

}  // namespace rjl
