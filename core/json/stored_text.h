#pragma once

#include <deque>

#include "core/io/spool.h"
#include "core/json/delimiter_scanner.h"
#include "core/json/parser.h"

namespace rjl::json {

/// The text of one large JSON value, kept as raw bytes in a Spool. Its large arrays and objects, at
/// any depth, become lazy values, which are parsed a part at a time on every visit.
///
/// A syntax error within a lazy value is therefore found only on a visit. Code that drops such a
/// value must call read_through() on it.
class StoredText {
 public:
  /// `depth` is the number of arrays and objects around the value.
  StoredText(const ParseRules& rules, Reporter& reporter, Spool text, Outline& outline,
             Position start, size_t depth);
  /// The same text, for another thread.
  StoredText(const StoredText& other, Reporter& reporter);
  StoredText(const StoredText&) = delete;

  /// The whole text, which must be a large array or object, as a lazy value. The value lives as
  /// long as this object.
  Value value();
  /// Throws the first syntax error, if there is one.
  void check_syntax();

 private:
  class Walk;

  /// A large array or object.
  struct Container final : Series<Value>, StoredMembers {
    Container(StoredText& text, const Outline::Extent& extent) : text(text), extent(extent) {}

    bool all_of(Series<Value>::Visitor visit) const override;
    bool all_of(Series<Member>::Visitor visit) const override;
    using Series<Value>::skim;
    void skim(Series<Member>::Visitor visit) const override;
    std::optional<Value> as_lazy(const Value& visited, Arena& arena) const override;
    /// Records the container's type, position and depth, which are known only once its parent is
    /// being read. Returns the container as a lazy value.
    Value placed(char bracket, Position start, size_t outer_depth);

    StoredText& text;
    Outline::Extent extent;
    bool is_object = false;
    Position position;
    size_t depth = 0;
    /// The indexes of the members that a later member with the same key overrides. The first visit
    /// finds them.
    mutable std::optional<std::vector<uint64_t>> overridden;
    /// Where the last array or object that was parsed as the value of a member lies.
    mutable Outline::Extent last_value{};
    mutable Position last_value_position;
    /// How many containers, among this one and those around it, are lazy although they are not
    /// large.
    size_t medium_levels = 0;
  };

  /// Visits the members of an object, or the items of an array as members without keys.
  bool all_parts(const Container& container, Reporter& reporter, Series<Member>::Visitor visit);
  /// Visits the items in the chunks that this worker claims, and those too large for a chunk.
  void share_items(const Container& array, Series<Value>::Visitor visit);
  /// `on_skimmed` may be null.
  std::vector<uint64_t> find_overridden(const Container& object,
                                        const Series<Member>::Visitor* on_skimmed);
  void check_syntax(const Container& container);
  /// The first container that begins at or after `offset`, or null.
  Container* first_container_from(uint64_t offset);

  ParseRules rules_;
  Reporter& reporter_;
  std::shared_ptr<const Spool> text_;
  std::shared_ptr<const std::vector<Outline::Cut>> cuts_;
  Position start_;
  size_t depth_;
  std::deque<Container> containers_;
  /// The size of the longest part so far, within reason. A window has room for another like it.
  size_t longest_part_ = 0;
  bool is_checking_ = false;
};

}  // namespace rjl::json
