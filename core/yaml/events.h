#pragma once

#include <memory>
#include <string_view>

#include "core/base/function_ref.h"
#include "core/base/position.h"

namespace rjl::yaml {

enum class EventType { document_start, scalar, alias, list_start, map_start, collection_end, end };

struct Event {
  EventType type = EventType::end;
  Position position = {};
  /// The name that a node is given, or that an alias refers to.
  std::string_view anchor = {};
  /// The tag in full, such as tag:yaml.org,2002:int.
  std::string_view tag = {};
  std::string_view text = {};
  /// Whether this is a scalar that is neither quoted nor a block.
  bool is_plain = false;
};

/// Parses UTF-8 text with libyaml, and throws for what is not YAML.
class EventStream {
 public:
  /// `start` is where the text stands in its file. The caller must stop at `max_depth`.
  EventStream(std::string_view text, Position start, size_t max_depth);
  ~EventStream();

  /// The text of an event is valid until the next call.
  Event next();

 private:
  class Parser;
  std::unique_ptr<Parser> parser_;
};

/// Whether some map in the text has an ASCII key that passes `test`. The text may be cut off, or
/// not be YAML at all. The search ends where brackets nest deeper than maxDepth allows by default.
bool has_key(std::string_view text, FunctionRef<bool(std::string_view)> test);

}  // namespace rjl::yaml
