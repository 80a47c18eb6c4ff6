#pragma once

#include <span>

#include "core/base/large_memory.h"
#include "core/base/reporter.h"
#include "core/base/text_map.h"
#include "core/rdf/term.h"

namespace rjl::rdf {

/// An IRI or a blank node. After Dataset::seal(), IRIs are numbered in code point order, and blank
/// nodes follow in the order in which they first came.
using ResourceId = uint32_t;
inline constexpr ResourceId kNoResource = UINT32_MAX;
inline constexpr ResourceId kDefaultGraph = kNoResource;

/// A resource or a literal.
struct ObjectId {
  uint32_t index : 31;
  uint32_t is_literal : 1;

  ResourceId resource() const { return is_literal ? kNoResource : ResourceId{index}; }
};

struct Statement {
  ResourceId graph;
  ResourceId subject;
  ResourceId predicate;
  ObjectId object;
};

/// What one graph says of one subject, in order of predicate and object.
struct Description {
  std::span<const Statement> statements;

  ResourceId graph() const { return statements[0].graph; }
  ResourceId subject() const { return statements[0].subject; }
};

/// Statements held compactly for a writer: added in any order, then sealed and read.
class Dataset : public Sink {
 public:
  /// `reporter` is warned of terms that a reader of the output would not get back unchanged.
  explicit Dataset(Reporter& reporter) : reporter_(reporter) {}

  void add(const Quad& quad) override;
  /// Sorts the statements and drops repeated ones.
  void seal();

  /// The named graphs in order, then the default graph; within a graph, by subject.
  std::span<const Description> descriptions() const { return descriptions_; }
  std::span<const Description> descriptions_in(ResourceId graph) const;

  size_t resource_count() const { return resources_.size(); }
  /// IRIs have the numbers below this.
  size_t iri_count() const { return iri_ids_.size(); }
  bool is_blank(ResourceId id) const { return id != kNoResource && id >= iri_count(); }
  const HashedText& name_of(ResourceId id) const { return resources_[id]; }
  ResourceId find_iri(std::string_view iri) const;
  bool has_iri_starting_with(std::string_view start) const;
  Term term(ObjectId object) const;

 private:
  struct Literal {
    const char* text;
    uint32_t size;
    /// A datatype's ResourceId, a place in `languages_`, or kPlain for a plain string.
    uint32_t annotation : 31;
    uint32_t has_language : 1;
  };
  static constexpr uint32_t kPlain = INT32_MAX;

  ResourceId intern(const Term& term, Position position);
  ObjectId store_object(const Term& term, Position position);
  void renumber_resources();
  void group_by(ResourceId Statement::*part);
  int compare(const Statement& a, const Statement& b) const;

  Reporter& reporter_;
  Arena arena_;
  TextMap<ResourceId> iri_ids_;
  TextMap<ResourceId> blank_ids_;
  TextMap<uint32_t> languages_;
  LargeVector<HashedText> resources_;
  LargeVector<Literal> literals_;
  LargeVector<Statement> statements_;
  LargeVector<Description> descriptions_;
  TermKind last_subject_kind_ = TermKind::iri;
  bool has_named_graphs_ = false;
};

}  // namespace rjl::rdf
