// Blank nodes are labelled by their whole structure, so that a structure that both sides have gives
// the same lines on both. The lines themselves are compared, so no collision of hashes can hide a
// difference.
#include "core/canon/difference.h"

#include "core/canon/canonical_nquads.h"
#include "core/canon/serialization.h"
#include "core/rdf/blank_node_hashes.h"

namespace rjl::canon {
namespace {

using StatementList = std::vector<const rdf::Statement*>;

/// One of the two datasets, with labels for its blank nodes.
class Side {
 public:
  Side(const rdf::Dataset& dataset, const LargeVector<rdf::HashedNode>& hashed)
      : dataset_(dataset), blanks_(hashed.size()) {
    // A change to a structure of up to this many nodes shows all of it, with what it belongs to.
    constexpr size_t kLargestShownWhole = 16;
    LargeVector<Node> in_order;
    for (size_t first = 0, end = 0; first < hashed.size(); first = end) {
      while (end < hashed.size() && hashed[end].hash == hashed[first].hash + (end - first)) ++end;
      for (const rdf::HashedNode& each : std::span(hashed).subspan(first, end - first)) {
        blanks_[each.node] = {each.hash, each.is_arbitrary, end - first > kLargestShownWhole};
        in_order.push_back(each.node);
      }
    }
    statements = sorted_statements(dataset, in_order);
  }
  Side(const Side&) = delete;

  /// The text is valid until the next call.
  std::string_view line_of(const rdf::Statement& statement) {
    line_.clear();
    write_statement(output_, dataset_, statement, [this](rdf::ResourceId id) {
      const auto label = rdf::label_for(blank(id).hash);
      output_.write("_:", std::string_view(label.data(), label.size()));
    });
    output_.flush();
    return line_;
  }

  bool has_blank_nodes() const {
    return has_any([](const Blank&) { return true; });
  }
  bool has_arbitrary_labels() const { return has_any(&Blank::is_arbitrary); }
  bool has_large_structures() const { return has_any(&Blank::is_in_large_structure); }

  /// Moves the statements of large structures to `large`, and seals it.
  void move_large_structures_to(rdf::Dataset& large) {
    std::erase_if(statements, [&](const rdf::Statement* statement) {
      const Blank* node = first_blank_in(*statement);
      if (!node || !node->is_in_large_structure) return false;
      const auto term = [this](rdf::ResourceId id) { return dataset_.term({id, false}); };
      const bool is_named = statement->graph != rdf::kDefaultGraph;
      const rdf::Term graph = is_named ? term(statement->graph) : rdf::Term();
      large.add({term(statement->subject), term(statement->predicate),
                 dataset_.term(statement->object), is_named ? &graph : nullptr});
      return true;
    });
    large.seal();
  }

  /// In the order of their lines.
  StatementList statements;

 private:
  struct Blank {
    uint64_t hash;
    bool is_arbitrary;
    bool is_in_large_structure;
  };

  const Blank& blank(rdf::ResourceId id) const { return blanks_[id - dataset_.iri_count()]; }

  /// The blank nodes of a statement are all in one structure, so the first stands for them all.
  const Blank* first_blank_in(const rdf::Statement& statement) const {
    for (const rdf::ResourceId id :
         {statement.subject, statement.predicate, statement.object.resource(), statement.graph}) {
      if (dataset_.is_blank(id)) return &blank(id);
    }
    return nullptr;
  }

  template <class Test>
  bool has_any(Test test) const {
    return std::ranges::any_of(statements, [&](const rdf::Statement* statement) {
      const Blank* node = first_blank_in(*statement);
      return node && std::invoke(test, *node);
    });
  }

  const rdf::Dataset& dataset_;
  LargeVector<Blank> blanks_;
  std::string line_;
  Output output_{[this](std::string_view piece) { line_ += piece; }};
};

/// Goes through the lines of both sides in order, and visits those that only one side has.
template <class Visit>
void for_each_unshared(Side& before, Side& after, Visit visit) {
  auto left = before.statements.begin();
  auto right = after.statements.begin();
  while (left != before.statements.end() && right != after.statements.end()) {
    const int order = before.line_of(**left).compare(after.line_of(**right));
    if (order != 0) order < 0 ? visit(before, **left) : visit(after, **right);
    left += order <= 0;
    right += order >= 0;
  }
  for (; left != before.statements.end(); ++left) visit(before, **left);
  for (; right != after.statements.end(); ++right) visit(after, **right);
}

void drop_shared(Side& before, Side& after) {
  StatementList removed;
  StatementList added;
  for_each_unshared(before, after, [&](const Side& side, const rdf::Statement& statement) {
    (&side == &before ? removed : added).push_back(&statement);
  });
  before.statements = std::move(removed);
  after.statements = std::move(added);
}

bool write_unshared(Side& before, Side& after, Output& output) {
  bool differs = false;
  for_each_unshared(before, after, [&](Side& side, const rdf::Statement& statement) {
    output.write(&side == &before ? "- " : "+ ", side.line_of(statement));
    differs = true;
  });
  return differs;
}

}  // namespace

bool write_difference(const rdf::Dataset& before, const rdf::Dataset& after, const Options& options,
                      Output& output) {
  Side left(before, rdf::hash_by_structure(before, options.jobs, options.max_canonical_work));
  Side right(after, rdf::hash_by_structure(after, options.jobs, options.max_canonical_work));
  drop_shared(left, right);
  if ((left.has_arbitrary_labels() && right.has_blank_nodes()) ||
      (right.has_arbitrary_labels() && left.has_blank_nodes())) {
    throw Error(ErrorCode::limit_exceeded,
                "the blank nodes are too much alike to be matched within the limit on work; raise "
                "--max-canonical-work");
  }
  if (!left.has_large_structures() || !right.has_large_structures())
    return write_unshared(left, right, output);
  // Within large structures that differ, nodes are matched by their close surroundings, so that
  // only the lines near a change are shown.
  Reporter silent = Reporter::silent();
  rdf::Dataset large_before(silent);
  rdf::Dataset large_after(silent);
  left.move_large_structures_to(large_before);
  right.move_large_structures_to(large_after);
  Side large_left(large_before, rdf::hash_by_surroundings(large_before, options.jobs));
  Side large_right(large_after, rdf::hash_by_surroundings(large_after, options.jobs));
  const bool differs = write_unshared(left, right, output);
  return write_unshared(large_left, large_right, output) || differs;
}

}  // namespace rjl::canon
