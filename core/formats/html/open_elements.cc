// https://html.spec.whatwg.org/multipage/parsing.html#tree-construction
// Deviations: formatting elements are not reopened after a block has closed them, and tags within
// select and frameset are not ignored.
#include "core/formats/html/open_elements.h"

#include "core/base/text.h"
#include "core/formats/html/element_kinds.h"
#include "core/formats/html/references.h"

namespace rjl::html {
namespace {

constexpr size_t kMostOpenElements = 256;

consteval uint64_t operator""_tag(const char* name, size_t size) { return name_code({name, size}); }

bool leaves_foreign(const Tag& tag, uint64_t name, uint16_t kinds) {
  if (name != "font"_tag) return kinds & kLeavesForeign;
  return tag[Attribute::color] || tag[Attribute::face] || tag[Attribute::size];
}

bool annotates_in_html(const Tag& tag) {
  const std::string encoding =
      lower_case(decode_references(tag[Attribute::encoding].value_or(""), Within::attribute));
  return encoding == "text/html" || encoding == "application/xhtml+xml";
}

/// Any end tag of a heading closes any heading.
uint64_t name_for_matching(const Tag& tag) {
  const std::string& name = tag.name;
  const bool is_heading = name.size() == 2 && name[0] == 'h' && name[1] >= '1' && name[1] <= '6';
  return is_heading ? "h1"_tag : name_code(name);
}

/// How far inside its table a part lies.
int level_in_table(uint64_t name) {
  if (name == "td"_tag || name == "th"_tag) return 3;
  return name == "tr"_tag ? 2 : 1;
}

}  // namespace

/// The depth, from 1, of the innermost open HTML element with this name. Returns 0 if there is
/// none, or if the search meets a barrier first.
template <class IsBarrier>
size_t OpenElements::depth_of(uint64_t name, IsBarrier is_barrier) const {
  for (size_t depth = stack_.size(); depth > 0; --depth) {
    const Element& element = stack_[depth - 1];
    if (element.name == name && element.space == Space::html) return depth;
    if (is_barrier(element)) break;
  }
  return 0;
}

void OpenElements::close_from(size_t depth) {
  while (depth > 0 && stack_.size() >= depth) stack_.pop_back();
}

void OpenElements::push(const Element& element) {
  if (stack_.size() == kMostOpenElements)
    stack_.erase(stack_.begin(), stack_.begin() + kMostOpenElements / 2);
  stack_.push_back(element);
}

OpenElements::Opened OpenElements::open(const Tag& tag) {
  if (is_xml_) {
    if (tag.is_self_closing) return {};
    push({name_code(tag.name)});
    templates_ += tag.name == "template";
    return {.stays_open = true};
  }
  const uint64_t name = name_for_matching(tag);
  const uint16_t kinds = kinds_of(name);
  if (!admits_as_html(name)) {
    if (!leaves_foreign(tag, name, kinds)) return open_foreign(tag, name, stack_.back().space);
    leave_foreign();
  }
  return open_html(tag, name, kinds);
}

// https://html.spec.whatwg.org/multipage/parsing.html#tree-construction-dispatcher
bool OpenElements::admits_as_html(uint64_t name) const {
  switch (stack_.empty() ? Admits::all : stack_.back().admits) {
    case Admits::none: return false;
    case Admits::svg: return name == "svg"_tag;
    case Admits::all_but_glyphs: return name != "mglyph"_tag && name != "malignmark"_tag;
    case Admits::all: break;
  }
  return true;
}

void OpenElements::leave_foreign() {
  while (!stack_.empty() && stack_.back().admits < Admits::all_but_glyphs) stack_.pop_back();
}

OpenElements::Element OpenElements::foreign_element(const Tag& tag, uint64_t name, Space space) {
  const auto boundary = [&](Admits admits) {
    return Element{name, kSpecial | kScope, space, admits};
  };
  const bool is_svg = space == Space::svg;
  switch (name) {
    case "foreignobject"_tag:
    case "desc"_tag:
    case "title"_tag:
      if (is_svg) return boundary(Admits::all);
      break;
    case "mi"_tag:
    case "mo"_tag:
    case "mn"_tag:
    case "ms"_tag:
    case "mtext"_tag:
      if (!is_svg) return boundary(Admits::all_but_glyphs);
      break;
    case "annotation-xml"_tag:
      if (!is_svg) return boundary(annotates_in_html(tag) ? Admits::all : Admits::svg);
      break;
    default: break;
  }
  return {name, 0, space, Admits::none};
}

OpenElements::Opened OpenElements::open_foreign(const Tag& tag, uint64_t name, Space space) {
  if (!tag.is_self_closing) push(foreign_element(tag, name, space));
  return {.is_html = false, .stays_open = !tag.is_self_closing};
}

OpenElements::Opened OpenElements::open_html(const Tag& tag, uint64_t name, uint16_t kinds) {
  if (name == "svg"_tag) return open_foreign(tag, name, Space::svg);
  if (name == "math"_tag) return open_foreign(tag, name, Space::mathml);
  if ((kinds & kTablePart) && !make_room_in_table(name)) return {};
  if (kinds & kListItem) close_list_item(name);
  if (kinds & kClosesParagraph) close_html("p"_tag);
  if (kinds & kVoid) return {};
  push({name, kinds});
  templates_ += name == "template"_tag;
  Content content = kinds & kRawText ? Content::raw_text : Content::markup;
  if (name == "script"_tag) content = Content::script;
  if (name == "plaintext"_tag) content = Content::plain_text;
  return {.content = content, .stays_open = true};
}

/// Prepares for a part of a table: closes the elements that cannot hold it, and opens the tbody and
/// tr that it implies. Returns false outside a table.
bool OpenElements::make_room_in_table(uint64_t name) {
  size_t depth = depth_of("table"_tag, [](const Element& e) { return e.name == "template"_tag; });
  if (depth == 0) return is_in_template();
  const int level = level_in_table(name);
  int reached = 1;
  for (; reached < level && depth < stack_.size(); ++reached, ++depth) {
    const Element& inner = stack_[depth];
    if (!(inner.kinds & kTablePart) || inner.name == "caption"_tag || inner.name == "colgroup"_tag)
      break;
  }
  close_from(depth + 1);
  for (; reached < level; ++reached)
    push({reached == 1 ? "tbody"_tag : "tr"_tag, kSpecial | kTablePart});
  return true;
}

void OpenElements::close_list_item(uint64_t name) {
  const auto is_barrier = [](const Element& e) {
    return (e.kinds & kSpecial) && e.name != "div"_tag && e.name != "p"_tag &&
           e.name != "address"_tag;
  };
  close_from(name == "li"_tag
                 ? depth_of(name, is_barrier)
                 : std::max(depth_of("dd"_tag, is_barrier), depth_of("dt"_tag, is_barrier)));
}

// https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inforeign
void OpenElements::close(const Tag& tag) {
  if (is_xml_) return close_xml(name_code(tag.name));
  const uint64_t name = name_for_matching(tag);
  if (name == "p"_tag || name == "br"_tag) leave_foreign();
  for (size_t depth = stack_.size(); depth > 0 && stack_[depth - 1].space != Space::html; --depth) {
    if (stack_[depth - 1].name == name) return close_from(depth);
  }
  close_html(name);
}

void OpenElements::close_html(uint64_t name) {
  if (name == "template"_tag) {
    if (templates_ == 0) return;
    --templates_;
    // If the template has been forgotten, it encloses all remembered elements, so they all close.
    return close_from(std::max<size_t>(depth_of(name, [](const Element&) { return false; }), 1));
  }
  const uint16_t kinds = kinds_of(name);
  if ((kinds & kTablePart) || name == "table"_tag) {
    return close_from(depth_of(name, [](const Element& e) {
      return e.space == Space::html && (e.name == "table"_tag || e.name == "template"_tag);
    }));
  }
  const bool is_ordinary = !(kinds & (kSpecial | kFormatting)) || name == "noscript"_tag;
  const Kind barrier = is_ordinary ? kSpecial : kScope;
  close_from(depth_of(name, [&](const Element& e) {
    return (e.kinds & barrier) || (name == "p"_tag && e.name == "button"_tag) ||
           (name == "li"_tag && (e.name == "ul"_tag || e.name == "ol"_tag));
  }));
}

void OpenElements::close_xml(uint64_t name) {
  const size_t depth = depth_of(name, [](const Element&) { return false; });
  has_mismatch_ |= depth == 0 || depth != stack_.size();
  templates_ -= name == "template"_tag && templates_ > 0;
  close_from(depth);
}

}  // namespace rjl::html
