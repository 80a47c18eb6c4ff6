#pragma once

#include <span>

#include "core/base/large_memory.h"
#include "core/base/reporter.h"
#include "core/base/text_map.h"
#include "core/options/options.h"
#include "core/rdf/term.h"

namespace rjl::rdf {

/// An IRI or a blank node. After Dataset::seal(), IRIs are numbered in code point order, and blank
/// nodes follow: see BlankNodeOrder.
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

/// What one graph says of one subject, in order of predicate. The objects of a predicate are
/// sorted too, unless the dataset keeps their order.
struct Description {
  std::span<const Statement> statements;

  ResourceId graph() const { return statements[0].graph; }
  ResourceId subject() const { return statements[0].subject; }
};

enum class BlankNodeOrder : bool {
  /// Blank nodes keep their labels, and the order in which they first came.
  as_given,
  /// After Dataset::order_blank_nodes(), their order and their labels depend only on the
  /// statements.
  stable,
};

/// Statements held compactly for a writer: added in any order, then sealed and read.
class Dataset : public Sink {
 public:
  /// `reporter` is warned of terms that a reader of the output would not get back unchanged.
  explicit Dataset(Reporter& reporter) : reporter_(reporter) {}
  /// For a writer that honours `ordered=0`, and hints at it. That option overrides `order`.
  Dataset(Reporter& reporter, const Options& options, BlankNodeOrder order)
      : reporter_(reporter),
        jobs_(options.jobs),
        keeps_order_(options.keeps_order() && !options.sort),
        has_stable_labels_(order == BlankNodeOrder::stable && !keeps_order_),
        watches_order_(options.hints_at_reordering && !options.ordered && !options.sort) {}

  void add(const Quad& quad) override;
  /// Sorts the statements and drops repeated ones.
  void seal();
  /// Gives the blank nodes of a sealed dataset their stable order and labels.
  void order_blank_nodes();

  /// The named graphs in order, then the default graph; within a graph, by subject or, if the
  /// dataset keeps their order, as they came.
  std::span<const Description> descriptions() const { return descriptions_; }
  std::span<const Description> descriptions_in(ResourceId graph) const;

  bool keeps_order() const { return keeps_order_; }
  bool has_stable_labels() const { return has_stable_labels_; }
  /// Where a subject or the name of a graph belongs among the others.
  uint32_t rank_of(ResourceId id) const { return keeps_order_ ? arrivals_[id] : id; }

  size_t resource_count() const { return resources_.size(); }
  /// IRIs have the numbers below this.
  size_t iri_count() const { return iri_ids_.size(); }
  bool is_blank(ResourceId id) const { return id != kNoResource && id >= iri_count(); }
  bool has_blank_node(const Statement& statement) const {
    return is_blank(statement.subject) || is_blank(statement.predicate) ||
           is_blank(statement.object.resource()) || is_blank(statement.graph);
  }
  /// The IRI, or the label without `_:`.
  const HashedText& name_of(ResourceId id) const { return resources_[id]; }
  ResourceId find_iri(std::string_view iri) const;
  bool has_iri_starting_with(std::string_view start) const;
  Term term(ObjectId object) const;
  /// These start to fetch from memory what term() reads. The second needs the first to be done.
  void prefetch_entry(ObjectId object) const {
    __builtin_prefetch(object.is_literal ? static_cast<const void*>(&literals_[object.index])
                                         : &resources_[object.index]);
  }
  void prefetch_text(ObjectId object) const {
    __builtin_prefetch(object.is_literal ? literals_[object.index].text
                                         : resources_[object.index].text().data());
  }
  /// Literals have the indexes below this.
  size_t literal_count() const { return literals_.size(); }
  /// kNoResource for a string, with or without a language.
  ResourceId datatype_of(ObjectId literal) const {
    const Literal& stored = literals_[literal.index];
    return stored.has_language || stored.annotation == kPlain ? kNoResource
                                                              : ResourceId{stored.annotation};
  }

 private:
  struct Literal {
    const char* text;
    uint32_t size;
    /// A datatype's ResourceId, a place in `languages_`, or kPlain for a plain string.
    uint32_t annotation : 31;
    uint32_t has_language : 1;
  };
  static constexpr uint32_t kPlain = INT32_MAX;

  using Ids = TextMap<ResourceId>;
  enum class Role : uint8_t { subject, object };

  /// A subject or an object that has no number yet. Looking up many at once hides the time that
  /// each takes to come from memory.
  struct Lookup {
    TermKind kind;
    Role role;
    uint32_t statement;
    HashedText name;
    Position position;
  };

  Ids& ids_of(TermKind kind) { return kind == TermKind::blank ? blank_ids_ : iri_ids_; }
  bool has_last_subject(const Quad& quad) const {
    return quad.subject.kind == last_subject_.kind && quad.subject.text == last_subject_.text;
  }
  ResourceId intern(TermKind kind, const HashedText& name, Position position);
  ResourceId intern(const Term& term, Position position) {
    return intern(term.kind, term.text, position);
  }
  ObjectId store_literal(const Term& term, Position position);
  void add_at_once(const Quad& quad);
  void add_with_lookups(const Quad& quad);
  void look_up_later(const Term& term, Role role, Position position);
  void finish_lookups();
  void renumber_resources();
  void group_as_they_came();
  std::span<Statement> put_in_order(std::span<Statement> description) const;
  std::span<Statement> group_by_predicate(std::span<Statement> description) const;
  std::span<Statement> statements_of(const Description& description);
  void sort_descriptions();
  void renumber_blank_nodes(std::span<const ResourceId> new_ids);
  void hint_if_reordered(const Quad& quad);
  void hint_at_order_of(std::string_view predicate, Position position);
  int compare(const Statement& a, const Statement& b) const;

  Reporter& reporter_;
  size_t jobs_ = 1;
  Arena arena_;
  Ids iri_ids_;
  Ids blank_ids_;
  TextMap<uint32_t> languages_;
  LargeVector<HashedText> resources_;
  LargeVector<char> stable_labels_;
  LargeVector<Literal> literals_;
  LargeVector<Statement> statements_;
  LargeVector<Description> descriptions_;
  std::vector<Lookup> lookups_;
  Arena lookup_names_;
  /// The statements from this index on are incomplete until `lookups_` is processed. Among them, a
  /// subject of kNoResource stands for that of the statement before.
  size_t complete_count_ = 0;
  /// The initial value is a literal, so that it matches no subject.
  Term last_subject_ = Term::literal({});
  bool has_named_graphs_ = false;
  /// False while the terms are those of a statement that its reader has checked.
  bool checks_terms_ = true;
  bool keeps_order_ = false;
  bool has_stable_labels_ = false;
  /// Set until the hint that values are reordered has been given.
  bool watches_order_ = false;
  /// While the order is watched: for each subject, the index of its latest statement, plus 1.
  LargeVector<uint32_t> latest_statements_;
  /// If the order is kept: for each resource, the first statement that it is the subject or the
  /// graph of.
  LargeVector<uint32_t> arrivals_;
};

}  // namespace rjl::rdf
