#pragma once

#include <deque>

#include "core/base/spool.h"
#include "core/json/outline.h"
#include "core/json/parser.h"

namespace rjl::json {

/// The text of one JSON value, kept as raw bytes. Its large arrays and objects, at any depth, are
/// given as waiting values, which are parsed a part at a time whenever they are visited.
///
/// So a fault within one shows only on a visit. Whoever drops such a value must read_through() it.
class StoredText {
 public:
  /// `depth` is the number of arrays and objects around the value.
  StoredText(const ParseRules& rules, Reporter& reporter, Spool text,
             const std::vector<Outline::Extent>& extents, Position start, size_t depth);
  StoredText(const StoredText&) = delete;

  /// For a text that is one large array or object. It lives as long as this object.
  Value value();
  /// Throws the first syntax error, if there is one.
  void check_syntax();

 private:
  class Walk;

  /// A large array or object.
  struct Container final : Series<Value>, Series<Member> {
    Container(StoredText& text, const Outline::Extent& extent) : text(text), extent(extent) {}

    bool all_of(Series<Value>::Visitor visit) const override;
    bool all_of(Series<Member>::Visitor visit) const override;
    void skim(Series<Member>::Visitor visit) const override;
    /// Says where it stands, which is known once its parent is read, and gives it as a value.
    Value placed(char bracket, Position start, size_t outer_depth);

    StoredText& text;
    Outline::Extent extent;
    bool is_object = false;
    Position position;
    size_t depth = 0;
    /// The numbers of the members whose key comes again. They are found on the first visit.
    mutable std::optional<std::vector<uint64_t>> overridden;
  };

  /// Gives the items of an array as members without keys.
  bool all_parts(const Container& container, Reporter& reporter, Series<Member>::Visitor visit);
  std::vector<uint64_t> find_overridden(const Container& object,
                                        Series<Member>::Visitor on_skimmed);
  void check_syntax(const Container& container);
  /// Null if there is none.
  Container* first_container_from(uint64_t offset);

  ParseRules rules_;
  Reporter& reporter_;
  Spool text_;
  Position start_;
  size_t depth_;
  std::deque<Container> containers_;
  bool is_checking_ = false;
};

}  // namespace rjl::json
