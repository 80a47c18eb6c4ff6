#pragma once

#include "core/base/text_decoder.h"
#include "core/formats/turtle/parser.h"

namespace rjl::turtle {

/// Reads Turtle or TriG. It holds only the token that is cut off by the end of a piece.
class Reader : public rdf::Reader {
 public:
  explicit Reader(const ParserSetup& setup)
      : scanner_(setup.dialect == Dialect::trig ? "TriG" : "Turtle", setup.reporter.is_strict()),
        parser_(setup, scanner_) {}

  void feed(std::string_view bytes) override;
  void finish() override;

 private:
  void read_tokens(size_t size);

  TextDecoder decoder_;
  rdf::TermScanner scanner_;
  Parser parser_;
  std::string unread_;
  /// Where `unread_` starts.
  Position position_ = kStartOfText;
  /// A long token is tried again only when twice as much text is there, which keeps the time
  /// linear.
  size_t size_to_wait_for_ = 0;
};

}  // namespace rjl::turtle
