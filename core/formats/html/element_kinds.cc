// https://html.spec.whatwg.org/multipage/parsing.html#the-stack-of-open-elements
#include "core/formats/html/element_kinds.h"

#include <algorithm>
#include <array>

namespace rjl::html {
namespace {

struct KindMembers {
  Kind kind;
  std::string_view names;
};

constexpr KindMembers kKindMembers[] = {
    {kVoid,
     "area base basefont bgsound body br col embed frame frameset head hr html image img input "
     "keygen link meta param source track wbr"},
    {kSpecial,
     "address applet article aside blockquote button caption center colgroup dd details dir div dl "
     "dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup li listing main "
     "marquee menu nav noscript object ol p pre search section select summary table tbody td "
     "template tfoot th thead tr ul"},
    {kScope, "applet caption marquee object table td template th"},
    {kFormatting, "a b big code em font i nobr s small strike strong tt u"},
    {kClosesParagraph,
     "address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption "
     "figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p pre "
     "search section summary table ul xmp"},
    {kListItem, "dd dt li"},
    {kLeavesForeign,
     "b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img "
     "li listing menu meta nobr ol p pre ruby s small span strike strong sub sup table tt u ul "
     "var"},
    {kTablePart, "caption col colgroup tbody td tfoot th thead tr"},
    // Scripting is off, so what noscript holds is markup.
    {kRawText, "iframe noembed noframes style textarea title xmp"},
};

class KindTable {
 public:
  constexpr KindTable() {
    for (auto [kind, names] : kKindMembers) {
      while (!names.empty()) {
        const std::string_view name = names.substr(0, names.find(' '));
        names.remove_prefix(std::min(name.size() + 1, names.size()));
        Slot& slot = slots_[place_of(name_code(name))];
        slot.code = name_code(name);
        slot.kinds |= kind;
      }
    }
  }

  constexpr uint16_t find(uint64_t code) const { return slots_[place_of(code)].kinds; }

 private:
  struct Slot {
    uint64_t code = 0;
    uint16_t kinds = 0;
  };
  static constexpr int kBits = 9;

  constexpr size_t place_of(uint64_t code) const {
    size_t place = code >> (64 - kBits);
    while (slots_[place].kinds && slots_[place].code != code) place = (place + 1) % slots_.size();
    return place;
  }

  std::array<Slot, 1 << kBits> slots_{};
};

constexpr KindTable kKindTable;

}  // namespace

uint16_t kinds_of(uint64_t name_code) { return kKindTable.find(name_code); }

}  // namespace rjl::html
