#pragma once

#include <array>
#include <memory>

#include "core/rdf/dataset.h"
#include "core/rdf/prefixes.h"

namespace rjl::parallel {
class Worker;
}

// The three kinds of writer, by how many statements they must see before they can write.
namespace rjl::rdf {

/// A writer that serializes each statement on its own. Its output can be concatenated from parts,
/// so workers can write their own statements.
class StatementWriter : public Writer {
 public:
  /// A writer like this one, for the worker's output.
  virtual std::unique_ptr<Sink> fork(parallel::Worker& worker) = 0;
  /// Takes the text that such a writer has written.
  virtual void append(std::string_view text) = 0;

  bool wants_prefixes() const override { return false; }
};

/// A writer that streams one subject's *description* at a time: a run of statements with the same
/// subject and graph. It is given only terms that have passed the checks of statement_check.h.
class DescriptionWriter : public Writer {
 public:
  void add(const Quad& quad) override;

 protected:
  /// For a subclass that holds each description. After a sort a subject is expected only once, so
  /// the bound is then much higher.
  static size_t most_held_statements(const Options& options) {
    return options.stream && options.sort ? 250'000 : 1000;
  }

  /// A longer run than `most_statements` is cut into several descriptions.
  DescriptionWriter(Reporter& reporter, size_t most_statements)
      : reporter_(reporter), most_statements_(most_statements) {}

  /// `graph` is null for the default graph. Both terms stay valid until the description has ended.
  virtual void begin_description(const Term& subject, const Term* graph) = 0;
  virtual void add_to_description(const Quad& quad) = 0;
  virtual void end_description() = 0;
  /// Ends the current description, if there is one.
  void end_run();

 private:
  bool continues_run(const Quad& quad) const;
  void check(const Quad& quad, bool continues);
  void check_name(const Term& name, Position position);

  Reporter& reporter_;
  size_t most_statements_;
  size_t count_ = 0;
  std::string subject_text_;
  std::string graph_text_;
  Term subject_;
  std::optional<Term> graph_;
  /// A cache of the predicates and datatypes that have passed their check.
  std::array<std::string, 251> checked_names_;
};

/// A writer that holds all statements until the end. It then gets the sealed dataset, which gives
/// one description for each subject in each graph, sorted and without repeats.
class DatasetWriter : public Writer {
 public:
  void add(const Quad& quad) override { dataset_.add(quad); }
  void declare_prefix(std::string_view name, std::string_view iri) override {
    prefixes_.declare(name, iri);
  }
  void finish() final {
    dataset_.seal();
    if (dataset_.has_stable_labels() && dataset_.resource_count() > dataset_.iri_count() &&
        needs_blank_node_order(dataset_))
      dataset_.order_blank_nodes();
    write(dataset_, prefixes_);
  }

 protected:
  /// See Dataset for the two constructors.
  explicit DatasetWriter(Reporter& reporter) : dataset_(reporter) {}
  DatasetWriter(Reporter& reporter, const Options& options,
                BlankNodeOrder order = BlankNodeOrder::stable)
      : dataset_(reporter, options, order), prefixes_(options) {}

  virtual void write(const Dataset& dataset, const PrefixChoice& prefixes) = 0;
  /// A writer saves that work if its output will show neither the labels of the blank nodes nor
  /// their order. See Nesting::hides_blank_nodes().
  virtual bool needs_blank_node_order(const Dataset& /*dataset*/) const { return true; }

 private:
  Dataset dataset_;
  PrefixChoice prefixes_;
};

}  // namespace rjl::rdf
