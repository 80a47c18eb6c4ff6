// The scanner and the number formats, whose faults would show only on rare inputs.
#include <random>

#include "core/json/delimiter_scanner.h"
#include "core/json/number.h"
#include "tests/support/test.h"

namespace rjl::test {
namespace {

size_t find_delimiter_plainly(std::string_view text) {
  size_t depth = 0;
  bool in_string = false;
  for (size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"') in_string = !in_string;
    if (in_string) {
      at += c == '\\';
    } else if (depth == 0 && contains(",:]}", c)) {
      return at;
    } else {
      depth += contains("[{", c) - contains("]}", c);
    }
  }
  return std::string_view::npos;
}

TEST(json, the_scanner_agrees_with_a_plain_loop_wherever_pieces_end) {
  std::mt19937 random(1);
  const auto some_of = [&](std::initializer_list<const char*> parts) {
    return repeated(parts.begin()[random() % parts.size()], random() % 9);
  };
  for (int round = 0; round < 3000; ++round) {
    std::string text = "[[[[[[";
    while (text.size() < 300)
      text += concat("\"", some_of({"\\\\", "\\\"", "]", "é,"}), some_of({"\\\\", "\\\"", "{"}),
                     "\"", some_of({"[", "]", "}", ",", " "}));
    json::DelimiterScanner scanner;
    size_t found = std::string_view::npos;
    for (size_t at = 0, size = 0; at < text.size() && found == std::string_view::npos; at += size) {
      size = 1 + random() % 100;
      if (const size_t offset = scanner.find(std::string_view(text).substr(at, size));
          offset != std::string_view::npos)
        found = at + offset;
    }
    CHECK_EQUAL(find_delimiter_plainly(text), found);
  }
}

TEST(json, numbers_are_serialized_as_in_javascript) {
  for (const char* text : {"0", "-1.5", "100000000000000000000", "1e+21", "0.000001", "1e-7",
                           "1.2345e-300", "123456.789"}) {
    CHECK_EQUAL(text, json::format_number(json::to_double(text)));
  }
  CHECK(json::to_double("-0.001e999") < -1e308);
  CHECK(json::to_double("1000e-999") == 0);
}

}  // namespace
}  // namespace rjl::test
