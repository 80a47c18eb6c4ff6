#pragma once

#include "core/base/large_memory.h"
#include "core/base/reporter.h"
#include "core/json/value.h"
#include "core/options/options.h"

namespace rjl::json {

/// How the parser treats slips: the common mistakes in JSON text that slips.h describes.
enum class SyntaxErrors {
  /// A slip is a syntax error.
  refused,
  /// A slip is a syntax error, whose message suggests the option `lenient`.
  refused_with_advice,
  /// A Repairer has removed the slips between tokens. The parser accepts those that remain within
  /// strings: raw control characters and `\'`.
  repaired,
};

struct ParseRules {
  size_t max_depth;
  size_t large_size = kUsualLargeSize;
  /// Whether to accept single quotes and unquoted keys, as aREF needs.
  bool relaxed = false;
  /// The code that a syntax error gets.
  ErrorCode error_code = ErrorCode::loading_document_failed;
  /// The advice in the error message when a second document follows the first.
  std::string_view several_documents_advice =
      "put them in one array, or one to a line and read them as jsonld-lines";
  SyntaxErrors syntax_errors = SyntaxErrors::refused;
  /// Whether large arrays are to be divided into batches for threads (see Turns).
  bool notes_batches = false;
};

/// The rules for the user's JSON-LD input. If the option `lenient` is set, the caller must pass the
/// text through a Repairer first.
inline ParseRules rules_for_input(const Options& options) {
  return {.max_depth = options.max_depth,
          .large_size = options.large_size,
          .syntax_errors =
              options.lenient ? SyntaxErrors::repaired : SyntaxErrors::refused_with_advice};
}

/// Parses JSON text into Values. They point into the text and the arena, so both must outlive them.
///
/// The parse functions read a whole text. RecordSplitter and StoredText, which take a document a
/// piece at a time, call start() and then the read functions.
class Parser {
 public:
  Parser(const ParseRules& rules, Reporter& reporter) : rules_(rules), reporter_(reporter) {}

  /// Parses a text that must be one object or one array.
  Value parse_document(std::string_view text, Arena& arena, Position start = kStartOfText);
  /// Parses a text that is one value of any type.
  Value parse_value(std::string_view text, Arena& arena);

  /// Sets the text that the functions below read. `position` is that of its first byte.
  void start(std::string_view text, Position position, Arena& arena);
  /// `depth` is the number of arrays and objects around the value.
  Value read_value(size_t depth);
  /// Reads a key and its colon.
  void read_key(Member& member);
  /// Reads a comma or `closer`. Returns true for a comma.
  bool read_separator(char closer);
  /// Skips white space. If `c` comes next, skips that too and returns true.
  bool accept(char c);
  /// Skips white space, and returns the text that is still unread.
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
  /// `at_` minus this address is the current column. Columns count characters, so the address moves
  /// on by one for each UTF-8 continuation byte in the line.
  uintptr_t column_origin_ = 0;
  /// Stacks of the items and members read so far, for all arrays and objects that are still open.
  LargeVector<Value> open_items_;
  LargeVector<Member> open_members_;
  std::string unescaped_;
};

/// Where a key is repeated, warns and keeps only its last value. Moves the remaining members to the
/// front, and returns their number.
size_t drop_repeated_keys(std::span<Member> members, Reporter& reporter);

}  // namespace rjl::json
