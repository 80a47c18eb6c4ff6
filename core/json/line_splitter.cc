#include "core/json/line_splitter.h"

namespace rjl::json {
namespace {

ParseRules rules_for_lines(ParseRules rules) {
  rules.several_documents_advice = "give each a line of its own";
  return rules;
}

}  // namespace

LineSplitter::LineSplitter(const ParseRules& rules, Reporter& reporter, DocumentHandler on_document,
                           ErrorHandler on_error)
    : rules_(rules_for_lines(rules)),
      reporter_(reporter),
      on_document_(std::move(on_document)),
      on_error_(std::move(on_error)),
      parser_(rules_, reporter) {}

void LineSplitter::feed(std::string_view text) {
  for (size_t end; (end = text.find('\n')) != std::string_view::npos; text.remove_prefix(end + 1))
    try_part(text.substr(0, end), true);
  if (!text.empty()) try_part(text, false);
}

void LineSplitter::finish() {
  try_part({}, true);
  if (!has_had_large_line_) parser_.finish();
}

void LineSplitter::try_part(std::string_view part, bool ends_line) {
  try {
    if (!is_line_bad_) read_part(part, ends_line);
  } catch (const Error& error) {
    if (!on_error_ || error.code() == ErrorCode::writing_failed) throw;
    is_line_bad_ = true;
    on_error_(error);
  }
  if (!ends_line) return;
  ++line_;
  partial_line_.clear();
  large_line_.reset();
  is_line_bad_ = false;
}

void LineSplitter::read_part(std::string_view part, bool ends_line) {
  // A shorter line may be blank or a lone bracket. Only LineParser handles those cases.
  constexpr size_t kShortestLarge = 8;
  if (!large_line_) {
    if (!ends_line || !partial_line_.empty()) part = partial_line_ += part;
    if (part.size() <= rules_.large_size || trim(part).size() < kShortestLarge) {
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
