// Writing a whole JSON-LD document.

#include "core/json/writer.h"

#include "core/formats/jsonld/jsonld.h"
#include "core/jsonld/compact/prefix_context.h"
#include "core/jsonld/from_rdf/from_rdf.h"
#include "core/jsonld/model/element.h"
#include "core/jsonld/operations/output_form.h"
#include "core/rdf/vocabulary.h"
#include "core/rdf/writers.h"

namespace rjl::formats {
namespace {

class DocumentWriter : public rdf::DatasetWriter {
 public:
  DocumentWriter(const WriterSetup& setup, JsonLdForm shape, WriteDocument write_text)
      : DatasetWriter(setup.environment.reporter, setup.environment.options,
                      shape == JsonLdForm::expanded ? rdf::BlankNodeOrder::as_given
                                                    : rdf::BlankNodeOrder::stable),
        setup_(setup),
        shape_(shape),
        write_text_(write_text) {
    if (shape == JsonLdForm::expanded) return;
    form_ = jsonld::form_from_options(setup.environment, setup.origin, shape == JsonLdForm::nested,
                                      jsonld::Provenance::statements, arena_);
    const bool uses_prefixes =
        !form_ && (options_.context.empty() || jsonld::generates_context(options_));
    if (!uses_prefixes && !options_.prefixes.empty()) {
      setup.environment.reporter.hint(
          Hint::idle_option, "--prefix does nothing here, since the context has the prefixes");
    }
  }

  void add(const rdf::Quad& quad) override {
    // Converts a JSON literal just to check it, so that an invalid one fails before any output.
    if (shape_ == JsonLdForm::expanded && quad.object.datatype == rdf::kJson) {
      const Arena::Scope scope(arena_);
      jsonld::LiteralConverter(options_, setup_.environment.reporter,
                               jsonld::LiteralConverter::Fidelity::specified)
          .convert(quad.object, arena_, quad.position);
    }
    DatasetWriter::add(quad);
  }

 private:
  bool frames() const { return form_ && form_->has_frame(); }

  jsonld::NodeStyle style() const {
    if (shape_ == JsonLdForm::expanded) return jsonld::NodeStyle::specified;
    return shape_ == JsonLdForm::nested && !frames() ? jsonld::NodeStyle::nested
                                                     : jsonld::NodeStyle::flat;
  }

  bool needs_blank_node_order(const rdf::Dataset& dataset) const override {
    return style() != jsonld::NodeStyle::nested ||
           !rdf::Nesting(dataset, nesting_rules_for(style(), options_)).hides_blank_nodes();
  }

  void write(const rdf::Dataset& dataset, const rdf::PrefixChoice& prefixes) override {
    const jsonld::NodePlan plan(dataset, style(), options_);
    if (shape_ != JsonLdForm::expanded && !frames()) {
      if (!form_) form_ = form_for(plan, prefixes);
      form_->compactor().sort_keys();
    }
    const bool has_chunks =
        !frames() && plan.entries().size() > jsonld::Budget(options_.large_size).nodes_in_chunk();
    write_document(
        setup_.session,
        [&](Session& session, Arena& arena) { return document_of(plan, session, arena); },
        has_chunks, write_text_, setup_.output);
  }

  json::Value document_of(const jsonld::NodePlan& plan, Session& session, Arena& arena) {
    const jsonld::Elements nodes =
        arena.own<jsonld::NodeSource>(plan, options_, session.reporter()).nodes();
    if (!form_) return to_json(nodes, arena);
    if (write_text_ == write_records)
      return form_->compact_each(frames() ? form_->framed(nodes) : nodes);
    if (frames()) return form_->frame(nodes);
    const bool omits_graph = options_.omit_graph.value_or(shape_ == JsonLdForm::nested);
    return form_->for_use_in(session.environment(), arena)
        .compact(nodes, !omits_graph || plan.dataset().descriptions().empty());
  }

  std::unique_ptr<jsonld::OutputForm> form_for(const jsonld::NodePlan& plan,
                                               const rdf::PrefixChoice& declared) {
    std::vector<rdf::Prefix> prefixes =
        jsonld::usable_prefixes(declared, plan.dataset(), rdf::output_base_of(options_), arena_);
    if (options_.context.empty()) return form_declaring(used_prefixes(plan, std::move(prefixes)));
    Reporter silent = Reporter::silent();
    jsonld::NodeSource source(plan, options_, silent);
    return jsonld::form_for_data(setup_.environment, setup_.origin, jsonld::Provenance::statements,
                                 source.nodes(), prefixes, arena_);
  }

  std::unique_ptr<jsonld::OutputForm> form_declaring(const std::vector<rdf::Prefix>& prefixes) {
    return jsonld::form_declaring(prefixes, setup_.environment, setup_.origin, arena_);
  }

  /// The context is written before the nodes, so finding the prefixes that they use takes an extra
  /// pass.
  std::vector<rdf::Prefix> used_prefixes(const jsonld::NodePlan& plan,
                                         std::vector<rdf::Prefix> prefixes) {
    if (prefixes.empty()) return prefixes;
    const auto trial = form_declaring(prefixes);
    jsonld::IriCompactor& iris = trial->compactor().outermost();
    plan.for_each_iri(
        jsonld::NodeSource(plan, options_, setup_.environment.reporter).literals(),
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
  const Options& options_ = setup_.environment.options;
  JsonLdForm shape_;
  WriteDocument write_text_;
  Arena arena_;
  std::unique_ptr<jsonld::OutputForm> form_;
};

}  // namespace

std::unique_ptr<rdf::Writer> make_document_writer(const WriterSetup& setup, JsonLdForm form,
                                                  WriteDocument write_text) {
  return std::make_unique<DocumentWriter>(setup, form, write_text);
}

void write_document(Session& session, MakeDocument make, bool has_chunks, WriteDocument write_text,
                    Output& output) {
  const Options& options = session.options();
  if (!has_chunks || write_text != write_json) {
    Arena arena;
    write_text(make(session, arena), output, options.indent);
    return output.flush();
  }
  json::ChunkJoiner joiner;
  parallel::OrderedMap map(options.jobs, [&](std::string_view text, bool starts_chunk) {
    output.write(joiner.join(text, starts_chunk));
  });
  map.run([&](parallel::Worker& worker) {
    Session own(session, worker);
    parallel::ChunkAssigner chunks(worker);
    Arena arena;
    json::Writer writer(worker.output(), options.indent);
    writer.share_arrays(chunks);
    writer.write(make(own, arena));
    worker.output().put('\n');
  });
  output.flush();
}

}  // namespace rjl::formats
