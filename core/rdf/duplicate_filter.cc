#include "core/rdf/duplicate_filter.h"

#include <nettle/sha2.h>
#include <sys/mman.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "core/base/byte_block.h"
#include "core/base/hash.h"
#include "core/base/text.h"

namespace rjl::rdf {
namespace {

/// The log may hold this much for each statement, on average, and `kLogAllowance` besides.
constexpr size_t kLogBytesPerStatement = 64;
constexpr size_t kLogAllowance = size_t{256} * 1024;
constexpr size_t kPrefaultSize = size_t{256} * 1024;

uint8_t tag_of_hash(uint32_t hash) { return std::max<uint8_t>(hash >> 24, 1); }

template <class T>
T load_unaligned(const char* bytes) {
  T value;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

/// Has the system map the pages at once, which costs far less than a page fault for each.
void prefault([[maybe_unused]] void* start, [[maybe_unused]] size_t size) {
#ifdef MADV_POPULATE_WRITE
  if (size >= kPrefaultSize) madvise(start, size, MADV_POPULATE_WRITE);
#endif
}

template <class T>
LargeVector<T> prefaulted_zeros(size_t count) {
  LargeVector<T> items;
  items.reserve(count);
  prefault(items.data(), count * sizeof(T));
  items.resize(count);
  return items;
}

uint16_t kinds_of(const Term& first, const Term* second) {
  return static_cast<uint16_t>(static_cast<int>(first.kind) * 4 +
                               (second ? static_cast<int>(second->kind) + 1 : 0));
}

std::array<char, SHA256_DIGEST_SIZE> digest_of(const Quad& quad) {
  const std::string_view texts[] = {quad.subject.text,    quad.graph ? quad.graph->text : "",
                                    quad.predicate.text,  quad.object.datatype,
                                    quad.object.language, quad.object.text};
  const uint64_t head[] = {
      kinds_of(quad.subject, quad.graph) * 16U + kinds_of(quad.predicate, &quad.object),
      texts[0].size(),
      texts[1].size(),
      texts[2].size(),
      texts[3].size(),
      texts[4].size()};
  sha256_ctx state;
  sha256_init(&state);
  sha256_update(&state, sizeof head, reinterpret_cast<const uint8_t*>(head));
  for (const std::string_view text : texts) {
    if (!text.empty())
      sha256_update(&state, text.size(), reinterpret_cast<const uint8_t*>(text.data()));
  }
  std::array<char, SHA256_DIGEST_SIZE> digest;
  sha256_digest(&state, digest.size(), reinterpret_cast<uint8_t*>(digest.data()));
  return digest;
}

}  // namespace

/// What many statements have in common, and so is stored once for them: either a *node*, which is
/// the subject and the graph, or a *property*, which is the predicate and all of the object but its
/// text. In the log, a part is its head and then its texts.
struct DuplicateFilter::Part {
  struct Head {
    uint16_t kinds;
    std::array<uint16_t, 3> sizes;
  };

  static Part node_of(const Quad& quad) {
    return {kinds_of(quad.subject, quad.graph),
            quad.subject.text,
            quad.graph ? quad.graph->text : std::string_view(),
            {}};
  }
  static Part property_of(const Quad& quad) {
    return {kinds_of(quad.predicate, &quad.object), quad.predicate.text, quad.object.datatype,
            quad.object.language};
  }

  /// Ten bits, mostly from the end of the first text, where IRIs differ most.
  [[gnu::always_inline]] size_t quick_hash() const {
    uint64_t sum = kinds + first.size() * 16 + second.size() * 4096;
    sum += first.size() < sizeof sum ? hash_text(first)
                                     : load_unaligned<uint64_t>(&first[first.size() - sizeof sum]);
    if (!third.empty()) sum += third.front() * 0x10000LL + third.back() * 0x1000000LL;
    return sum * 0x9e3779b97f4a7c15 >> 54;
  }

  [[gnu::always_inline]] uint32_t hash() const {
    uint32_t sum = hash_text(first) + kinds;
    if (!second.empty()) sum = sum * 31 + hash_text(second);
    return third.empty() ? sum : sum * 31 + hash_text(third);
  }

  size_t stored_size() const { return sizeof(Head) + first.size() + second.size() + third.size(); }

  uint16_t kinds;
  std::string_view first;
  std::string_view second;
  std::string_view third;
};

/// A statement in the log. The text of its object follows it or, if it has no parts, its digest.
struct DuplicateFilter::Record {
  uint32_t hash;
  Offset node;
  Offset property;
  uint16_t node_hash;
  uint16_t size;
};

/// The groups of slots to try for a statement; the tags of a group are compared at once. The first
/// group lies in a cache line that the node chooses, since a node's statements come together, and a
/// cache miss costs more than all the other work. The whole statement chooses the later ones.
class DuplicateFilter::Probe {
 public:
  static size_t line_start(uint16_t node_hash, size_t slots) {
    return node_hash * kLineSize & (slots - 1);
  }

  Probe(uint16_t node_hash, uint32_t hash, const LargeVector<uint8_t>& tags)
      : tags_(tags),
        later_(hash * kGroupSize),
        start_(line_start(node_hash, tags.size()) + later_ % kLineSize) {}

  /// One bit for each slot of the group that has this tag.
  uint32_t slots_with(uint8_t tag) const {
    return bits_of(load_block(reinterpret_cast<const char*>(&tags_[start_])) ==
                   static_cast<signed char>(tag));
  }
  size_t first_of(uint32_t slots) const { return start_ + std::countr_zero(slots); }
  void next_group() {
    later_ += kGroupSize;
    start_ = later_ & (tags_.size() - 1);
  }

 private:
  static constexpr size_t kLineSize = 64;
  static constexpr size_t kGroupSize = kByteBlockSize;

  const LargeVector<uint8_t>& tags_;
  size_t later_;
  size_t start_;
};

DuplicateFilter::DuplicateFilter(Sink& next, size_t limit)
    : Filter(next), limit_(std::min(limit, kLargestLimit)), tags_(128), records_(128) {}

size_t DuplicateFilter::memory_used() const {
  return log_size_ + tags_.size() * (sizeof tags_[0] + sizeof records_[0]);
}

[[gnu::always_inline]] inline bool DuplicateFilter::holds(Offset offset, const Part& part) const {
  if (!offset) return false;
  const auto head = load_unaligned<Part::Head>(at(offset));
  const char* const text = at(offset) + sizeof head;
  return head.kinds == part.kinds && head.sizes[0] == part.first.size() &&
         head.sizes[1] == part.second.size() && head.sizes[2] == part.third.size() &&
         has_same_bytes(text, part.first) &&
         has_same_bytes(text + part.first.size(), part.second) &&
         has_same_bytes(text + part.first.size() + part.second.size(), part.third);
}

bool DuplicateFilter::matches(Offset record, uint32_t hash, const Quad& quad) const {
  const auto head = load_unaligned<Record>(at(record));
  if (head.hash != hash) return false;
  const std::string_view text(at(record) + sizeof head, head.size);
  if (!head.node) return std::ranges::equal(text, digest_of(quad));
  return text == quad.object.text && holds(head.node, Part::node_of(quad)) &&
         holds(head.property, Part::property_of(quad));
}

/// The log is moved seldom: a large one reserves at once the addresses for the default limit.
void DuplicateFilter::grow_log() {
  constexpr size_t kUsualMost = size_t{16} << 20;
  if (log_size_ > log_.size()) {
    const size_t wanted = std::bit_ceil(log_size_);
    LargeVector<Byte> larger(wanted > kPrefaultSize ? std::max(wanted, kUsualMost) : wanted * 4);
    std::ranges::copy_n(log_.begin(), static_cast<ptrdiff_t>(log_ready_), larger.begin());
    log_.swap(larger);
  }
  const size_t ready = std::min(log_.size(), (log_size_ / kPrefaultSize + 1) * kPrefaultSize);
  prefault(log_.data() + log_ready_, ready - log_ready_);
  log_ready_ = ready;
}

inline char* DuplicateFilter::extend_log(size_t size) {
  log_size_ += size;
  if (log_size_ > log_ready_) grow_log();
  constexpr size_t kAhead = 512;
  __builtin_prefetch(&log_[std::min(log_size_ + kAhead, log_ready_ - 1)], 1);
  return reinterpret_cast<char*>(&log_[log_size_ - size]);
}

[[gnu::always_inline]] inline DuplicateFilter::Offset DuplicateFilter::store(const Part& part) {
  const auto offset = static_cast<Offset>(log_size_);
  const auto size_of = [](std::string_view text) { return static_cast<uint16_t>(text.size()); };
  const Part::Head head{part.kinds,
                        {size_of(part.first), size_of(part.second), size_of(part.third)}};
  char* const out = extend_log(part.stored_size());
  std::memcpy(out, &head, sizeof head);
  copy_text(copy_text(copy_text(out + sizeof head, part.first), part.second), part.third);
  return offset;
}

[[gnu::always_inline]] inline DuplicateFilter::Offset DuplicateFilter::store(const Quad& quad,
                                                                             uint32_t hash,
                                                                             Found node,
                                                                             Found property) {
  static_assert(sizeof(Record) + SHA256_DIGEST_SIZE <= kLogBytesPerStatement);
  std::string_view text = quad.object.text;
  std::array<char, SHA256_DIGEST_SIZE> digest;
  const size_t size = sizeof(Record) + text.size() +
                      (node.offset ? 0 : Part::node_of(quad).stored_size()) +
                      (property.offset ? 0 : Part::property_of(quad).stored_size());
  if (size > UINT16_MAX || log_size_ + size > kLogAllowance + count_ * kLogBytesPerStatement) {
    digest = digest_of(quad);
    text = {digest.data(), digest.size()};
    node.offset = property.offset = 0;
  } else {
    if (!node.offset) {
      node.offset = store(Part::node_of(quad));
      last_node_ = node;
    }
    if (!property.offset) {
      const Part part = Part::property_of(quad);
      property.offset = store(part);
      auto& [newer, older] = properties_[part.quick_hash()];
      older = std::exchange(newer, property);
    }
  }
  const auto offset = static_cast<Offset>(log_size_);
  const Record record{hash, node.offset, property.offset, static_cast<uint16_t>(node.hash),
                      static_cast<uint16_t>(text.size())};
  char* const out = extend_log(sizeof record + text.size());
  std::memcpy(out, &record, sizeof record);
  copy_text(out + sizeof record, text);
  return offset;
}

void DuplicateFilter::write_pending() {
  for (Entry& entry : pending_) {
    if (entry.record) records_[entry.slot] = std::exchange(entry.record, 0);
  }
}

/// The index grows in few steps until it is as large as the default limit needs.
void DuplicateFilter::grow_index() {
  constexpr size_t kUsualMost = size_t{512} * 1024;
  write_pending();
  const size_t slots = tags_.size() * (tags_.size() < kUsualMost ? 16 : 2);
  LargeVector<uint8_t> tags = prefaulted_zeros<uint8_t>(slots);
  LargeVector<Offset> records = prefaulted_zeros<Offset>(slots);
  for (size_t old = 0; old < tags_.size(); ++old) {
    if (!tags_[old]) continue;
    const auto record = load_unaligned<Record>(at(records_[old]));
    Probe probe(record.node_hash, record.hash, tags);
    while (!probe.slots_with(0)) probe.next_group();
    const size_t slot = probe.first_of(probe.slots_with(0));
    tags[slot] = tags_[old];
    records[slot] = records_[old];
  }
  tags_.swap(tags);
  records_.swap(records);
}

[[gnu::always_inline]] inline void DuplicateFilter::prefetch_tags(uint16_t node_hash) const {
  __builtin_prefetch(&tags_[Probe::line_start(node_hash, tags_.size())]);
}

[[gnu::always_inline]] inline bool DuplicateFilter::is_new(const Quad& quad) {
  const Found node = holds(last_node_.offset, Part::node_of(quad))
                         ? last_node_
                         : Found{Part::node_of(quad).hash()};
  const auto node_hash = static_cast<uint16_t>(node.hash);
  prefetch_tags(node_hash);
  const Part part = Part::property_of(quad);
  const auto& [newer, older] = properties_[part.quick_hash()];
  const Found property = holds(newer.offset, part)   ? newer
                         : holds(older.offset, part) ? older
                                                     : Found{part.hash()};
  const uint32_t object_hash = hash_text(quad.object.text);
  // A nested node's statements come soon after the link to it. This is its hash in the default
  // graph.
  if (!quad.object.is_literal())
    prefetch_tags(static_cast<uint16_t>(object_hash + kinds_of(quad.object, nullptr)));
  const auto hash =
      static_cast<uint32_t>(mix_hash(uint64_t{node.hash} << 32 | property.hash, object_hash));
  const uint8_t tag = tag_of_hash(hash);
  Probe probe(node_hash, hash, tags_);
  for (;; probe.next_group()) {
    for (uint32_t slots = probe.slots_with(tag); slots; slots &= slots - 1) {
      write_pending();
      if (matches(records_[probe.first_of(slots)], hash, quad)) return false;
    }
    if (probe.slots_with(0)) break;
  }
  if (count_ == limit_) return true;
  ++count_;
  const size_t slot = probe.first_of(probe.slots_with(0));
  __builtin_prefetch(&records_[slot], 1);
  Entry& entry = pending_[count_ % pending_.size()];
  if (entry.record) records_[entry.slot] = entry.record;
  entry = {static_cast<uint32_t>(slot), store(quad, hash, node, property)};
  tags_[slot] = tag;
  if (count_ * 2 > tags_.size()) grow_index();
  return true;
}

void DuplicateFilter::add(const Quad& quad) {
  if (limit_ == 0 || is_new(quad)) next().add(quad);
}

}  // namespace rjl::rdf
