#include "core/json/syntax_errors.h"

#include "core/base/text.h"
#include "core/base/utf8.h"

namespace rjl::json {

size_t length_of_odd_space(std::string_view text) {
  constexpr char32_t kRecordSeparator = 0x1e;
  if (text.empty()) return 0;
  const auto [code, length] = utf8::decode(text);
  return code == '\f' || code == '\v' || code == kRecordSeparator || is_unicode_space(code) ? length
                                                                                            : 0;
}

size_t length_of_wrapper(std::string_view text) {
  for (const std::string_view wrapper : {"<!--", "-->", "<![CDATA[", "]]>"}) {
    if (text.starts_with(wrapper)) return wrapper.size();
  }
  return 0;
}

}  // namespace rjl::json
