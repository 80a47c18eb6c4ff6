#include "core/jsonld/context/context_cache.h"

namespace rjl::jsonld {
namespace {

constexpr size_t kMostBytesInGeneration = size_t{8} << 20;
constexpr size_t kMostEntriesInGeneration = 1024;

}  // namespace

ContextCache::Entry* ContextCache::find(const Key& key) {
  if (const auto found = young_.find(key); found != young_.end()) return &found->second;
  auto survivor = old_.extract(key);
  return survivor ? &store(key, std::move(survivor.mapped())) : nullptr;
}

ContextCache::Entry& ContextCache::store(const Key& key, Entry entry) {
  if (young_bytes_ > kMostBytesInGeneration || young_.size() >= kMostEntriesInGeneration) {
    old_ = std::exchange(young_, {});
    young_bytes_ = 0;
  }
  // The size is capped, so that one huge context does not evict all the others each time it is
  // used.
  young_bytes_ += std::min(entry.bytes, kMostBytesInGeneration / 2);
  return young_.insert_or_assign(key, std::move(entry)).first->second;
}

}  // namespace rjl::jsonld
