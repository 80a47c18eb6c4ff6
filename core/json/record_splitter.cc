#include "core/json/record_splitter.h"

#include "core/base/text.h"
#include "core/base/utf8.h"

namespace rjl::json {

RecordSplitter::RecordSplitter(const ParseRules& rules, Reporter& reporter, ItemHandler on_item,
                               Position start)
    : rules_(rules),
      reporter_(reporter),
      on_item_(std::move(on_item)),
      parser_(rules, reporter),
      position_(start),
      scanner_(rules.relaxed),
      outline_(rules.large_size, rules.notes_chunks) {}

std::optional<Value> RecordSplitter::finish() {
  consume({}, true);
  if (mark_size_ > 0) parser_.fail_as_no_document();
  return document_;
}

void RecordSplitter::consume(std::string_view text, bool is_last) {
  while (!text.empty() || (is_last && state_ != State::after_root)) {
    if (state_ == State::in_record) {
      gather_record(text, is_last);
      continue;
    }
    parser_.start(text, position_, arena_);
    take(text, text.size() - parser_.rest().size());
    if (!text.empty() || is_last) read_punctuation(text);
  }
}

/// Drops `size` bytes that the parser has read from `text`, and takes over the parser's position.
void RecordSplitter::take(std::string_view& text, size_t size) {
  text.remove_prefix(size);
  offset_ += size;
  position_ = parser_.position();
}

void RecordSplitter::read_punctuation(std::string_view& text) {
  switch (state_) {
    case State::before_root:
      if (!text.starts_with('{') && !text.starts_with('[')) parser_.fail_as_no_document();
      is_in_root_array_ = on_item_ && parser_.accept('[');
      if (!is_in_root_array_) return begin_record(text);
      state_ = State::before_item;
      break;
    case State::before_item:
      if (std::exchange(has_items_, true) || !parser_.accept(']')) return begin_record(text);
      state_ = State::after_root;
      break;
    case State::after_item:
      state_ = parser_.read_separator(']') ? State::before_item : State::after_root;
      break;
    default:
      if (allows_several_) return begin_next_document(text);
      // A syntax error within the document can make it seem to end early.
      if (stored_) stored_->check_syntax();
      return parser_.expect_end();
  }
  take(text, 1);
}

void RecordSplitter::begin_next_document(std::string_view& text) {
  // Files that were joined with cat keep their byte-order marks.
  if (text.starts_with(utf8::kByteOrderMark[mark_size_])) {
    mark_size_ = (mark_size_ + 1) % utf8::kByteOrderMark.size();
    return take(text, 1);
  }
  if (mark_size_ > 0 || (!text.starts_with('{') && !text.starts_with('[')))
    return parser_.expect_end();
  state_ = State::before_root;
  has_items_ = false;
}

void RecordSplitter::begin_record(std::string_view text) {
  state_ = State::in_record;
  is_bracketed_ = text.starts_with('{') || text.starts_with('[');
  record_start_ = position_;
  outline_.start(position_);
}

void RecordSplitter::gather_record(std::string_view& text, bool is_last) {
  const size_t end = is_bracketed_ ? scanner_.find_closer(text, outline_) : scanner_.find(text);
  const bool is_complete = end != std::string_view::npos;
  // A value without brackets ends at a delimiter, which the part then includes.
  const std::string_view part = is_complete ? text.substr(0, end + 1) : text;
  outline_.end_piece(part);
  const bool is_whole_document = !is_in_root_array_ && !allows_several_;
  // The text is spooled if it must outlive this piece: if the record is incomplete, is the whole
  // document, or is large.
  if (!spool_ && (!is_complete || is_whole_document || outline_.has_extents()))
    spool_.emplace(rules_.large_size, original_, offset_);
  if (spool_) spool_->append(part);
  text.remove_prefix(part.size());
  offset_ += part.size();
  position_ = outline_.position();
  // A record that is cut off or too deep is parsed too, so that the parser reports the error.
  if (!is_complete && !is_last && scanner_.depth() <= rules_.max_depth) return;
  const Value record = read_record(part, is_complete);
  if (is_whole_document) {
    document_ = record;
    state_ = State::after_root;
    return;
  }
  state_ = !is_in_root_array_            ? State::after_root
           : is_bracketed_               ? State::after_item
           : parser_.read_separator(']') ? State::before_item
                                         : State::after_root;
  on_item_(record);
  arena_.reset();
  spool_.reset();
  stored_ = nullptr;
}

Value RecordSplitter::read_record(std::string_view last_part, bool is_complete) {
  const size_t depth = is_in_root_array_;
  if (is_bracketed_ && (!is_complete || outline_.has_extents())) {
    stored_ = &arena_.own<StoredText>(rules_, reporter_, std::move(*spool_), outline_,
                                      record_start_, depth);
    if (!is_complete) stored_->check_syntax();
    return stored_->value();
  }
  parser_.start(spool_ ? spool_->view(0, spool_->size(), arena_.own<std::string>()) : last_part,
                record_start_, arena_);
  return parser_.read_value(depth);
}

RepairingSplitter::RepairingSplitter(const ParseRules& rules, Reporter& reporter,
                                     Handler on_document, Handler on_item, Position start)
    : rules_(rules),
      reporter_(reporter),
      on_document_(std::move(on_document)),
      on_item_(std::move(on_item)) {
  begin_document(start);
  if (rules.syntax_errors != SyntaxErrors::repaired) return;
  const auto on_next_document = [this](Position next) {
    end_document();
    begin_document(next);
  };
  repairer_.emplace(
      reporter, [this](std::string_view text) { document_->feed(text); }, on_next_document, start);
}

void RepairingSplitter::feed(std::string_view text) {
  return repairer_ ? repairer_->feed(text, false) : document_->feed(text);
}

void RepairingSplitter::finish() {
  if (repairer_) repairer_->feed({}, true);
  end_document();
}

void RepairingSplitter::end_document() {
  if (const std::optional<Value> document = document_->finish()) on_document_(*document);
}

}  // namespace rjl::json
