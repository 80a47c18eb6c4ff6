#pragma once

#include <redland.h>

#include "tests/support/files.h"
#include "tests/support/world.h"

namespace rjl::test {

/// Raptor's N-Triples and N-Quads parsers leak each datatype, so a run that looks for leaks gives
/// them none.
#ifdef __SANITIZE_ADDRESS__
inline constexpr bool kLooksForLeaks = true;
#else
inline constexpr bool kLooksForLeaks = false;
#endif

using LibrdfParser = Handle<librdf_parser, librdf_free_parser>;
using LibrdfSerializer = Handle<librdf_serializer, librdf_free_serializer>;
using LibrdfModel = Handle<librdf_model, librdf_free_model>;
using LibrdfStream = Handle<librdf_stream, librdf_free_stream>;

inline constexpr const char* kWithContexts = "contexts='yes'";

/// A librdf world that has found the module by itself, driven through the public C interface.
class Redland {
 public:
  /// `prepare` runs before the world is opened.
  explicit Redland(const std::function<void(librdf_world*)>& prepare = {});

  librdf_world* get() const { return world_.get(); }
  UriHandle uri(std::string_view text) const;
  /// Writes a temporary file, and returns its URI.
  UriHandle file(std::string_view name, std::string_view content) const;
  LibrdfModel model(const char* options = kWithContexts, const char* storage = "memory") const;
  LibrdfParser parser(const char* syntax) const;
  LibrdfSerializer serializer(const char* syntax) const;

  /// The feature URI of an option, whose `name` is written as for `rapper -f`.
  UriHandle feature(std::string_view name) const;
  TermHandle literal(std::string_view text) const;
  int set(librdf_parser* parser, std::string_view name, std::string_view value) const;
  int set(librdf_serializer* serializer, std::string_view name, std::string_view value) const;

  /// Parses into a model. The result's text is all that the model then holds, as N-Quads.
  Result load(librdf_parser* parser, const std::string& input, librdf_model* model);
  Result load(librdf_parser* parser, raptor_uri* source, raptor_uri* base = nullptr);
  /// Reads the rest of the stream into the result's text, as N-Quads. A null stream gives status 1.
  Result drain(const LibrdfStream& stream);
  /// What has been logged since the last call.
  Result take_log(int status = 0);

 private:
  Scratch scratch_;
  Result log_;
  Handle<librdf_world, librdf_free_world> world_{librdf_new_world()};
};

/// Like reader_for(), and also for what only Raptor's own parsers read.
const char* any_reader_for(std::string_view serializer);

/// The text of a node that get_feature returned, or "none" for null. Frees the node.
std::string text_in(librdf_node* value);

}  // namespace rjl::test
