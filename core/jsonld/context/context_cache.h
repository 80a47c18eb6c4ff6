#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

#include "core/base/reporter.h"
#include "core/jsonld/context/context.h"

namespace rjl::jsonld {

struct ContextFlags {
  bool overrides_protected = false;
  bool propagates = true;
  bool is_remote = false;

  bool operator==(const ContextFlags&) const = default;
};

/// What building a context took from outside its JSON, and what it had to say. Another document
/// may reuse the context if the same loads give it the same documents.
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

  std::vector<Load> loads;
  std::vector<Warning> warnings;
  std::optional<std::string> document_base;
  bool needs_lenient = false;
};

/// Remembers the results of applying context definitions, across documents, in bounded memory.
/// One thread uses it at a time.
class ContextCache {
 public:
  struct Key {
    const Context* parent;
    /// The address of the definition or, if it lies in the document at hand, its hash.
    uint64_t definition;
    bool is_by_content;
    ContextFlags flags;

    bool operator==(const Key&) const = default;
  };

  struct Entry {
    /// It keeps alive the parent and the definition, whose addresses are in the key.
    std::shared_ptr<const Context> context;
    const json::Value* definition = nullptr;
    Footprint footprint;
    size_t bytes = 0;
    uint64_t checked_in_document = 0;
    uint64_t retained_in_record = 0;
  };

  const Context& empty_context(bool is_1_0) const { return is_1_0 ? *empty_1_0_ : *empty_1_1_; }

  /// The result is valid until the cache is next used.
  Entry* find(const Key& key);
  Entry& store(const Key& key, Entry entry);

  /// A number for a document or a record.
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
