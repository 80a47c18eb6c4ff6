#include "core/json/outline.h"

#include <algorithm>

namespace rjl::json {

void Outline::note_large(std::string_view piece, size_t end) {
  position_ = position_after(position_, piece.substr(counted_, end - counted_));
  counted_ = end;
  extents_.push_back({open_.back(), offset_ + end, position_});
}

std::vector<Outline::Extent> Outline::take_extents() {
  for (const uint64_t begin : std::exchange(open_, {}))
    extents_.push_back({begin, offset_, position_});
  std::ranges::sort(extents_, {}, &Extent::begin);
  return std::exchange(extents_, {});
}

}  // namespace rjl::json
