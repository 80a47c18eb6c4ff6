#pragma once

#include <functional>
#include <string>
#include <vector>

#include "tests/hosts/redland.h"

namespace rjl::test {

/// A world with one new model that has contexts, in the storage of that name.
class StoredModel : public Redland {
 public:
  /// Skips the test if the storage or its server is not at hand.
  explicit StoredModel(const std::string& storage);

  librdf_model* held() const { return model_.get(); }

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

/// Adds a test to the suite `stores` for each of the storages, by default all.
bool add_for_storages(const std::string& name, const StorageTest& test,
                      const std::vector<std::string>& storages = {"memory", "hashes", "bdb",
                                                                  "sqlite", "postgresql", "mysql"});

}  // namespace rjl::test
