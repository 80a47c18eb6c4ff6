#pragma once

#include "core/base/large_memory.h"
#include "core/base/reporter.h"
#include "core/json/value.h"
#include "core/options/options.h"

namespace rjl::json {

/// What becomes of the slips that the option lenient mends.
enum class Slips {
  refused,
  /// The error names the option.
  refused_with_advice,
  /// The text has been through a Mender, so strings may hold raw control characters and `\'`.
  mended,
};

struct ParseRules {
  size_t max_depth;
  /// Accept single quotes and bare keys.
  bool relaxed = false;
  /// What a syntax error is reported as.
  ErrorCode error_code = ErrorCode::loading_document_failed;
  /// What to do about a second document after the first.
  std::string_view several_documents_advice =
      "put them in one array, or one to a line and read them as jsonld-lines";
  Slips slips = Slips::refused;
};

/// For a JSON-LD document that the user has given. With lenient, it must pass a Mender first.
inline ParseRules rules_for_input(const Options& options) {
  return {.max_depth = options.max_depth,
          .slips = options.lenient ? Slips::mended : Slips::refused_with_advice};
}

/// Reads JSON text into values that point into it. Besides whole documents, it reads the pieces
/// that a RecordSplitter cuts.
class Parser {
 public:
  Parser(const ParseRules& rules, Reporter& reporter) : rules_(rules), reporter_(reporter) {}

  /// An object or an array.
  Value parse_document(std::string_view text, Arena& arena, Position start = kStartOfText);
  Value parse_value(std::string_view text, Arena& arena);

  void start(std::string_view text, Position position, Arena& arena);
  /// `depth` is the number of arrays and objects around the value.
  Value read_value(size_t depth);
  /// Reads a key and its colon.
  void read_key(Member& member);
  /// Reads a comma, giving true, or `closer`, giving false.
  bool read_separator(char closer);
  /// Skips white space, and then `c` if it comes next.
  bool accept(char c);
  /// Skips white space, and gives all that follows.
  std::string_view rest();
  void expect_end();
  [[noreturn]] void fail_expecting(std::string_view expected) const;
  [[noreturn]] void fail_as_no_document() const;

  Position position() const {
    return {line_, static_cast<uint32_t>(reinterpret_cast<uintptr_t>(at_) - column_origin_)};
  }

 private:
  char peek();
  void skip_space();
  Value read_to_end();
  Value read_part(size_t depth);
  Value read_array(size_t depth);
  Value read_object(size_t depth);
  void enter(size_t depth);
  Value read_word(Value word);
  Value read_number();
  void read_digits();
  std::string_view read_bare_key();
  std::string_view read_string();
  std::string_view read_unusual_string(const char* start, char quote);
  void skip_non_ascii();
  void skip_control_character();
  void read_escape();
  char32_t read_code_unit();
  char32_t read_unicode_escape();
  void fail_if_at_slip(std::string_view expected) const;
  [[noreturn]] void fail_at_slip(std::string detail) const;
  [[noreturn]] void fail(std::string detail) const;

  ParseRules rules_;
  Reporter& reporter_;
  Arena* arena_ = nullptr;
  const char* start_ = nullptr;
  const char* at_ = nullptr;
  const char* end_ = nullptr;
  uint32_t line_ = 1;
  /// The address of column 0, moved along by every byte that is not the start of a character.
  uintptr_t column_origin_ = 0;
  LargeVector<Value> open_items_;
  LargeVector<Member> open_members_;
  std::string unescaped_;
};

/// Keeps the last of each key, with a warning, and gives the number of members that remain.
size_t drop_repeated_keys(std::span<Member> members, Reporter& reporter);

}  // namespace rjl::json
