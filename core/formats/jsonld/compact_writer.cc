#include "core/formats/jsonld/jsonld.h"
#include "core/jsonld/compact/prefix_context.h"
#include "core/jsonld/from_rdf/from_rdf.h"
#include "core/jsonld/operations/node_batches.h"

namespace rjl::formats {
namespace {

/// Gathers all statements, and writes them as one compacted or framed document.
class CompactWriter : public rdf::Writer {
 public:
  CompactWriter(const WriterSetup& setup, jsonld::NodeStyle style, WriteDocument write_document)
      : setup_(setup),
        options_(setup.environment.options),
        style_(style),
        write_document_(write_document),
        dataset_(setup.environment.reporter, options_),
        form_(jsonld::form_from_options(setup.environment, setup.origin,
                                        style == jsonld::NodeStyle::nested,
                                        jsonld::Provenance::statements, arena_)) {}

  void add(const rdf::Quad& quad) override { dataset_.add(quad); }

  void declare_prefix(std::string_view prefix, std::string_view iri) override {
    prefixes_.declare(prefix, iri);
  }

  void finish() override {
    dataset_.seal();
    const bool frames = form_ && form_->has_frame();
    const jsonld::NodePlan plan(dataset_, frames ? jsonld::NodeStyle::flat : style_, options_);
    jsonld::NodeSource source(plan, options_, setup_.environment.reporter);
    if (!form_) form_ = form_declaring(used_prefixes(plan, source.literals()));
    if (!frames) form_->compactor().sort_keys();
    const jsonld::HeldNodes held = held_nodes_of(plan, options_);
    if (!frames && write_document_ == write_json && has_several_batches(held, options_)) {
      write_in_batches(held, form_.get(), setup_.environment, setup_.output);
    } else {
      write_document_(frames ? form_->frame(source.nodes()) : compacted(source.nodes()),
                      setup_.output, options_.indent);
    }
    setup_.output.flush();
  }

 private:
  json::Value compacted(const jsonld::Elements& nodes) {
    const bool omits_graph = options_.omit_graph.value_or(style_ == jsonld::NodeStyle::nested);
    return form_->compact(nodes, !omits_graph || dataset_.descriptions().empty());
  }

  std::unique_ptr<jsonld::OutputForm> form_declaring(const std::vector<rdf::Prefix>& prefixes) {
    auto context = std::make_shared<load::Document>();
    context->root = jsonld::context_declaring(prefixes, options_.is_1_0(), context->arena);
    return std::make_unique<jsonld::OutputForm>(setup_.environment, setup_.origin,
                                                jsonld::OutputForm::Kind::context, context,
                                                jsonld::Provenance::statements, arena_);
  }

  /// The context is written before the nodes, so finding the prefixes that they use takes an extra
  /// pass.
  std::vector<rdf::Prefix> used_prefixes(const jsonld::NodePlan& plan,
                                         const jsonld::LiteralConverter& literals) {
    std::vector<rdf::Prefix> prefixes = jsonld::usable_prefixes(prefixes_, dataset_);
    if (prefixes.empty()) return prefixes;
    const auto trial = form_declaring(prefixes);
    jsonld::IriCompactor& iris = trial->compactor().outermost();
    plan.for_each_iri(
        literals,
        [&](std::string_view iri) {
          const Arena::Scope scope(arena_);
          iris.compact_id(iri);
        },
        [&](std::string_view iri) {
          const Arena::Scope scope(arena_);
          iris.compact_name(iri);
        });
    std::erase_if(prefixes, [&](const rdf::Prefix& prefix) {
      return !iris.prefixes_used().contains(prefix.name);
    });
    return prefixes;
  }

  WriterSetup setup_;
  const Options& options_;
  jsonld::NodeStyle style_;
  WriteDocument write_document_;
  rdf::Dataset dataset_;
  rdf::PrefixChoice prefixes_;
  Arena arena_;
  std::unique_ptr<jsonld::OutputForm> form_;
};

}  // namespace

std::unique_ptr<rdf::Writer> make_compact_writer(const WriterSetup& setup,
                                                 WriteDocument write_document) {
  return std::make_unique<CompactWriter>(setup, jsonld::NodeStyle::nested, write_document);
}

std::unique_ptr<rdf::Writer> make_jsonld_writer(const WriterSetup& setup) {
  return std::make_unique<CompactWriter>(setup, jsonld::NodeStyle::nested, write_json);
}

std::unique_ptr<rdf::Writer> make_flattened_writer(const WriterSetup& setup) {
  return std::make_unique<CompactWriter>(setup, jsonld::NodeStyle::flat, write_json);
}

}  // namespace rjl::formats
