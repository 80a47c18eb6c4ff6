#include "plugin/raptor/download.h"

#include <curl/curl.h>
#include <dlfcn.h>

#include <atomic>

#include "c_interop/raptor_handles.h"
#include "core/base/text.h"
#include "core/load/location.h"
#include "core/options/words.h"
#include "plugin/raptor/guessing.h"
#include "plugin/raptor/raptor_options.h"

namespace rjl::plugin {
namespace {

/// Finds a function in the libcurl that Raptor is linked with, which may differ from ours. Returns
/// null if there is none.
template <class Function>
Function* in_raptors_curl(const char* name) {
  Dl_info raptor{};
  if (!dladdr(raptor_version_string, &raptor)) return nullptr;
  void* const library = dlopen(raptor.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
  return library ? reinterpret_cast<Function*>(dlsym(library, name)) : nullptr;
}

std::string links_of([[maybe_unused]] CURL* transfer) {
  std::string links;
#if CURL_AT_LEAST_VERSION(7, 84, 0)
  constexpr int kLastRequest = -1;
  static auto* const kGetHeader = in_raptors_curl<decltype(curl_easy_header)>("curl_easy_header");
  curl_header* header = nullptr;
  for (size_t i = 0; kGetHeader && kGetHeader(transfer, "Link", i, CURLH_HEADER, kLastRequest,
                                              &header) == CURLHE_OK;
       ++i)
    links += concat(i ? ", " : "", header->value);
#endif
  return links;
}

/// The download that `guess` is passing on in this thread. It is a copy, since a log handler may
/// longjmp out of that call. `base` tells the parser that `guess` has picked from any other parser.
struct GuessedDownload {
  std::string base;
  parser::Download download;
};

thread_local GuessedDownload guessed_download;
std::atomic<decltype(ParserFactory::chunk)> raptors_guess_chunk;

std::string_view base_of(raptor_parser* parser) {
  return text_of(raptor_parser_get_locator(parser)->uri);
}

/// A bad option is reported by the parser that is picked.
bool has_expand_context(raptor_parser* guess) noexcept {
  try {
    const std::string environment = words_in_environment();
    const std::string_view own = option_words_of(guess);
    return !(environment.empty() && own.empty()) &&
           !options_from(environment, own).expand_context.empty();
  } catch (const std::exception&) {
    return false;
  }
}

int guess_download_chunk(raptor_parser* guess, const unsigned char* bytes, size_t size,
                         int is_end) {
  if (!www_of(guess)) return raptors_guess_chunk.load()(guess, bytes, size, is_end);
  try {
    guessed_download = {std::string(base_of(guess)), download_by(www_of(guess))};
  } catch (const std::bad_alloc&) {
    return 1;
  }
  const int status = raptors_guess_chunk.load()(guess, bytes, size, is_end);
  guessed_download = {};
  return status;
}

int guess_chunk(raptor_parser* guess, const unsigned char* bytes, size_t size, int is_end) {
  const bool was_expected = expect_outside_context(true);
  expect_outside_context(was_expected || has_expand_context(guess));
  const int status = guess_download_chunk(guess, bytes, size, is_end);
  expect_outside_context(was_expected);
  return status;
}

}  // namespace

parser::Download download_by(raptor_www* www) {
  if (!www) return {};
  static auto* const kGetInfo = in_raptors_curl<decltype(curl_easy_getinfo)>("curl_easy_getinfo");
  CURL* const transfer = kGetInfo ? raptor_www_get_connection(www) : nullptr;
  const char* url = nullptr;
  if (transfer) kGetInfo(transfer, CURLINFO_EFFECTIVE_URL, &url);
  if (!url || !load::is_web_url(url)) return {};
  long status = 0;
  const char* content_type = nullptr;
  kGetInfo(transfer, CURLINFO_RESPONSE_CODE, &status);
  kGetInfo(transfer, CURLINFO_CONTENT_TYPE, &content_type);
  return {url, status, content_type ? content_type : "", links_of(transfer)};
}

parser::Download download_for(raptor_parser* parser) {
  if (www_of(parser)) return download_by(www_of(parser));
  return guessed_download.base == base_of(parser) ? std::exchange(guessed_download, {}).download
                                                  : parser::Download{};
}

void pass_downloads_through(ParserFactory& guess) {
  raptors_guess_chunk = std::exchange(guess.chunk, guess_chunk);
}

}  // namespace rjl::plugin
