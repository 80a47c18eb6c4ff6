#include "core/json/stored_text.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/io/key_sorter.h"
#include "core/json/delimiter_scanner.h"
#include "core/parallel/ordered_map.h"

namespace rjl::json {

/// Reads the parts of one container through a window that moves along the text.
class StoredText::Walk {
 public:
  Walk(StoredText& text, const Container& container, Reporter& reporter)
      : text_(text),
        container_(container),
        closer_(container.is_object ? '}' : ']'),
        parser_(text.rules_, reporter),
        offset_(container.extent.begin + 1),
        position_{container.position.line, container.position.column + 1},
        next_large_(text.first_container_from(offset_)) {}

  /// Reads the next item or member, which is valid until the next call. Returns false at the end.
  bool next(Member& part) {
    if (last_large_) resume_after(last_large_->extent.end, last_large_->extent.end_position);
    if (has_ended_) return false;
    bool is_empty = false;
    attempt([&] {
      is_empty = is_first_ && parser_.accept(closer_);
      if (!is_empty) read_part(part);
    });
    is_first_ = false;
    if (last_large_) release_window(part);
    return !is_empty;
  }

  /// Makes next() skip nested arrays and objects without checking them, and return them empty.
  /// Positions are meaningless from then on.
  void skip_values() { skips_values_ = true; }
  /// The same for strings too.
  void skip_values_and_strings() { skips_values_ = skips_strings_ = true; }

  /// Goes on after the cut, unless that is null, with the items that end by the offset `limit`.
  void confine(const Outline::Cut* from, uint64_t limit) {
    limit_ = limit;
    if (!from) return;
    ahead_ = {};
    is_first_ = false;
    resume_after(from->offset, from->position);
  }
  bool has_reached_limit() const {
    return (last_large_ ? last_large_->extent.end : offset_) >= limit_;
  }

  /// Null unless the last part was large.
  const Container* last_large() const { return last_large_; }

 private:
  static Value empty_like(std::string_view text) {
    return text[0] == '{' ? Value::object({}) : Value::array();
  }

  static bool is_long_string(std::string_view text) {
    constexpr size_t kShort = 256;
    return text.starts_with('"') && text.size() > kShort &&
           !contains(text.substr(1, kShort), R"(",)");
  }

  void read_part(Member& part) {
    if (container_.is_object) parser_.read_key(part);
    const std::string_view rest = parser_.rest();
    if (next_large_ && !rest.empty() && offset_of(rest) == next_large_->extent.begin) {
      part.value = skips_values_
                       ? empty_like(rest)
                       : next_large_->placed(rest[0], parser_.position(), container_.depth);
      last_large_ = next_large_;
      return;
    }
    const bool is_structured = rest.starts_with('{') || rest.starts_with('[');
    if (is_structured ? skips_values_ : skips_strings_ && is_long_string(rest)) {
      part.value = empty_like(rest);
      const size_t end = DelimiterScanner(text_.rules_.relaxed).find(rest);
      parser_.start(rest.substr(std::min(end, rest.size())), position_, arena_);
    } else {
      part.value = parser_.read_value(container_.depth);
      if (is_structured && container_.is_object) {
        container_.last_value = {offset_of(rest), offset_of(parser_.rest()), {}};
        container_.last_value_position = part.value.position();
      }
    }
    has_ended_ = !parser_.read_separator(closer_);
  }

  /// Frees the window before a large part is visited, so that only the innermost walk holds one,
  /// however deeply large values nest.
  void release_window(Member& part) {
    key_ = part.name();
    part.key = std::string_view(key_);
    ahead_ = {};
    std::string().swap(buffer_);
    arena_.reset();
  }

  void resume_after(uint64_t end_of_part, Position position) {
    offset_ = end_of_part;
    position_ = position;
    last_large_ = nullptr;
    next_large_ = text_.first_container_from(offset_);
    attempt([&] { has_ended_ = !parser_.read_separator(closer_); });
  }

  uint64_t offset_of(std::string_view rest) const {
    return offset_ + (rest.data() - ahead_.data());
  }

  /// Runs `read` from the current place. A value that is not large fits the window, unless it is
  /// a long string; for that, the window is widened and `read` runs again.
  template <class Read>
  void attempt(Read read) {
    constexpr size_t kSlack = 64;
    const uint64_t stop = std::min(limit_, next_large_ ? next_large_->extent.begin : UINT64_MAX);
    const uint64_t to_stop = stop - std::min(stop, offset_) + kSlack;
    const size_t longest = std::max(large_size_, text_.longest_part_) + kSlack;
    if (ahead_.size() < std::min<uint64_t>(longest, to_stop))
      look_ahead(std::min<uint64_t>(std::max(4 * (large_size_ + kSlack), 2 * longest), to_stop));
    for (;; look_ahead(2 * ahead_.size() + kSlack)) {
      arena_.reset();
      parser_.start(ahead_, position_, arena_);
      try {
        read();
        break;
      } catch (const Error& error) {
        if (error.code() != text_.rules_.error_code) throw;
        if (parser_.rest().size() < kSlack && offset_ + ahead_.size() < text_.text_->size())
          continue;
        // A syntax error in a skipped value can make the outline wrong, and cause this error.
        // Report the earlier one if there is one.
        text_.check_syntax();
        throw;
      }
    }
    const std::string_view rest = parser_.rest();
    if (const size_t size = offset_of(rest) - offset_; size <= 32 * large_size_)
      text_.longest_part_ = std::max(text_.longest_part_, size);
    offset_ = offset_of(rest);
    ahead_ = rest;
    position_ = parser_.position();
  }

  void look_ahead(uint64_t size) {
    size = std::min(size, text_.text_->size() - offset_);
    if (size > ahead_.size()) ahead_ = text_.text_->view(offset_, size, buffer_);
  }

  StoredText& text_;
  const Container& container_;
  char closer_;
  size_t large_size_ = text_.rules_.large_size;
  Parser parser_;
  Arena arena_;
  std::string buffer_;
  std::string key_;
  /// The text from `offset_` to the end of the window.
  std::string_view ahead_;
  uint64_t offset_;
  uint64_t limit_ = container_.extent.end;
  Position position_;
  Container* next_large_;
  const Container* last_large_ = nullptr;
  bool skips_values_ = false;
  bool skips_strings_ = false;
  bool is_first_ = true;
  bool has_ended_ = false;
};

StoredText::StoredText(const ParseRules& rules, Reporter& reporter, Spool text, Outline& outline,
                       Position start, size_t depth)
    : rules_(rules),
      reporter_(reporter),
      text_(std::make_shared<Spool>(std::move(text))),
      cuts_(std::make_shared<std::vector<Outline::Cut>>(outline.take_cuts())),
      start_(start),
      depth_(depth) {
  for (const Outline::Extent& extent : outline.take_extents())
    containers_.emplace_back(*this, extent);
}

StoredText::StoredText(const StoredText& other, Reporter& reporter)
    : rules_(other.rules_),
      reporter_(reporter),
      text_(other.text_),
      cuts_(other.cuts_),
      start_(other.start_),
      depth_(other.depth_) {
  for (const Container& container : other.containers_)
    containers_.emplace_back(*this, container.extent);
}

Value StoredText::value() {
  std::string buffer;
  return containers_[0].placed(text_->view(0, 1, buffer)[0], start_, depth_);
}

Value StoredText::Container::placed(char bracket, Position start, size_t outer_depth) {
  is_object = bracket == '{';
  position = start;
  depth = outer_depth + 1;
  if (depth > text.rules_.max_depth)
    throw limit_error("the nesting depth", text.rules_.max_depth, "maxDepth", start);
  return is_object ? Value::lazy(static_cast<const Series<Member>&>(*this), start)
                   : Value::lazy(static_cast<const Series<Value>&>(*this), start);
}

StoredText::Container* StoredText::first_container_from(uint64_t offset) {
  const auto found = std::ranges::partition_point(
      containers_, [&](const Container& container) { return container.extent.begin < offset; });
  return found == containers_.end() ? nullptr : &*found;
}

bool StoredText::all_parts(const Container& container, Reporter& reporter,
                           Series<Member>::Visitor visit) {
  ensure_stack_room(container.position);
  const auto walk = std::make_unique<Walk>(*this, container, reporter);
  for (Member part; walk->next(part);) {
    if (!visit(part)) return false;
  }
  return true;
}

void StoredText::share_items(const Container& array, Series<Value>::Visitor visit) {
  // A longer stretch ends with an item that may well have arrays to share.
  const uint64_t longest_chunk = 16 * rules_.large_size + 256;
  const std::span<const Outline::Cut> found(
      std::ranges::lower_bound(*cuts_, array.extent.begin, {}, &Outline::Cut::array),
      std::ranges::upper_bound(*cuts_, array.extent.begin, {}, &Outline::Cut::array));
  ensure_stack_room(array.position);
  const auto walk = std::make_unique<Walk>(*this, array, reporter_);
  for (auto cut = found.begin();; ++cut) {
    const Outline::Cut* from = cut == found.begin() ? nullptr : &*(cut - 1);
    const uint64_t end = cut == found.end() ? array.extent.end : cut->offset;
    const bool is_chunk = end - (from ? from->offset : array.extent.begin) <= longest_chunk;
    if (!is_chunk) visit.chunks()->leave_array();
    if (!is_chunk || visit.chunks()->claim_next()) {
      walk->confine(from, end);
      for (Member part; !walk->has_reached_limit() && walk->next(part);) visit(part.value);
    }
    if (cut == found.end()) return visit.chunks()->leave_array();
  }
}

bool StoredText::Container::all_of(Series<Value>::Visitor visit) const {
  const bool is_worth_sharing = extent.end - extent.begin > 4 * text.rules_.large_size;
  if (visit.chunks() && !visit.chunks()->is_in_array() && is_worth_sharing) {
    text.share_items(*this, visit);
    return true;
  }
  return text.all_parts(*this, text.reporter_,
                        [&](const Member& part) { return visit(part.value); });
}

bool StoredText::Container::all_of(Series<Member>::Visitor visit) const {
  if (!overridden) overridden = text.find_overridden(*this, nullptr);
  uint64_t number = 0;
  return text.all_parts(*this, text.reporter_, [&](const Member& member) {
    return std::ranges::binary_search(*overridden, number++) || visit(member);
  });
}

void StoredText::Container::skim(Series<Member>::Visitor visit) const {
  overridden = text.find_overridden(*this, &visit);
}

std::optional<Value> StoredText::Container::as_lazy(const Value& visited, Arena& arena) const {
  constexpr size_t kLargeToMediumRatio = 128;
  // Each level is parsed once more than the one around it.
  constexpr size_t kMostLevels = 3;
  if (visited.position() != last_value_position || medium_levels == kMostLevels ||
      last_value.end - last_value.begin < text.rules_.large_size / kLargeToMediumRatio)
    return std::nullopt;
  auto& medium = arena.own<Container>(text, last_value);
  medium.medium_levels = medium_levels + 1;
  return medium.placed(visited.is_object() ? '{' : '[', visited.position(), depth);
}

std::vector<uint64_t> StoredText::find_overridden(const Container& object,
                                                  const Series<Member>::Visitor* on_skimmed) {
  KeySorter keys(KeySorter::Order::any, rules_.large_size);
  uint64_t number = 0;
  Reporter silent = Reporter::silent();
  const auto walk = std::make_unique<Walk>(*this, object, silent);
  on_skimmed ? walk->skip_values() : walk->skip_values_and_strings();
  for (Member member; walk->next(member);) {
    keys.add(member.name(), number++);
    if (on_skimmed) (*on_skimmed)(member);
  }
  std::vector<uint64_t> overridden;
  keys.for_each_repeated(
      [&](const KeySorter::Entry& entry) { overridden.push_back(entry.number); });
  if (overridden.empty()) return overridden;
  std::ranges::sort(overridden);
  std::set<std::string, std::less<>> overridden_keys;
  number = 0;
  all_parts(object, reporter_, [&](const Member& member) {
    if (overridden_keys.contains(member.name()))
      reporter_.warn(Loss::repeated_key, member.name(), member.position);
    if (std::ranges::binary_search(overridden, number++)) {
      overridden_keys.emplace(member.name());
      read_through(member.value);
    }
    return true;
  });
  return overridden;
}

void StoredText::check_syntax() {
  if (std::exchange(is_checking_, true)) return;
  value();
  check_syntax(containers_[0]);
}

void StoredText::check_syntax(const Container& container) {
  ensure_stack_room(container.position);
  Reporter silent = Reporter::silent();
  const auto walk = std::make_unique<Walk>(*this, container, silent);
  for (Member part; walk->next(part);) {
    if (walk->last_large()) check_syntax(*walk->last_large());
  }
}

}  // namespace rjl::json
