#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/reporter.h"
#include "core/base/text_decoder.h"

namespace rjl::cli::rdfxml {

/// Looks at XML on its way to Raptor, for what Raptor does not tell: elements that nest deeper than
/// the limit, external entities, whose text will be missing, and attributes that lose a language.
class MarkupWatch {
 public:
  MarkupWatch(size_t max_depth, Reporter& reporter) : max_depth_(max_depth), reporter_(reporter) {}

  void feed(std::string_view bytes);

 private:
  void take(char c);
  void take_in_markup(char c);
  void end_attribute();
  void end_markup();
  void end_start_tag();

  size_t max_depth_;
  Reporter& reporter_;
  TextDecoder decoder_{"UTF-8", TextDecoder::BadBytes::marked};
  Position position_ = kStartOfText;
  /// For the document and each open element, whether xml:lang gives it a language.
  std::vector<bool> has_language_ = {false};
  /// What the tag that is open says of xml:lang, and its first property attribute.
  std::optional<bool> sets_language_;
  std::string property_attribute_;
  /// The markup that is open, from its `<`, without quotations and past attributes. Empty in text.
  std::string markup_;
  Position markup_position_;
  /// What ends the open comment, CDATA section, processing instruction or quotation.
  std::string_view closer_;
  /// The last three bytes.
  std::string latest_ = "   ";
};

}  // namespace rjl::cli::rdfxml
