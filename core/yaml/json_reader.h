#pragma once

#include "core/yaml/composer.h"

// https://www.w3.org/TR/yaml-ld/#core-requirements
namespace rjl::yaml {

/// Reads the documents of a YAML stream as JSON, by the core schema. Each is a map or a list.
/// Documents with nothing in them, as after a final `---`, are skipped.
class JsonReader : private Composer {
 public:
  JsonReader(std::string_view text, const Options& options, Reporter& reporter,
             Position start = kStartOfText);

  /// The first document; throws if there is none. Documents refer only to `arena`, not to the text.
  json::Value first(Arena& arena);
  std::optional<json::Value> next(Arena& arena);
  /// The first and all others, as an array.
  json::Value all(Arena& arena);
  /// Where the next document with content starts, if there is one. No document can be read
  /// afterwards.
  std::optional<Position> find_more();

 private:
  json::Value scalar_for(const Event& event, Arena& arena) override;
  void check_collection(const Event& start) override;
  void check_key(const json::Value& key) override;
  void check_cycle(const Event& alias) override;
  size_t weigh_alias(const SizedValue& target, size_t depth, Position position) override;

  Position start_;
  /// Whether the last scalar was empty and unquoted, as that of an empty document is.
  bool is_blank_ = false;
};

/// The documents in the text of an application/ld+yaml script, as an array that is never empty.
/// `start` is the text's position in the page. The result refers only to `arena`.
json::Value read_script(std::string_view text, Position start, const Options& options,
                        Reporter& reporter, Arena& arena);

}  // namespace rjl::yaml
