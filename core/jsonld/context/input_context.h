#pragma once

#include <mutex>

#include "core/base/function_ref.h"
#include "core/jsonld/context/context.h"

namespace rjl::jsonld {

/// Keeps the first context of an input for a writer, which `context=@input` asks for. Workers may
/// offer contexts at the same time.
class InputContext {
 public:
  using Load = FunctionRef<const load::Document*(LocalContext reference)>;

  /// Takes a copy of a context that has been processed, unless an earlier one of the same input is
  /// here. The copy means the same wherever it is written: a local file that it names by a relative
  /// URL is copied into it, and other URLs are absolute. It declares `base`, unless that is empty.
  void offer(const json::Value& context, const load::Origin& origin, std::string_view base,
             Load load);
  /// Takes the context of a later input, if there is none yet.
  void offer(const InputContext& later);

  /// Null if there is none.
  std::shared_ptr<const load::Document> get() const;
  void clear();

 private:
  mutable std::mutex mutex_;
  std::shared_ptr<const load::Document> document_;
  Position position_;
};

/// Resolves the references to other contexts in a value against `base`. `is_reference` says whether
/// the value itself stands where a string is one. The result shares text with the value.
json::Value with_absolute_references(const json::Value& value, bool is_reference,
                                     std::string_view base, Arena& arena);

/// A context definition that only sets @base.
json::Value context_with_base(std::string_view base, Arena& arena);

}  // namespace rjl::jsonld
