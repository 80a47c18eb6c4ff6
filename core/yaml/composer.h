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
struct SizedValue {
  json::Value value;
  /// The number of values, with long text counting for several.
  size_t weight = 1;
  /// The levels of lists and maps.
  size_t height = 0;
};

size_t weight_of_text(std::string_view text);

/// Builds the values of a YAML stream from its events. An alias shares the parts of its anchor,
/// and the key `<<` merges other maps into its own. What scalars, keys and aliases may be is left
/// to a subclass.
class Composer {
 public:
  Composer(std::string_view text, Position start, const Options& options, Reporter& reporter)
      : options_(options), reporter_(reporter), events_(text, start, options.max_depth) {}
  virtual ~Composer() = default;

 protected:
  /// For use between documents, where the next event starts a document or ends the stream.
  Event next_event() { return events_.next(); }
  /// Reads the document that has been started.
  json::Value compose(Arena& arena);

  virtual json::Value scalar_for(const Event& event, Arena& arena) = 0;
  virtual void check_collection(const Event& /*start*/) {}
  virtual void check_key(const json::Value& key) = 0;
  /// Is called for a value that has an anchor, and for a map that is merged.
  virtual void note_shared(const json::Value& /*value*/) {}
  /// Is called for an alias that stands within the node that it refers to.
  virtual void check_cycle(const Event& /*alias*/) {}
  /// How many values the alias repeats. `depth` is the number of collections around it.
  virtual size_t weigh_alias(const SizedValue& target, size_t depth, Position position) = 0;
  /// How many values a merge repeats by this member, beyond those of the alias that it came by.
  virtual size_t weigh_merged(const json::Member& /*member*/) { return 1; }

  void check_depth(size_t depth, Position position) const;

  const Options& options_;
  Reporter& reporter_;

 private:
  struct Anchor {
    std::optional<SizedValue> node;
    /// The aliases inside the anchored node. They are filled in when that node is complete.
    std::vector<json::Value*> pending_aliases;
  };
  struct Part {
    json::Value value;
    Anchor* pending_anchor = nullptr;
    bool is_merge_key = false;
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
  void add(const SizedValue& node, Anchor* anchor = nullptr);
  void add_alias(const Event& alias);
  void add_scalar(const Event& scalar, Arena& arena);
  void count_repeated(size_t weight, Position position);
  void defer_alias(Anchor* anchor, json::Value& alias);
  void open(const Event& start);
  void close(Arena& arena);
  json::Value list_of(std::span<const Part> parts, Position position, Arena& arena);
  json::Value map_of(std::span<const Part> parts, Position position, Arena& arena);
  std::vector<const json::Member*> members_to_merge(std::span<const Part> parts,
                                                    std::span<const json::Member> own);
  static std::span<const json::Value> maps_to_merge(const Part& value, Position position);

  EventStream events_;
  std::vector<Part> parts_;
  std::vector<Collection> open_;
  std::deque<Anchor> anchor_store_;
  std::map<std::string, Anchor*, std::less<>> anchors_;
  /// For each alias in Anchor::pending_aliases, the anchor whose node is not complete yet.
  std::map<const json::Value*, Anchor*> pending_anchors_;
  size_t repeated_ = 0;
};

}  // namespace rjl::yaml
