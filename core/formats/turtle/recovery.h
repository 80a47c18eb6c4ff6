#pragma once

#include <string>
#include <vector>

#include "core/formats/turtle/lexer.h"

// Finding the next statement after a syntax error. Where the text allows two readings, the one that
// skips more is taken: a lost statement is reported, but an invented one would not be.
namespace rjl::turtle {

/// How far a statement had got when its error was found.
struct Interruption {
  enum class Part : uint8_t { start, prefix_name, directive, graph_name, after_subject, later };

  Part part = Part::later;
  size_t open_brackets = 0;
  bool is_in_graph = false;
};

/// What the token before another says about it.
enum class Precedent : uint8_t {
  other,
  /// A directive's keyword, perhaps misspelled, or taken for a language tag.
  keyword,
  /// A string of several lines may have run on to the quotes that were meant to open the next one.
  /// An empty string may be the start of a long one that lacks a quote.
  doubtful_string,
};

Precedent precedent_of(const Token& token);

struct SkippedText {
  uint32_t last_line = 0;
  /// Whether it holds the brace that closes the graph in which the error was.
  bool ends_graph = false;
  /// What it seems to declare. The earlier values of these must no longer be used.
  bool declares_base = false;
  std::vector<std::string> declared_prefixes;
};

/// Skips the rest of one statement, from the token that has caused the error. Any bytes will do.
class StatementSkipper {
 public:
  /// `start` is where the statement starts.
  StatementSkipper(const Interruption& at, Position start, Precedent precedent);

  /// Returns true, with the scanner at the next statement, or false if the text ends before that.
  /// Unless the text `is_last`, the scanner then stays at whatever needs more text to be judged.
  bool skip(rdf::TermScanner& scanner, bool is_last);

  const SkippedText& skipped() const { return skipped_; }

 private:
  // These give the length of what starts the text, or 0 if more text is needed to tell.
  size_t measure(std::string_view text, bool is_last);
  size_t measure_string(std::string_view text, bool is_last);
  size_t measure_unclosed(std::string_view line);
  size_t measure_mark(std::string_view text);
  size_t measure_word(std::string_view text);

  bool starts_statement(std::string_view text, Position position) const;

  Interruption at_;
  Position start_;
  Precedent precedent_;
  SkippedText skipped_;
  /// The graphs that were opened in the skipped text. They are skipped whole.
  size_t open_graphs_ = 0;
  /// The braces of annotations, and stray ones.
  size_t open_braces_ = 0;
  bool is_first_token_ = true;
  bool follows_dot_ = false;
  bool follows_graph_ = false;
  /// Whether there was text that is no Turtle. It may be part of a string that lacks a quote, so a
  /// dot then ends the statement only at the end of a line.
  bool has_prose_ = false;
};

}  // namespace rjl::turtle
