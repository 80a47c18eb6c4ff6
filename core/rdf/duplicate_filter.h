#pragma once

#include <array>

#include "core/base/large_memory.h"
#include "core/rdf/term.h"

namespace rjl::rdf {

/// Passes statements on to another sink in their order, and drops those that it has seen before.
///
/// It remembers the first `limit` distinct statements, in at most 64 bytes each and an index. A
/// later statement is still compared with those, but its own repeats pass. Statements are compared
/// byte for byte, or by SHA-256 where their text would not fit in that memory.
class DuplicateFilter final : public Filter {
 public:
  /// The records of this many statements can be addressed with 32 bits.
  static constexpr size_t kLargestLimit = 50'000'000;

  /// With a limit of 0, every statement passes.
  DuplicateFilter(Sink& next, size_t limit);

  void add(const Quad& quad) override;

  /// The bytes that the records and the index take.
  size_t memory_used() const;

 private:
  struct Part;
  struct Record;
  class Probe;
  /// A position in `log_`. Nothing is stored at 0, which stands for none.
  using Offset = uint32_t;
  /// The hash of a part, and its place in the log if it is known to be there.
  struct Found {
    uint32_t hash = 0;
    Offset offset = 0;
  };
  struct Entry {
    uint32_t slot = 0;
    Offset record = 0;
  };
  /// Leaves new bytes uninitialized, so that the pages of a large log are not touched before use.
  struct Byte {
    Byte() {}  // NOLINT(modernize-use-equals-default)
    char value;
  };

  bool is_new(const Quad& quad);
  bool matches(Offset record, uint32_t hash, const Quad& quad) const;
  bool holds(Offset offset, const Part& part) const;
  Offset store(const Part& part);
  Offset store(const Quad& quad, uint32_t hash, Found node, Found property);
  char* extend_log(size_t size);
  void grow_log();
  void prefetch_tags(uint16_t node_hash) const;
  void write_pending();
  void grow_index();
  const char* at(Offset offset) const { return reinterpret_cast<const char*>(&log_[offset]); }

  size_t limit_;
  size_t count_ = 0;
  /// The records of the statements, and the parts that they share.
  LargeVector<Byte> log_;
  size_t log_size_ = 1;
  /// How much of the log can be written without a page fault.
  size_t log_ready_ = 0;
  /// The index, with open addressing. A tag is 0 in an empty slot, and otherwise a few bits of the
  /// hash. The tags lie apart from the offsets, since most lookups read nothing else.
  LargeVector<uint8_t> tags_;
  LargeVector<Offset> records_;
  /// The newest entries of `records_`, which are written once their memory has been prefetched.
  std::array<Entry, 8> pending_{};
  /// Recently stored parts. A property may be in either slot of its pair.
  Found last_node_;
  std::array<std::array<Found, 2>, 1024> properties_{};
};

}  // namespace rjl::rdf
