#include "core/load/curl.h"

#include <dlfcn.h>

#include "core/base/error.h"
#include "core/base/text.h"

namespace rjl::load {
namespace {

Curl load_curl() {
  const auto loaded = [](void* address) {
    if (!address)
      throw Error(ErrorCode::loading_document_failed,
                  concat("downloads need libcurl: ", dlerror()));
    return address;
  };
  void* const library = loaded(dlopen(CURL_SONAME, RTLD_LAZY));
  Curl functions{};
  const auto find = [&]<class Function>(Function& function, const char* name) {
    function = reinterpret_cast<Function>(loaded(dlsym(library, name)));
  };
  find(functions.global_init, "curl_global_init");
  find(functions.free, "curl_free");
  find(functions.getdate, "curl_getdate");
  find(functions.easy_init, "curl_easy_init");
  find(functions.easy_cleanup, "curl_easy_cleanup");
  find(functions.easy_setopt, "curl_easy_setopt");
  find(functions.easy_perform, "curl_easy_perform");
  find(functions.easy_getinfo, "curl_easy_getinfo");
  find(functions.easy_strerror, "curl_easy_strerror");
  find(functions.slist_append, "curl_slist_append");
  find(functions.slist_free_all, "curl_slist_free_all");
  find(functions.url, "curl_url");
  find(functions.url_cleanup, "curl_url_cleanup");
  find(functions.url_set, "curl_url_set");
  find(functions.url_get, "curl_url_get");
  return functions;
}

}  // namespace

const Curl& curl() {
  static const Curl kFunctions = load_curl();
  return kFunctions;
}

}  // namespace rjl::load
