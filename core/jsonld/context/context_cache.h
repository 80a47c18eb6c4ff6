#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

#include "core/base/reporter.h"
#include "core/jsonld/context/context.h"
#include "core/jsonld/context/iri_hints.h"

namespace rjl::jsonld {

struct ContextFlags {
  bool overrides_protected = false;
  bool propagates = true;
  bool is_remote = false;

  bool operator==(const ContextFlags&) const = default;
};

/// Everything besides its JSON and its parent on which a built context depends, and the warnings
/// and hints that building it gave. Another document may reuse the context only if the same loads
/// return the same documents, and must then repeat those messages.
struct Footprint {
  struct Load {
    json::Value reference;
    const load::Document* referrer;
    std::shared_ptr<const load::Document> result;
  };
  struct Warning {
    Loss loss;
    json::Value subject;
    const load::Document* source;
  };
  struct PlacedHint {
    IriHint hint;
    Position position;
    const load::Document* source;
  };

  std::vector<Load> loads;
  std::vector<Warning> warnings;
  std::vector<PlacedHint> hints;
  /// Set if the context depends on the document's base IRI.
  std::optional<std::string> document_base;
  bool needs_lenient = false;
};

/// Remembers the results of applying context definitions, across documents. One thread uses it at a
/// time.
///
/// Two generations bound its memory. Entries that are stored or found go into the young one. When
/// that is full, it becomes the old one, and the previous old one is dropped.
class ContextCache {
 public:
  struct Key {
    const Context* parent;
    /// The address of the definition or, if `is_by_content`, its hash. Definitions in the input are
    /// known by content, since their memory does not last.
    uint64_t definition;
    bool is_by_content;
    ContextFlags flags;

    bool operator==(const Key&) const = default;
  };

  struct Entry {
    /// The context keeps its parent and its definition alive, so the addresses in the key stay
    /// valid.
    std::shared_ptr<const Context> context;
    const json::Value* definition = nullptr;
    Footprint footprint;
    size_t bytes = 0;
    /// The serial numbers of the last document that checked the footprint, and of the last record
    /// that retained the context.
    uint64_t checked_in_document = 0;
    uint64_t retained_in_record = 0;
  };

  const Context& empty_context(bool is_1_0) const { return is_1_0 ? *empty_1_0_ : *empty_1_1_; }

  /// The result is valid until the cache is next used.
  Entry* find(const Key& key);
  Entry& store(const Key& key, Entry entry);

  /// A new serial number, which identifies a document or a record.
  uint64_t next_serial() { return ++serial_; }

 private:
  struct KeyHash {
    size_t operator()(const Key& key) const {
      return mix_hash(reinterpret_cast<uintptr_t>(key.parent), key.definition);
    }
  };
  using Generation = std::unordered_map<Key, Entry, KeyHash>;

  std::shared_ptr<const Context> empty_1_0_ = std::make_shared<Context>(true);
  std::shared_ptr<const Context> empty_1_1_ = std::make_shared<Context>(false);
  Generation young_;
  Generation old_;
  size_t young_bytes_ = 0;
  uint64_t serial_ = 0;
};

}  // namespace rjl::jsonld
