#pragma once

#include <string>

#include "core/base/output.h"
#include "core/rdf/prefixes.h"

// How both writers of Turtle and TriG serialize terms and directives.
namespace rjl::turtle {

/// The columns that several objects, or the items of a list, may take on one line.
inline constexpr size_t kRoomForObjects = 72;

/// The base IRI of a document that is written, and what it is used for.
struct Base {
  std::string iri;
  bool is_declared = false;
  bool shortens_iris = false;
};

/// The prefixes that Turtle allows and that are wanted, in order of name.
std::vector<rdf::Prefix> usable_prefixes(const rdf::PrefixChoice& choice,
                                         const rdf::PrefixChoice::Test& is_wanted);

/// The prefix with the longest namespace that can shorten the IRI, or null.
const rdf::Prefix* best_prefix(const rdf::NamespaceIndex& namespaces, std::string_view iri);

/// Serializes IRIs: with a prefix, relative to the base, or whole.
class IriWriter {
 public:
  explicit IriWriter(Base base);

  /// Returns whether there is a base to declare.
  bool write_base_directive(Output& output) const;
  void write_directive(Output& output, const rdf::Prefix& prefix) const;
  /// `prefix` may be null.
  void write(Output& output, std::string_view iri, const rdf::Prefix* prefix) const;

 private:
  Base base_;
  /// The scheme and authority of the base. Empty if no IRI is to be relative.
  std::string site_;
};

/// Whether the literal is read back unchanged without its quotes and its datatype.
bool can_be_bare(const rdf::Term& literal);
/// Writes a literal, except for the IRI of its datatype. Returns whether that has to follow.
bool write_up_to_datatype(Output& output, const rdf::Term& literal);

}  // namespace rjl::turtle
