#pragma once

#include <functional>
#include <string>
#include <vector>

#include "tests/plugin/librdf/redland.h"

namespace rjl::test {

/// Whether a storage is asked for contexts. Some have them, or lack them, either way.
enum class Contexts { off, on };

inline const std::vector<std::string> kEveryStorage = {"memory", "hashes", "bdb",        "trees",
                                                       "file",   "sqlite", "postgresql", "mysql"};

/// A world with one new model, in the storage of that name.
class StoredModel : public Redland {
 public:
  /// Skips the test if the storage or its server is not at hand.
  explicit StoredModel(const std::string& storage, Contexts contexts = Contexts::on);

  librdf_model* held() const { return model_.get(); }
  /// Another model of the same SQLite database.
  LibrdfModel second_connection() const;
  /// The model's own stream, as sorted N-Quads.
  std::string contents();

  /// Loads statements, which are given as N-Quads, through the JSON-LD parser.
  Result add(std::string_view nquads);
  /// All that the model holds, as the sorted N-Quads of what jsonld-lines writes. That syntax would
  /// write a repeat twice.
  std::string exported();
  /// The same, but the serializer is given the model's stream.
  std::string exported_from_stream();

 private:
  std::string sorted_export(unsigned char* text);

  Scratch folder_;
  LibrdfModel model_;
};

std::string sorted_lines(std::string_view text);

using StorageTest = std::function<void(const std::string& storage)>;

/// Adds a test to the suite `stores` for each of the storages, by default those with contexts.
bool add_for_storages(const std::string& name, const StorageTest& test,
                      const std::vector<std::string>& storages = {"memory", "hashes", "bdb",
                                                                  "sqlite", "postgresql", "mysql"});

}  // namespace rjl::test
