#include "core/json/outline.h"

#include <algorithm>

namespace rjl::json {

Position Outline::position_at(std::string_view piece, size_t end) {
  position_ = position_after(position_, piece.substr(counted_, end - counted_));
  counted_ = end;
  return position_;
}

void Outline::note_large(std::string_view piece, size_t end) {
  extents_.push_back({open_.back().begin, offset_ + end, position_at(piece, end)});
}

void Outline::note_cut(std::string_view piece, size_t end) {
  open_.back().last_cut = offset_ + end;
  cuts_.push_back({open_.back().begin, offset_ + end, position_at(piece, end)});
}

std::vector<Outline::Cut> Outline::take_cuts() {
  std::ranges::stable_sort(cuts_, {}, &Cut::array);
  return std::exchange(cuts_, {});
}

std::vector<Outline::Extent> Outline::take_extents() {
  for (const Open& open : std::exchange(open_, {}))
    extents_.push_back({open.begin, offset_, position_});
  std::ranges::sort(extents_, {}, &Extent::begin);
  return std::exchange(extents_, {});
}

}  // namespace rjl::json
