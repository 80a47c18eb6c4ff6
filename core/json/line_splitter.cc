#include "core/json/line_splitter.h"

namespace rjl::json {
namespace {

ParseRules rules_for_lines(ParseRules rules) {
  rules.several_documents_advice = "give each a line of its own";
  return rules;
}

}  // namespace

LineSplitter::LineSplitter(const ParseRules& rules, Reporter& reporter, DocumentHandler on_document,
                           LineEndHandler on_line_end, uint32_t first_line)
    : rules_(rules_for_lines(rules)),
      reporter_(reporter),
      on_document_(std::move(on_document)),
      on_line_end_(std::move(on_line_end)),
      parser_(rules_, reporter),
      line_(first_line) {}

void LineSplitter::feed(std::string_view text) {
  for (size_t end; (end = text.find('\n')) != std::string_view::npos; text.remove_prefix(end + 1))
    try_part(text.substr(0, end), true);
  if (!text.empty()) try_part(text, false);
}

void LineSplitter::finish(bool may_be_empty) {
  try_part({}, true);
  if (!has_had_large_line_ && !may_be_empty) parser_.finish();
}

void LineSplitter::try_part(std::string_view part, bool ends_line) {
  try {
    if (!is_line_bad_) read_part(part, ends_line);
  } catch (const Error& error) {
    is_line_bad_ = true;
    if (on_line_end_) {
      on_line_end_(&error);
    } else if (rules_.syntax_errors == SyntaxErrors::repaired) {
      reporter_.warn_of_skipped_line(error, {line_, 1});
    } else {
      throw;
    }
  }
  if (!ends_line) return;
  if (on_line_end_ && !is_line_bad_) on_line_end_(nullptr);
  ++line_;
  partial_line_.clear();
  content_size_ = 0;
  large_line_.reset();
  is_line_bad_ = false;
}

void LineSplitter::read_part(std::string_view part, bool ends_line) {
  // A shorter line may be blank or a lone bracket. Only LineParser handles those cases.
  constexpr size_t kShortestLarge = 8;
  if (!large_line_) {
    for (size_t at = 0; at < part.size() && content_size_ < kShortestLarge; ++at)
      content_size_ += !is_space(part[at]);
    if (!ends_line || !partial_line_.empty()) part = partial_line_ += part;
    if (part.size() <= rules_.large_size || content_size_ < kShortestLarge) {
      arena_.reset();
      if (!ends_line) return;
      for (const Value& document : parser_.parse(part, {line_, 1}, arena_)) on_document_(document);
      return;
    }
    if (part.starts_with(utf8::kByteOrderMark)) part.remove_prefix(utf8::kByteOrderMark.size());
    large_line_.emplace(rules_, reporter_, on_document_, nullptr, Position{line_, 1});
    has_had_large_line_ = true;
  }
  large_line_->feed(part);
  if (ends_line) large_line_->finish();
}

}  // namespace rjl::json
