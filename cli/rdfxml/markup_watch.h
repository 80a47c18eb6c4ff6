#pragma once

#include <string>

#include "core/base/reporter.h"
#include "core/base/text_decoder.h"

namespace rjl::cli::rdfxml {

/// Looks at XML on its way to Raptor, for two things that Raptor does not tell: elements that nest
/// deeper than the limit, and external entities, whose text will be missing.
class MarkupWatch {
 public:
  MarkupWatch(size_t max_depth, Reporter& reporter) : max_depth_(max_depth), reporter_(reporter) {}

  void feed(std::string_view bytes);

 private:
  void take(char c);
  void take_in_markup(char c);
  void end_markup();

  size_t max_depth_;
  Reporter& reporter_;
  TextDecoder decoder_{"UTF-8", TextDecoder::BadBytes::marked};
  Position position_ = kStartOfText;
  size_t depth_ = 0;
  /// The start of the markup that is open, from its `<`, without what is quoted. Empty in text.
  std::string markup_;
  Position markup_position_;
  /// What ends the open comment, CDATA section, processing instruction or quotation.
  std::string_view closer_;
  /// The last three bytes.
  std::string latest_ = "   ";
};

}  // namespace rjl::cli::rdfxml
