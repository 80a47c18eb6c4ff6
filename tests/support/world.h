#pragma once

#include <functional>
#include <string>
#include <vector>

#include "c_interop/raptor_handles.h"

namespace rjl::test {

inline constexpr const char* kBase = "https://example.org/base/";

struct Result {
  int status = 0;
  /// N-Quads from a parser, or a serializer's text.
  std::string text;
  /// These two hold one line for each message.
  std::string warnings;
  std::string errors;

  /// Returns `text`. The test fails if there was an error or a warning.
  const std::string& clean() const;
  /// Returns `errors`. The test fails if there was no error.
  const std::string& failure() const;
};

struct Reading {
  /// Words, as in RAPTOR_JSONLD_OPTIONS but without quoting.
  std::string options = {};
  /// The base IRI, or null for none.
  const char* base = kBase;
  /// How many bytes the parser is given at a time.
  size_t piece_size = SIZE_MAX;
  /// Whether the end is announced with the last piece, and not by a call of its own.
  bool ends_with_last_piece = false;
};

/// A Raptor world with our syntaxes, driven through the public C interfaces.
class World {
 public:
  World();

  raptor_world* get() const { return world_.get(); }
  ParserHandle parser(const char* syntax, std::string_view options = "") const;

  Result read(const char* syntax, std::string_view input, const Reading& how = {});
  /// `on_statement` is called for each statement, after it has been recorded for the result.
  Result read(raptor_parser* parser, std::string_view input, const Reading& how = {},
              std::function<void(raptor_statement&)> on_statement = {});
  /// Parses and serializes, and passes on the prefixes as rapper does. `options` go to the
  /// serializer.
  Result convert(const char* from, const char* to, std::string_view input,
                 std::string_view options = "");
  /// Serializes N-Quads. Our own reader parses them, since Raptor's cuts literals at U+0000.
  Result write(const char* syntax, std::string_view nquads, std::string_view options = "");

  /// What has been logged since the last call.
  Result take_log(int status = 0);

 private:
  Result serialize(const char* syntax, std::string_view options,
                   const std::function<int(raptor_serializer*)>& send);
  int feed(raptor_parser* parser, std::string_view input, const Reading& how) const;

  Handle<raptor_world, raptor_free_world> world_{raptor_new_world()};
  Result log_;
};

/// These two make a new World for each call.
inline Result read(const char* syntax, std::string_view input, const Reading& how = {}) {
  return World().read(syntax, input, how);
}
inline Result write(const char* syntax, std::string_view nquads, std::string_view options = "") {
  return World().write(syntax, nquads, options);
}

/// One line of N-Quads. `graph` may be null.
std::string nquad_of(const raptor_statement& triple, const raptor_term* graph);

/// The parser for what a serializer writes.
const char* reader_for(std::string_view serializer);

/// Converts TriG to N-Quads. It may use e: (http://e.test/), rdf:, xsd:, foaf:, dct: and schema:.
std::string statements(std::string_view trig);
/// The TriG itself, with those prefixes declared before it.
std::string with_prefixes(std::string_view trig);

/// An object with these members and a context in which e: is both a prefix and the vocabulary.
std::string document(std::string_view members);

}  // namespace rjl::test
