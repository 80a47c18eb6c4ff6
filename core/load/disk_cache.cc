#include "core/load/disk_cache.h"

#include <filesystem>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/io/file.h"

namespace rjl::load {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kFormat = "raptor-jsonld cache 1";
constexpr int kHashDigits = 16;
constexpr uintmax_t kMostBytes = uintmax_t{256} << 20;
constexpr std::string_view kKeptHeaders[] = {
    "age",      "cache-control", "content-type",      "date",
    "etag",     "expires",       "last-modified",     "link",
    "location", "vary",          Response::kUserAgent};

/// Empty if the user has no home.
fs::path cache_folder() {
  const char* const xdg = getenv("XDG_CACHE_HOME");
  const char* const home = getenv("HOME");
  if (xdg && *xdg == '/') return fs::path(xdg) / "raptor-jsonld/v1";
  return home && *home == '/' ? fs::path(home) / ".cache/raptor-jsonld/v1" : fs::path();
}

std::string digest_of(std::string_view bytes) {
  return hexadecimal(stable_hash(bytes), kHashDigits);
}

std::string_view take_line(std::string_view& text) {
  return before(std::exchange(text, after(text, '\n')), '\n');
}

std::string encode(const std::string& key, const Response& response) {
  std::string content =
      concat(key, "\n", std::to_string(response.status), "\n", std::to_string(response.received),
             "\n", response.zone == Zone::public_web ? "public" : "private", "\n");
  for (const std::string_view name : kKeptHeaders) {
    if (response.headers.contains(name)) content += concat(name, ":", response.header(name), "\n");
  }
  content += concat("\n", response.body);
  return concat(kFormat, "\n", digest_of(content), "\n", content);
}

std::optional<Response> decode(const std::string& key, std::string_view text) {
  if (take_line(text) != kFormat) return std::nullopt;
  const std::string_view digest = take_line(text);
  if (digest != digest_of(text) || take_line(text) != key) return std::nullopt;
  Response response;
  response.status = static_cast<int>(parse_unsigned(take_line(text)).value_or(0));
  response.received = static_cast<time_t>(parse_unsigned(take_line(text)).value_or(0));
  response.zone = take_line(text) == "public" ? Zone::public_web : Zone::private_network;
  for (std::string_view line; !(line = take_line(text)).empty();)
    response.headers.emplace(before(line, ':'), after(line, ':'));
  response.body = text;
  return response;
}

/// Removes the oldest files while there is too much.
void prune(const fs::path& folder) {
  constexpr uintmax_t kBlock = 4096;
  std::multimap<fs::file_time_type, fs::directory_entry, std::greater<>> newest_first;
  for (const fs::directory_entry& file : fs::directory_iterator(folder))
    newest_first.emplace(file.last_write_time(), file);
  uintmax_t total = 0;
  for (const auto& [time, file] : newest_first) {
    total += file.file_size() + kBlock;
    if (total > kMostBytes) fs::remove(file);
  }
}

}  // namespace

uint64_t stable_hash(std::string_view bytes) {
  uint64_t hash = 0xcbf29ce484222325;
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  return hash;
}

std::optional<Response> read_from_disk_cache(const std::string& key) {
  const fs::path folder = cache_folder();
  std::error_code ignored;
  if (folder.empty() || !fs::is_regular_file(folder / digest_of(key), ignored)) return std::nullopt;
  try {
    return decode(key, read_file(folder / digest_of(key)));
  } catch (const Error&) {
    return std::nullopt;
  }
}

void remove_from_disk_cache(const std::string& key) {
  std::error_code ignored;
  if (const fs::path folder = cache_folder(); !folder.empty())
    fs::remove(folder / digest_of(key), ignored);
}

void write_to_disk_cache(const std::string& key, const Response& response) {
  const fs::path folder = cache_folder();
  if (folder.empty()) return;
  if (!response.may_be_stored()) return remove_from_disk_cache(key);
  try {
    // URLs and contexts can be private.
    if (fs::create_directories(folder)) fs::permissions(folder, fs::perms::owner_all);
    replace_file(folder / digest_of(key), encode(key, response));
    prune(folder);
  } catch (const Error&) {
    return;
  } catch (const fs::filesystem_error&) {
    return;
  }
}

}  // namespace rjl::load
