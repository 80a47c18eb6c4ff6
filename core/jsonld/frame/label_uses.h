#pragma once

#include "core/jsonld/flatten/value_store.h"

namespace rjl::jsonld {

/// Finds the blank node labels that a result uses only once, and so does not need.
class LabelUses {
 public:
  explicit LabelUses(const ValueStore& values) : values_(values), uses_(values.name_count()) {}

  void count(NameId name) { uses_[name] += uses_[name] < 2; }

  bool is_used_once(NameId name) const {
    return uses_[name] == 1 && is_blank_id(values_.name(name).text());
  }

 private:
  const ValueStore& values_;
  std::vector<uint8_t> uses_;
};

}  // namespace rjl::jsonld
