#include "core/json/record_splitter.h"

#include "core/base/text.h"
#include "core/base/text_map.h"

namespace rjl::json {

RecordSplitter::RecordSplitter(const ParseRules& rules, Reporter& reporter, ItemHandler on_item)
    : rules_(rules), reporter_(reporter), on_item_(std::move(on_item)), parser_(rules, reporter) {}

void RecordSplitter::feed(std::string_view text) { consume(text, false); }

void RecordSplitter::finish() { consume({}, true); }

void RecordSplitter::consume(std::string_view text, bool is_last) {
  try {
    while (!text.empty() || (is_last && state_ != State::after_root)) step(text, is_last);
  } catch (const Error& error) {
    // A slip within an unparsed array misleads the scanner, so the first fault may lie there.
    if (error.code() != rules_.error_code) throw;
    for (const WaitingArray& array : waiting_) check_syntax(array);
    throw;
  }
}

void RecordSplitter::step(std::string_view& text, bool is_last) {
  switch (state_) {
    case State::root:
      skip_space(text);
      if (!text.empty() || is_last) read_root(text);
      return;
    case State::value_start: return read_value_start(text, is_last);
    case State::waiting_array: return read_waiting_array(text, is_last);
    case State::item:
    case State::key:
    case State::value: return gather_piece(text, is_last);
    case State::after_root:
      parser_.start(std::exchange(text, {}), position_, item_arena_);
      parser_.expect_end();
      position_ = parser_.position();
      return;
  }
}

void RecordSplitter::skip_space(std::string_view& text) {
  const size_t count = std::find_if_not(text.begin(), text.end(), is_space) - text.begin();
  position_ = position_after(position_, text.substr(0, count));
  text.remove_prefix(count);
}

void RecordSplitter::read_root(std::string_view& text) {
  root_position_ = position_;
  parser_.start(text, position_, item_arena_);
  root_is_object_ = parser_.accept('{');
  if (!root_is_object_ && !parser_.accept('[')) parser_.fail_as_no_document();
  state_ = root_is_object_ ? State::key : State::item;
  position_ = parser_.position();
  text.remove_prefix(1);
}

void RecordSplitter::read_value_start(std::string_view& text, bool is_last) {
  skip_space(text);
  if (text.empty() && !is_last) return;
  Member& member = members_.back();
  const bool waits = text.starts_with('[') && member.name() != "@context";
  state_ = waits ? State::waiting_array : State::value;
  if (!waits) return;
  member.value = Value::array({}, position_);
  waiting_.push_back({member.key, position_, spool_.size(), 0});
}

void RecordSplitter::read_waiting_array(std::string_view& text, bool is_last) {
  const size_t end = scanner_.find(text);
  const std::string_view part = text.substr(0, end);
  spool_.append(part);
  waiting_.back().size += part.size();
  position_ = position_after(position_, part);
  text.remove_prefix(part.size());
  if (scanner_.depth() > rules_.max_depth) check_syntax(waiting_.back());
  if (text.empty() && !is_last) return;
  parser_.start(text.substr(0, 1), position_, item_arena_);
  read_separator('}');
  text.remove_prefix(1);
}

void RecordSplitter::gather_piece(std::string_view& text, bool is_last) {
  const size_t delimiter = scanner_.find(text);
  const bool is_whole = delimiter != std::string_view::npos;
  const std::string_view part = is_whole ? text.substr(0, delimiter + 1) : text;
  text.remove_prefix(part.size());
  if (is_whole && partial_piece_.empty()) return read_piece(part);
  partial_piece_.insert(partial_piece_.end(), part.begin(), part.end());
  // A piece that cannot be completed is read too, for the parser to say what is wrong with it.
  if (!is_whole && !is_last && scanner_.depth() <= rules_.max_depth) return;
  read_piece({partial_piece_.data(), partial_piece_.size()});
  partial_piece_.clear();
}

void RecordSplitter::read_piece(std::string_view piece) {
  item_arena_.reset();
  parser_.start(state_ == State::item ? piece : root_arena_.copy(piece), position_,
                state_ == State::item ? item_arena_ : root_arena_);
  if (std::exchange(is_first_piece_, false) && parser_.accept(root_is_object_ ? '}' : ']')) {
    state_ = State::after_root;
    position_ = parser_.position();
  } else if (state_ == State::item) {
    const Value item = parser_.read_value(depth_);
    read_separator(']');
    on_item_(item);
  } else if (state_ == State::key) {
    parser_.read_key(members_.emplace_back());
    state_ = State::value_start;
    position_ = parser_.position();
  } else {
    members_.back().value = parser_.read_value(depth_);
    read_separator('}');
  }
}

void RecordSplitter::read_separator(char closer) {
  const bool goes_on = parser_.read_separator(closer);
  position_ = parser_.position();
  if (!goes_on) state_ = State::after_root;
  if (!root_is_object_) return;
  if (goes_on) {
    state_ = State::key;
  } else {
    close_root_object();
  }
}

void RecordSplitter::close_root_object() {
  members_.resize(drop_repeated_keys(members_, reporter_));
  TextMap<Position> kept;
  for (const Member& member : members_) kept.add(root_arena_, member.key, member.value.position());
  std::vector<WaitingArray> still_waiting;
  for (const WaitingArray& array : waiting_) {
    if (*kept.find(array.key) == array.position) {
      still_waiting.push_back(array);
    } else {
      check_syntax(array);
    }
  }
  waiting_ = std::move(still_waiting);
}

void RecordSplitter::load_arrays_except(
    const std::function<bool(const HashedText&)>& keeps_waiting) {
  TextMap<Value> loaded;
  std::erase_if(waiting_, [&](const WaitingArray& array) {
    if (keeps_waiting(array.key)) return false;
    parser_.start(spool_.read(array.offset, array.size, root_arena_), array.position, root_arena_);
    loaded.add(root_arena_, array.key, parser_.read_value(depth_));
    parser_.expect_end();
    return true;
  });
  for (Member& member : members_) {
    if (const Value* array = loaded.find(member.key)) member.value = *array;
  }
}

void RecordSplitter::read_waiting_items(const ItemHandler& on_item) const {
  for (const WaitingArray& array : waiting_) replay(array, reporter_, on_item);
}

void RecordSplitter::replay(const WaitingArray& array, Reporter& reporter,
                            const ItemHandler& on_item) const {
  RecordSplitter items(rules_, reporter, on_item);
  items.position_ = array.position;
  items.depth_ = depth_ + 1;
  spool_.replay(array.offset, array.size, [&](std::string_view part) { items.feed(part); });
  items.finish();
}

void RecordSplitter::check_syntax(const WaitingArray& array) const {
  Reporter silent = Reporter::silent();
  replay(array, silent, [](const Value&) {});
}

}  // namespace rjl::json
