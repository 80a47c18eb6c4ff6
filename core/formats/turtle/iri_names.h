#pragma once

#include <string>
#include <vector>

#include "core/base/output.h"
#include "core/rdf/namespace_index.h"

namespace rjl::turtle {

/// The base IRI of a document that is written, and what it is used for.
struct Base {
  std::string iri;
  bool is_declared = false;
  bool shortens_iris = false;
};

/// Spells the IRIs of a sealed dataset: with a prefix, relative to the base, or whole. Call use()
/// for each IRI that will be written, then write_directives(), then write().
class IriNames {
 public:
  IriNames(const rdf::Dataset& dataset, const rdf::PrefixChoice& choice, const Base& base);

  /// Does nothing for a blank node.
  void use(rdf::ResourceId id) {
    if (id < prefix_of_.size() && prefix_of_[id] == kUnknown) choose_prefix(id);
  }

  /// Writes the base and the prefixes in use. Returns whether there were any.
  bool write_directives(Output& output) const;
  void write(Output& output, rdf::ResourceId iri) const;
  /// About as many columns as write() takes.
  size_t width_of(rdf::ResourceId iri) const;

 private:
  static constexpr uint32_t kUnknown = UINT32_MAX;
  static constexpr uint32_t kNoPrefix = UINT32_MAX - 1;

  void choose_prefix(rdf::ResourceId iri);
  void write_bracketed(Output& output, std::string_view iri) const;

  const rdf::Dataset& dataset_;
  const Base& base_;
  /// The scheme and authority of the base. Empty if no IRI is to be relative.
  std::string site_;
  /// In order of name.
  std::vector<rdf::Prefix> prefixes_;
  std::vector<bool> is_used_;
  rdf::NamespaceIndex namespaces_;
  /// For each IRI, a place in `prefixes_`.
  LargeVector<uint32_t> prefix_of_;
};

}  // namespace rjl::turtle
