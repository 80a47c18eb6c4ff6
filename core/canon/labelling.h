#pragma once

#include <span>
#include <string_view>

#include "core/base/large_memory.h"
#include "core/options/options.h"
#include "core/rdf/dataset.h"

namespace rjl::canon {

// https://www.w3.org/TR/rdf-canon/#issue-identifier

/// A blank node, counted from 0 in the order in which the input first has them.
using Node = uint32_t;

inline constexpr std::string_view kCanonicalStem = "_:c14n";

/// Numbers blank nodes in the order in which issue() is called for them. Where the specification
/// copies an issuer, we note its size() and later go_back_to() that size.
class Issuer {
 public:
  explicit Issuer(size_t node_count) : numbers_(node_count, kNone) {}

  bool has(Node node) const { return numbers_[node] != kNone; }
  uint32_t number_of(Node node) const { return numbers_[node]; }

  uint32_t issue(Node node) {
    if (!has(node)) {
      numbers_[node] = size();
      issued_.push_back(node);
    }
    return numbers_[node];
  }

  /// The nodes in the order of their numbers.
  std::span<const Node> issued() const { return issued_; }
  uint32_t size() const { return static_cast<uint32_t>(issued_.size()); }

  void go_back_to(uint32_t size) {
    for (; issued_.size() > size; issued_.pop_back()) numbers_[issued_.back()] = kNone;
  }

 private:
  static constexpr uint32_t kNone = UINT32_MAX;

  LargeVector<uint32_t> numbers_;
  LargeVector<Node> issued_;
};

/// Gives every blank node of a sealed dataset its canonical number. Throws if that takes more work
/// than the options allow.
Issuer label_blank_nodes(const rdf::Dataset& dataset, const Options& options);

}  // namespace rjl::canon
