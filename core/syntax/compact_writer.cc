#include "core/base/spool.h"
#include "core/json/writer.h"
#include "core/jsonld/compact/prefix_context.h"
#include "core/jsonld/from_rdf/from_rdf.h"
#include "core/jsonld/operations/output_form.h"
#include "core/syntax/jsonld.h"

namespace rjl::syntax {
namespace {

using namespace jsonld;

class CompactWriter : public rdf::Writer {
 public:
  CompactWriter(const WriterSetup& setup, NodeSource::Style style)
      : setup_(setup),
        options_(setup.environment.options),
        style_(style),
        dataset_(setup.environment.reporter),
        form_(form_from_options(setup.environment, setup.origin, style == NodeSource::Style::nested,
                                false, arena_)) {}

  void add(const rdf::Quad& quad) override { dataset_.add(quad); }
  void declare_prefix(std::string_view prefix, std::string_view iri) override {
    prefixes_.declare(prefix, iri);
  }

  void finish() override {
    dataset_.seal();
    // A user's context matches typed strings to its terms, which it would not do for numbers.
    Reporter& reporter = setup_.environment.reporter;
    const LiteralConverter literals(
        options_, reporter,
        form_ ? LiteralConverter::Fidelity::lossless : LiteralConverter::Fidelity::lossless_native);
    const bool frames = form_ && form_->has_frame();
    NodeSource source(dataset_, frames ? NodeSource::Style::flat : style_, literals, options_,
                      reporter);
    if (frames) {
      json::Writer(setup_.output).write(form_->frame(source.all_nodes(arena_)));
    } else if (form_) {
      const Spool body = write_body(source);
      write_document(form_->written_context(), body);
    } else {
      write_with_prefixes(source);
    }
    setup_.output.put('\n');
    setup_.output.flush();
  }

 private:
  /// Which prefixes are in use is known only once the body has been written.
  void write_with_prefixes(NodeSource& source) {
    std::vector<rdf::Prefix> prefixes = usable_prefixes(prefixes_, dataset_);
    auto offered = std::make_shared<load::Document>();
    offered->root = context_declaring(prefixes, options_.is_1_0(), offered->arena);
    form_ = std::make_unique<OutputForm>(setup_.environment, setup_.origin,
                                         OutputForm::Kind::context, offered, false, arena_);
    const Spool body = write_body(source);
    const auto& used = form_->compactor().outermost().prefixes_used();
    std::erase_if(prefixes, [&](const rdf::Prefix& prefix) { return !used.contains(prefix.name); });
    const json::Value context = context_declaring(prefixes, options_.is_1_0(), arena_);
    write_document(prefixes.empty() ? nullptr : &context, body);
  }

  void write_document(const json::Value* context, const Spool& body) {
    json::Writer json(setup_.output);
    json.open_object();
    if (context) {
      json.write_key(name_of(Keyword::context));
      json.write(*context);
    }
    json.admit_members();
    body.replay(0, body.size(), [this](std::string_view piece) { setup_.output.write(piece); });
    json.close_object();
  }

  /// The members after @context. They wait in a spool, so an error leaves no half document.
  Spool write_body(NodeSource& source) {
    Spool body;
    Output output([&](std::string_view piece) { body.append(piece); });
    json::Writer json(output);
    json.resume_object();
    form_->compactor().sort_keys();
    const auto entries = source.entries();
    if (entries.size() == 1 && options_.compact_arrays &&
        options_.omit_graph.value_or(style_ == NodeSource::Style::nested)) {
      write_entry(source, entries[0], json);
    } else {
      json.write_key(form_->compactor().outermost().alias(Keyword::graph).text.text());
      json.open_array();
      for (const NodeSource::Entry& entry : entries) {
        json.open_object();
        write_entry(source, entry, json);
        json.close_object();
      }
      json.close_array();
    }
    output.flush();
    return body;
  }

  void write_entry(NodeSource& source, const NodeSource::Entry& entry, json::Writer& json) {
    Compactor& compactor = form_->compactor();
    begin_record();
    Node& node = source.node_for(entry, arena_);
    json.write_members(compactor.compact(node, compactor.outermost()));
    if (entry.graph.empty()) return;
    made_on_demand(node.graph, arena_);
    IriCompactor& within = compactor.context_within(node);
    json.write_key(within.alias(Keyword::graph).text.text());
    json.open_array();
    for (const rdf::Description& description : entry.graph) {
      begin_record();
      if (const Node* member = source.node_for(description, arena_))
        json.write(compactor.compact(*member, within));
    }
    json.close_array();
  }

  void begin_record() {
    arena_.reset();
    form_->end_record();
  }

  WriterSetup setup_;
  const Options& options_;
  NodeSource::Style style_;
  rdf::Dataset dataset_;
  rdf::PrefixChoice prefixes_;
  Arena arena_;
  std::unique_ptr<OutputForm> form_;
};

}  // namespace

std::unique_ptr<rdf::Writer> make_jsonld_writer(const WriterSetup& setup) {
  return std::make_unique<CompactWriter>(setup, NodeSource::Style::nested);
}

std::unique_ptr<rdf::Writer> make_flattened_writer(const WriterSetup& setup) {
  return std::make_unique<CompactWriter>(setup, NodeSource::Style::flat);
}

}  // namespace rjl::syntax
