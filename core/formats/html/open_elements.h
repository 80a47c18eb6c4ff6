#pragma once

#include <vector>

#include "core/formats/html/tag.h"

namespace rjl::html {

/// The stack of open elements, with only as much of HTML's tree construction as affects tokenizing:
/// whether a tag is within svg or MathML, and whether it is within a template. In very deep
/// nesting, the outermost elements are forgotten.
class OpenElements {
 public:
  explicit OpenElements(Dialect dialect) : is_xml_(dialect == Dialect::xml) {}

  struct Opened {
    Content content = Content::markup;
    /// Whether the element is neither svg nor MathML.
    bool is_html = true;
    /// Whether the element has become the current one. A void element does not.
    bool stays_open = false;
  };

  Opened open(const Tag& tag);
  void close(const Tag& tag);

  bool is_in_template() const { return templates_ > 0; }
  bool allows_cdata() const { return is_xml_ || is_in_foreign(); }
  /// For XML: whether every element was closed by its own end tag, in order.
  bool is_balanced() const { return !has_mismatch_ && stack_.empty(); }

  /// The number that set_mark() gave the current element, or 0.
  size_t mark() const { return stack_.empty() ? 0 : stack_.back().mark; }
  void set_mark(size_t mark) { stack_.back().mark = mark; }

 private:
  enum class Space : uint8_t { html, svg, mathml };
  /// Which start tags are HTML again within a foreign element.
  enum class Admits : uint8_t { none, svg, all_but_glyphs, all };

  struct Element {
    uint64_t name;
    uint16_t kinds = 0;
    Space space = Space::html;
    Admits admits = Admits::all;
    size_t mark = 0;
  };

  static Element foreign_element(const Tag& tag, uint64_t name, Space space);
  bool is_in_foreign() const { return !stack_.empty() && stack_.back().space != Space::html; }
  bool admits_as_html(uint64_t name) const;
  Opened open_foreign(const Tag& tag, uint64_t name, Space space);
  Opened open_html(const Tag& tag, uint64_t name, uint16_t kinds);
  bool make_room_in_table(uint64_t name);
  void close_list_item(uint64_t name);
  void close_html(uint64_t name);
  void close_xml(uint64_t name);
  void leave_foreign();
  template <class IsBarrier>
  size_t depth_of(uint64_t name, IsBarrier is_barrier) const;
  void close_from(size_t depth);
  void push(const Element& element);

  bool is_xml_;
  bool has_mismatch_ = false;
  size_t templates_ = 0;
  std::vector<Element> stack_;
};

}  // namespace rjl::html
