#pragma once

#include <json/value.h>

#include <random>

namespace rjl::test {

/// Random contexts, documents and frames that use every feature. They draw on few names, so that a
/// context or frame often applies to a document. The same seed gives the same values.
class RandomDocuments {
 public:
  explicit RandomDocuments(unsigned seed) : chance_(seed) {}

  /// Scoped contexts nest up to `depth` deep.
  Json::Value context(int depth = 2);
  /// In expanded form.
  Json::Value document();
  Json::Value frame(int depth = 2);

 private:
  bool one_in(unsigned count) { return chance_() % count == 0; }
  template <class T>
  T any_of(std::initializer_list<T> choices) {
    return choices.begin()[chance_() % choices.size()];
  }
  template <class Make>
  Json::Value several(unsigned fewest, unsigned most, Make make);

  const char* property();
  const char* type();
  const char* id();
  const char* datatype();
  const char* word();
  Json::Value definition(const char* iri, int depth);
  Json::Value property_definition(const char* iri, int depth);
  Json::Value node(int depth);
  Json::Value value(int depth);
  Json::Value literal();

  std::mt19937 chance_;
};

}  // namespace rjl::test
