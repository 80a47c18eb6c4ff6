#pragma once

#include <deque>
#include <map>
#include <vector>

#include "core/base/reporter.h"
#include "core/json/value.h"
#include "core/options/options.h"
#include "core/yaml/events.h"

namespace rjl::yaml {

/// A value, and how large it would be if each alias in it were a copy.
struct Node {
  json::Value value;
  /// The number of values, with long text counting for several.
  size_t weight = 1;
  /// The levels of lists and maps.
  size_t height = 0;
};

size_t weight_of_text(std::string_view text);

/// Builds the values of a YAML stream from its events. An alias shares the parts of its anchor.
/// What scalars, keys and aliases may be is left to a subclass.
class Composer {
 public:
  Composer(std::string_view text, Position start, const Options& options, Reporter& reporter)
      : options_(options), reporter_(reporter), events_(text, start) {}
  virtual ~Composer() = default;

 protected:
  /// For use between documents, where the next event starts a document or ends the stream.
  Event next_event() { return events_.next(); }
  /// Reads the document that has been started.
  json::Value compose(Arena& arena);

  virtual json::Value scalar_for(const Event& event, Arena& arena) = 0;
  virtual void check_collection(const Event& /*start*/) {}
  virtual void check_key(const json::Value& key) = 0;
  virtual void note_anchor(const json::Value& /*value*/) {}
  /// Is called for an alias that stands within the node that it refers to.
  virtual void check_cycle(const Event& /*alias*/) {}
  /// How many values the alias repeats. `depth` is the number of collections around it.
  virtual size_t weigh_alias(const Node& target, size_t depth, Position position) = 0;

  void check_depth(size_t depth, Position position) const;

  const Options& options_;
  Reporter& reporter_;

 private:
  struct Anchor {
    std::optional<Node> node;
    /// The aliases inside the anchored node. They are filled in when that node is complete.
    std::vector<json::Value*> waiting;
  };
  struct Part {
    json::Value value;
    Anchor* awaited = nullptr;
  };
  struct Collection {
    bool is_map;
    size_t first_part;
    Anchor* anchor;
    Position position;
    size_t weight = 1;
    size_t height = 1;
  };

  Anchor* anchor_for(std::string_view name);
  void add(const Node& node, Anchor* anchor = nullptr);
  void add_alias(const Event& alias);
  void count_alias(const Node& target, Position position);
  void open(const Event& start);
  void close(Arena& arena);
  static json::Value list_of(std::span<const Part> parts, Position position, Arena& arena);
  json::Value map_of(std::span<const Part> parts, Position position, Arena& arena);

  EventStream events_;
  std::vector<Part> parts_;
  std::vector<Collection> open_;
  std::deque<Anchor> anchor_store_;
  std::map<std::string, Anchor*, std::less<>> anchors_;
  size_t repeated_ = 0;
};

}  // namespace rjl::yaml
