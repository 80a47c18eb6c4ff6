#pragma once

#include <cstdio>
#include <memory>
#include <variant>

#include "c_interop/raptor_handles.h"
#include "core/io/file.h"

// What librdf's entry points are given to parse, and how its bytes are read.
namespace rjl::librdf {

struct FileHandle {
  FILE* file;
  /// Whether the parser must close the file.
  bool is_handed_over;
};

/// The input of one call. It is valid only during the call, except that a FileHandle stays valid as
/// long as the stream that is made from it.
struct InputArgument {
  std::variant<raptor_uri*, std::string_view, FileHandle, raptor_iostream*> content;
  /// May be null.
  raptor_uri* base;

  /// Returns null unless the content is at a URI.
  raptor_uri* uri() const;
};

bool is_file_uri(raptor_uri* uri);
std::shared_ptr<const File> open_file_at(raptor_uri* uri);
/// Opens the file at the URI if it is a regular one, which unlike a pipe can safely be opened a
/// second time. Otherwise returns null.
std::shared_ptr<const File> regular_file_at(raptor_uri* uri);

void read_iostream(raptor_iostream& stream, const ByteSink& sink);

/// A handle that is read piece by piece, and closed with this object if it was handed over.
class HandleReader {
 public:
  explicit HandleReader(FileHandle handle);
  HandleReader(const HandleReader&) = delete;
  ~HandleReader();

  /// The size is known for a regular file.
  std::optional<uint64_t> size() const { return size_; }
  /// The piece is empty at the end, and after a failure. It is valid until the next call.
  std::string_view next_piece();
  void throw_if_failed() const;

 private:
  FileHandle handle_;
  std::optional<uint64_t> size_;
  std::string buffer_;
  int failure_ = 0;
};

}  // namespace rjl::librdf
