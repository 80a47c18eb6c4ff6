#include "tests/support/isomorphism.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <unordered_map>

#include "core/base/hash.h"
#include "core/formats/nquads/reader.h"

namespace rjl::test {
namespace {

using Colours = std::vector<uint64_t>;

/// A dataset with each term as a number. A blank node is an index into Colours. Any other term is
/// its hash, with the top bit (kGround) set.
class Graph : public rdf::Sink {
 public:
  explicit Graph(std::string_view nquads) {
    rdf::NQuadsReader reader(*this);
    reader.feed(nquads);
    reader.finish();
  }

  void add(const rdf::Quad& quad) override {
    quads_.insert({code_of(quad.subject), code_of(quad.predicate), code_of(quad.object),
                   quad.graph ? code_of(*quad.graph) : kGround});
  }

  Colours first_colours() const { return Colours(blanks_.size()); }

  /// Gives each blank node a new colour, made from the statements that it is in. Returns a hash of
  /// the whole dataset under the old colours.
  uint64_t recolour(Colours& colours) const {
    Colours next = colours;
    uint64_t whole = quads_.size();
    for (const auto& quad : quads_) {
      uint64_t hash = 0;
      for (const uint64_t term : quad) hash = mix_hash(hash, term & kGround ? term : colours[term]);
      whole += hash;
      for (size_t place = 0; place < quad.size(); ++place) {
        if (!(quad[place] & kGround)) next[quad[place]] += mix_hash(hash, place);
      }
    }
    colours = std::move(next);
    return whole;
  }

 private:
  static constexpr uint64_t kGround = uint64_t{1} << 63;

  uint64_t code_of(const rdf::Term& term) {
    if (term.is_blank())
      return blanks_.try_emplace(std::string(term.text), blanks_.size()).first->second;
    return kGround | std::hash<std::string>()(concat(term.is_iri() ? "<" : "\"", term.datatype, " ",
                                                     term.language, " ", term.text));
  }

  std::set<std::array<uint64_t, 4>> quads_;
  std::unordered_map<std::string, uint64_t> blanks_;
};

std::map<uint64_t, size_t> class_sizes(const Colours& colours) {
  std::map<uint64_t, size_t> sizes;
  for (const uint64_t colour : colours) ++sizes[colour];
  return sizes;
}

/// Whether the blank nodes of `a` and `b` can be paired. Recolours until no more nodes are told
/// apart. If some still share a colour, tries one of them with each candidate in `b`.
bool can_match(const Graph& a, Colours in_a, const Graph& b, Colours in_b) {
  std::map<uint64_t, size_t> sizes = class_sizes(in_a);
  for (size_t classes = SIZE_MAX; std::exchange(classes, sizes.size()) != sizes.size();) {
    if (a.recolour(in_a) != b.recolour(in_b)) return false;
    sizes = class_sizes(in_a);
  }
  if (sizes != class_sizes(in_b)) return false;
  const auto alike = std::ranges::find_if(in_a, [&](uint64_t colour) { return sizes[colour] > 1; });
  if (alike == in_a.end()) return true;
  const uint64_t colour = (*alike)++;
  for (uint64_t& candidate : in_b) {
    if (candidate != colour) continue;
    ++candidate;
    if (can_match(a, in_a, b, in_b)) return true;
    --candidate;
  }
  return false;
}

}  // namespace

bool is_same_dataset(std::string_view a, std::string_view b) {
  const Graph first(a);
  const Graph second(b);
  return can_match(first, first.first_colours(), second, second.first_colours());
}

}  // namespace rjl::test
