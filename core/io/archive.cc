#include "core/io/archive.h"

#include <archive.h>
#include <archive_entry.h>

#include <clocale>
#include <map>
#include <numeric>

#include "core/base/shared_library.h"
#include "core/base/text.h"
#include "core/base/text_decoder.h"
#include "core/base/utf8.h"

namespace rjl {
namespace {

constexpr size_t kTarBlockSize = 512;

struct Libarchive {
  SharedLibrary library{ARCHIVE_SONAME, "to read zip and tar files"};
  RJL_FUNCTION(archive_read_new);
  RJL_FUNCTION(archive_read_free);
  RJL_FUNCTION(archive_read_support_format_tar);
  RJL_FUNCTION(archive_read_support_format_zip_seekable);
  RJL_FUNCTION(archive_read_set_options);
  RJL_FUNCTION(archive_read_set_seek_callback);
  RJL_FUNCTION(archive_read_open);
  RJL_FUNCTION(archive_read_next_header);
  RJL_FUNCTION(archive_read_header_position);
  RJL_FUNCTION(archive_read_data);
  RJL_FUNCTION(archive_filter_bytes);
  RJL_FUNCTION(archive_errno);
  RJL_FUNCTION(archive_error_string);
  RJL_FUNCTION(archive_entry_pathname);
  RJL_FUNCTION(archive_entry_filetype);
  RJL_FUNCTION(archive_entry_hardlink);
  RJL_FUNCTION(archive_entry_size);
};

const Libarchive& libarchive() {
  static const Libarchive kFunctions;
  return kFunctions;
}

bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6");
}

/// The oldest form of tar has no signature, but every form has a checksum in its first header.
bool is_tar(std::string_view bytes) {
  constexpr size_t kChecksumAt = 148;
  constexpr size_t kChecksumSize = 8;
  if (bytes.size() < kTarBlockSize) return false;
  const std::string_view field = bytes.substr(kChecksumAt, kChecksumSize);
  const auto stated = parse_unsigned(trim(before(field, '\0')), 8);
  const auto sum_of = [](std::string_view part) {
    return std::accumulate(part.begin(), part.end(), uint64_t{0},
                           [](uint64_t sum, unsigned char c) { return sum + c; });
  };
  const std::string_view header = bytes.substr(0, kTarBlockSize);
  return stated && contains(header, '\0') &&
         *stated == sum_of(header) - sum_of(field) + kChecksumSize * ' ';
}

std::string relative_path(std::string_view written) {
  std::string path;
  for (const std::string_view part : split(written, '/')) {
    if (part == "..") {
      path.resize(contains(path, '/') ? path.rfind('/') : 0);
    } else if (!part.empty() && part != ".") {
      path += concat(path.empty() ? "" : "/", part);
    }
  }
  return path;
}

/// libarchive gives names in the charset of the thread's locale.
class Utf8Locale {
 public:
  Utf8Locale()
      : locale_(newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr)), before_(uselocale(locale_)) {}
  Utf8Locale(const Utf8Locale&) = delete;
  ~Utf8Locale() {
    uselocale(before_);
    if (locale_) freelocale(locale_);
  }

 private:
  locale_t locale_;
  locale_t before_;
};

/// Goes through the entries of an archive in the order in which they are stored.
class EntryReader {
 public:
  explicit EntryReader(Source& source)
      : source_(source), is_zip_(is_zip(source.peek(Archive::kSignatureSize))) {
    if (!handle_) throw std::bad_alloc();
    if (is_zip_) {
      // Only the directory at its end tells whether a zip file is whole.
      zip_.emplace(kUsualLargeSize, source.plain_file(), 0);
      source.read_to([this](std::string_view piece) { zip_->append(piece); });
      libarchive().archive_read_support_format_zip_seekable(handle_.get());
      libarchive().archive_read_set_seek_callback(handle_.get(), seek);
    } else {
      libarchive().archive_read_support_format_tar(handle_.get());
      libarchive().archive_read_set_options(handle_.get(), "read_concatenated_archives");
    }
    if (libarchive().archive_read_open(handle_.get(), this, nullptr, read, nullptr) != ARCHIVE_OK)
      fail(reason());
  }

  /// A zip file that does not mark its names as UTF-8 has them in code page 437, though many
  /// programs write UTF-8 there too.
  std::string name_of(archive_entry* entry) const {
    const char* const name = libarchive().archive_entry_pathname(entry);
    if (!name) return "(a name that is not UTF-8)";
    if (!is_zip_ || utf8::is_valid(name)) return relative_path(name);
    return relative_path(TextDecoder::tolerant_of("IBM437").decode(name, true));
  }

  /// Null at the end.
  archive_entry* next() {
    archive_entry* entry = nullptr;
    const int status = libarchive().archive_read_next_header(handle_.get(), &entry);
    if (status == ARCHIVE_OK || status == ARCHIVE_WARN) return entry;
    if (status != ARCHIVE_EOF) fail(reason());
    if (is_zip_) return nullptr;
    // libarchive lets a tar file end after any member.
    if (libarchive().archive_filter_bytes(handle_.get(), 0) ==
        libarchive().archive_read_header_position(handle_.get()))
      fail("its end mark is missing");
    source_.read_to([](std::string_view) {});
    return nullptr;
  }

  /// Hands the content of the current entry to `sink`. Returns why that failed, or else nothing.
  std::string read_content(const ByteSink& sink) {
    piece_.resize(File::kPieceSize);
    for (;;) {
      const la_ssize_t size =
          libarchive().archive_read_data(handle_.get(), piece_.data(), piece_.size());
      if (size == 0) return {};
      if (size == ARCHIVE_FATAL) fail(reason());
      if (size < 0) return reason();
      sink({piece_.data(), static_cast<size_t>(size)});
    }
  }

 private:
  static la_ssize_t read(archive* /*handle*/, void* reader, const void** bytes) {
    EntryReader& self = *static_cast<EntryReader*>(reader);
    try {
      const std::string_view piece = self.is_zip_ ? self.next_of_zip() : self.source_.next();
      *bytes = piece.data();
      return std::ssize(piece);
    } catch (...) {
      self.failure_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  }

  static la_int64_t seek(archive* /*handle*/, void* reader, la_int64_t offset, int whence) {
    EntryReader& self = *static_cast<EntryReader*>(reader);
    const uint64_t size = self.zip_->size();
    const uint64_t from = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? self.offset_ : size;
    if (from + offset > size) return ARCHIVE_FATAL;
    return static_cast<la_int64_t>(self.offset_ = from + offset);
  }

  std::string_view next_of_zip() {
    const size_t size = std::min<uint64_t>(File::kPieceSize, zip_->size() - offset_);
    return zip_->view(std::exchange(offset_, offset_ + size), size, window_);
  }

  std::string reason() const {
    if (libarchive().archive_errno(handle_.get()) == ENOMEM) throw std::bad_alloc();
    const char* const text = libarchive().archive_error_string(handle_.get());
    return printable(trim(text ? text : "unreadable"));
  }

  [[noreturn]] void fail(std::string_view reason) const {
    if (failure_) std::rethrow_exception(failure_);
    throw Error(ErrorCode::loading_document_failed,
                concat("the ", is_zip_ ? "zip" : "tar", " file is cut off or damaged (", reason,
                       "); get it again"));
  }

  Source& source_;
  bool is_zip_;
  std::optional<Spool> zip_;
  uint64_t offset_ = 0;
  std::string window_;
  std::string piece_;
  std::exception_ptr failure_;
  Utf8Locale locale_;
  std::unique_ptr<archive, decltype(&archive_read_free)> handle_{libarchive().archive_read_new(),
                                                                 libarchive().archive_read_free};
};

using Members = std::map<std::string, Archive::Member>;

/// A hard link has the content that its target has at this point of the archive.
Archive::Member linked_member(const Members& members, const std::string& target,
                              FunctionRef<bool(uint64_t)> is_wanted) {
  const auto found = members.find(target);
  if (found == members.end())
    return {.has_content = true, .failure = concat("its hard link leads to no ", quote(target))};
  Archive::Member member = found->second;
  const bool was_left_out = !member.has_content && member.size > 0;
  if (was_left_out && is_wanted(member.size)) {
    member.has_content = true;
    member.failure = concat("it is a hard link to ", quote(target),
                            ", which is not named as data; extract the archive first");
  }
  return member;
}

}  // namespace

bool Archive::is_archive(std::string_view first_bytes) {
  return is_zip(first_bytes) || is_tar(first_bytes);
}

Archive::Archive(Source& source, Filter is_wanted, const Source::Limit& limit) {
  uint64_t total = 0;
  const auto count = [&](uint64_t size) {
    total += size;
    if (limit) limit(total);
    source.check_expansion(total);
  };
  Members members;
  try {
    EntryReader entries(source);
    while (archive_entry* const entry = entries.next()) {
      const std::string name = entries.name_of(entry);
      const mode_t type = libarchive().archive_entry_filetype(entry);
      Member member{.offset = contents_.size()};
      const uint64_t stated_size = libarchive().archive_entry_size(entry);
      if (const char* const target = libarchive().archive_entry_hardlink(entry)) {
        member = linked_member(members, relative_path(target),
                               [&](uint64_t size) { return is_wanted(name, size); });
        if (member.has_content) count(member.size);
      } else if (type == AE_IFREG && is_wanted(name, stated_size)) {
        member.has_content = true;
        member.failure = entries.read_content([&](std::string_view piece) {
          if (member.size == 0) member.may_expand = compression_of(piece) || is_archive(piece);
          count(piece.size());
          contents_.append(piece);
          member.size += piece.size();
        });
      } else if (type == AE_IFREG) {
        member.size = stated_size;
      }
      members[name] = std::move(member);
      if (type == AE_IFDIR) members.erase(name);
    }
  } catch (const Error& error) {
    if (error.code() != ErrorCode::loading_document_failed) throw;
    failure_ = error;
  }
  while (!members.empty()) {
    auto named = members.extract(members.begin());
    Member& member = members_.emplace_back(std::move(named.mapped()));
    member.name = std::move(named.key());
    if (member.may_expand) expanding_size_ += member.size;
  }
}

const Archive::Member* Archive::find(std::string_view name) const {
  const auto end = std::ranges::partition_point(
      members_, [&](const Member& member) { return member.name <= name; });
  const Member* last = end == members_.begin() ? nullptr : &*(end - 1);
  return last && last->name == name && last->has_content ? last : nullptr;
}

Source::Supply Archive::supply_from(const Member& member) const {
  if (!member.failure.empty())
    throw Error(ErrorCode::loading_document_failed,
                "this member cannot be extracted: " + member.failure);
  return [this, at = member.offset, end = member.offset + member.size,
          buffer = std::string()]() mutable {
    const size_t size = std::min<uint64_t>(File::kPieceSize, end - at);
    return contents_.view(std::exchange(at, at + size), size, buffer);
  };
}

}  // namespace rjl
