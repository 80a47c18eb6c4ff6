#pragma once

#include "core/base/function_ref.h"
#include "core/base/reporter.h"
#include "core/options/options.h"

// What the hints of all syntaxes know about IRIs that are valid, but probably not what was meant.
namespace rjl::rdf {

struct Prefix;

/// The first prefix in wide use that passes the test, or null.
const Prefix* find_usual_prefix(FunctionRef<bool(const Prefix&)> test);

/// Whether this is a scheme in use, although prefixes or common terms have the same name.
bool is_real_scheme(std::string_view scheme);

/// Gives the hint `file IRI`. A reader calls it where it resolves a reference, since a statement
/// does not show that an IRI was written as a relative one.
class FileIriCheck {
 public:
  /// `base` is the one that the input starts with.
  FileIriCheck(const Options& options, std::string_view base, Reporter& reporter);

  /// False if check() would do nothing.
  bool would_hint(std::string_view written, std::string_view iri) const;
  /// `iri` is what the relative reference `written` has become through the location of the input.
  void check(std::string_view written, std::string_view iri, Position position);

 private:
  Reporter& reporter_;
  bool is_checking_;
  /// The URL of the input. Empty if no hint is wanted.
  std::string document_;
  bool has_hinted_ = false;
};

}  // namespace rjl::rdf
