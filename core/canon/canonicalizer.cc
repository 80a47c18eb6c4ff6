#include "core/canon/canonicalizer.h"

#include "core/base/text.h"
#include "core/canon/canonical_nquads.h"
#include "core/canon/labelling.h"
#include "core/canon/serialization.h"

namespace rjl::canon {

namespace {

class Canonicalizer : public rdf::DatasetWriter {
 public:
  using Use = std::function<void(const rdf::Dataset&, const Issuer&)>;

  Canonicalizer(const Options& options, Reporter& reporter, Use use)
      : DatasetWriter(reporter), options_(options), use_(std::move(use)) {}

  void add(const rdf::Quad& quad) override {
    if (quad.predicate.is_blank()) {
      throw Error(ErrorCode::invalid_statement,
                  concat("the blank node _:", printable(quad.predicate.text),
                         " is a predicate, and such a statement has no canonical form"),
                  quad.position);
    }
    DatasetWriter::add(quad);
  }

  bool wants_prefixes() const override { return false; }

 private:
  void write(const rdf::Dataset& dataset, const rdf::PrefixChoice& /*prefixes*/) override {
    use_(dataset, label_blank_nodes(dataset, options_));
  }

  const Options& options_;
  Use use_;
};

}  // namespace

std::unique_ptr<rdf::Writer> make_nquads_writer(const Options& options, Reporter& reporter,
                                                Output& output) {
  const auto write = [&options, &output](const rdf::Dataset& dataset, const Issuer& canonical) {
    write_sorted(dataset, canonical_labels(canonical), options.jobs, output);
    output.flush();
  };
  return std::make_unique<Canonicalizer>(options, reporter, write);
}

std::unique_ptr<rdf::Writer> make_label_mapper(const Options& options, Reporter& reporter,
                                               std::function<void(const LabelMap&)> use) {
  const auto list = [use = std::move(use)](const rdf::Dataset& dataset, const Issuer& canonical) {
    LabelMap labels;
    for (const Node node : canonical.issued()) {
      labels.emplace_back(dataset.name_of(dataset.iri_count() + node).text(), "");
      append_numbered(labels.back().second, after(kCanonicalStem, ':'), canonical.number_of(node));
    }
    use(labels);
  };
  return std::make_unique<Canonicalizer>(options, reporter, list);
}

}  // namespace rjl::canon
