#include "plugin/librdf/input_argument.h"

#include <sys/stat.h>

#include <cerrno>
#include <system_error>

#include "core/base/error.h"
#include "core/base/text.h"

namespace rjl::librdf {
namespace {

constexpr size_t kLargePiece = size_t{64} * 1024;
/// For pipes. fread blocks until a whole piece has come, so a small piece keeps the delay short.
constexpr size_t kSmallPiece = 1024;

std::string path_at(raptor_uri* uri) {
  const Handle<char, raptor_free_memory> path(
      raptor_uri_uri_string_to_filename(raptor_uri_as_string(uri)));
  if (path) return path.get();
  throw Error(ErrorCode::loading_document_failed,
              concat(printable(text_of(uri)), " names no file on this machine"));
}

}  // namespace

raptor_uri* InputArgument::uri() const {
  return std::holds_alternative<raptor_uri*>(content) ? std::get<raptor_uri*>(content) : nullptr;
}

bool is_file_uri(raptor_uri* uri) {
  return uri && raptor_uri_uri_string_is_file_uri(raptor_uri_as_string(uri));
}

std::shared_ptr<const File> open_file_at(raptor_uri* uri) {
  return std::make_shared<File>(File::open_to_read(path_at(uri)));
}

std::shared_ptr<const File> regular_file_at(raptor_uri* uri) {
  struct stat status {};
  const bool is_regular =
      is_file_uri(uri) && stat(path_at(uri).c_str(), &status) == 0 && S_ISREG(status.st_mode);
  return is_regular ? open_file_at(uri) : nullptr;
}

void read_iostream(raptor_iostream& stream, const ByteSink& sink) {
  // Raptor takes a short read for the end of the input, so an iostream's handler may rely on the
  // size that Raptor asks for.
  constexpr size_t kRaptorsPiece = 4096;
  char buffer[kRaptorsPiece];
  while (!raptor_iostream_read_eof(&stream)) {
    const int size = raptor_iostream_read_bytes(buffer, 1, sizeof buffer, &stream);
    if (size < 0) throw Error(ErrorCode::loading_document_failed, "cannot read the iostream");
    if (size == 0) return;
    sink({buffer, static_cast<size_t>(size)});
  }
}

HandleReader::HandleReader(FileHandle handle) : handle_(handle) {
  if (struct stat status{}; fstat(fileno(handle.file), &status) == 0 && S_ISREG(status.st_mode))
    size_ = status.st_size;
  buffer_.resize(size_ ? kLargePiece : kSmallPiece);
}

HandleReader::~HandleReader() {
  if (handle_.is_handed_over) std::fclose(handle_.file);
}

std::string_view HandleReader::next_piece() {
  if (failure_ || std::feof(handle_.file)) return {};
  errno = 0;
  const size_t size = std::fread(buffer_.data(), 1, buffer_.size(), handle_.file);
  if (size < buffer_.size() && !std::feof(handle_.file)) failure_ = errno ? errno : EIO;
  return {buffer_.data(), size};
}

void HandleReader::throw_if_failed() const {
  if (!failure_) return;
  throw Error(ErrorCode::loading_document_failed,
              "cannot read the file handle: " + std::generic_category().message(failure_));
}

}  // namespace rjl::librdf
