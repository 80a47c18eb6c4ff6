#include "core/base/position.h"

#include "core/base/byte_block.h"
#include "core/base/text.h"
#include "core/base/utf8.h"

namespace rjl {
namespace {

uint32_t count_characters(std::string_view text) {
  constexpr signed char kFirstLeadByte = -64;
  const char* at = text.data();
  const char* const end = at + text.size();
  auto count = static_cast<uint32_t>(text.size());
  for (; end - at >= kByteBlockSize; at += kByteBlockSize) {
    if (const uint32_t bits = bits_of(load_block(at) < kFirstLeadByte)) {
      count -= std::popcount(bits);
    }
  }
  for (; at < end; ++at) count -= utf8::is_continuation(*at);
  return count;
}

}  // namespace

std::string to_string(Position position) {
  return concat("line ", std::to_string(position.line), ", column ",
                std::to_string(position.column));
}

uint32_t count_line_feeds(std::string_view text) {
  uint32_t count = 0;
  for (size_t at = 0; (at = text.find('\n', at)) != std::string_view::npos; ++at) ++count;
  return count;
}

Position position_after(Position start, std::string_view text) {
  if (const uint32_t lines = count_line_feeds(text)) {
    start = {start.line + lines, 1};
    text.remove_prefix(static_cast<const char*>(memrchr(text.data(), '\n', text.size())) + 1 -
                       text.data());
  }
  return {start.line, start.column + count_characters(text)};
}

}  // namespace rjl
