#pragma once

#include "core/base/text.h"

namespace rjl::test {

inline std::string script_of(std::string_view text) {
  return concat(R"(<script type="application/ld+json">)", text, "</script>");
}

}  // namespace rjl::test
