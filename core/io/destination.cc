#include "core/io/destination.h"

#include <fcntl.h>
#include <unistd.h>

#include <filesystem>

#include "core/base/text.h"

namespace rjl {
namespace {

/// One of our own descriptors is shared, so that we write where it stands, as the shell would.
File open_stream(const LinkEnd& end, const std::string& name) {
  const std::filesystem::path path = end.path;
  std::error_code ignored;
  const auto number = parse_unsigned(path.filename().string());
  const bool is_ours = end.is_descriptor && number &&
                       std::filesystem::equivalent(path.parent_path(), "/proc/self/fd", ignored);
  File file =
      is_ours ? File::duplicate(static_cast<int>(*number), name)
              : File(open(path.c_str(), O_WRONLY | O_CLOEXEC | (end.is_descriptor ? O_APPEND : 0)),
                     name);
  if (file.descriptor() < 0) throw write_error(name);
  return file;
}

}  // namespace

OutputName::OutputName(std::string_view path)
    : compression(compression_for_file(path)),
      content(name_within_compression(path.substr(path.rfind('/') + 1))) {
  const Compression* inner = compression_for_file(content);
  if (!inner) return;
  throw Error(ErrorCode::invalid_option,
              concat("the name ", quote(path), " asks for ", inner->name,
                     inner->make_encoder ? " within another compression" : "",
                     ", which this command does not write; it writes .gz, .bz2, .xz and .zst"));
}

Destination::Destination(const std::string& path, size_t jobs) {
  const OutputName name(path);
  open(path);
  identity_ = stream_ ? stream_->identity() : identity_of(path);
  if (name.compression)
    compressor_.emplace(*name.compression, jobs, [this](std::string_view bytes) { put(bytes); });
}

void Destination::open(const std::string& path) {
  if (path.empty()) {
    stream_ = File::duplicate(STDOUT_FILENO, "standard output");
    return;
  }
  const LinkEnd end = follow_links(path);
  std::error_code ignored;
  const std::filesystem::file_status status = std::filesystem::status(end.path, ignored);
  if (end.is_descriptor || (exists(status) && !is_regular_file(status))) {
    stream_ = open_stream(end, path);
  } else {
    replacement_.emplace(end.path);
  }
}

void Destination::put(std::string_view bytes) const {
  return replacement_ ? replacement_->write(bytes) : stream_->write(bytes);
}

void Destination::write(std::string_view bytes) {
  return compressor_ ? compressor_->feed(bytes) : put(bytes);
}

void Destination::commit() {
  if (compressor_) compressor_->finish();
  return replacement_ ? replacement_->commit() : stream_->close();
}

bool Destination::is_terminal() const { return stream_ && isatty(stream_->descriptor()); }

}  // namespace rjl
