#include "core/formats/turtle/streaming_writer.h"

#include "core/rdf/term_serialization.h"
#include "core/rdf/vocabulary.h"

namespace rjl::turtle {

StreamingWriter::StreamingWriter(const Options& options, Reporter& reporter, Base base,
                                 Output& output)
    : DescriptionWriter(reporter, SIZE_MAX),
      output_(output),
      body_([this](std::string_view text) {
        write_directives();
        output_.write(text);
        is_cut_in_block_ = true;
      }),
      iris_(std::move(base)),
      choice_(options) {}

void StreamingWriter::flush() {
  end_run();
  empty_buffer();
  output_.flush();
}

void StreamingWriter::finish() {
  end_run();
  close_graph();
  flush();
}

void StreamingWriter::begin_description(const rdf::Term& subject, const rdf::Term* graph) {
  if (graph_ && !(graph && graph->kind == graph_->first && graph->text == graph_->second))
    close_graph();
  if (is_cut_in_block_) empty_buffer();
  if (graph && !graph_) {
    start_block();
    write_resource(body_, *graph);
    body_.write(" {\n");
    graph_.emplace(graph->kind, graph->text);
    needs_gap_ = false;
  }
  start_block();
  write_resource(body_, subject);
  predicate_ = {};
}

void StreamingWriter::add_to_description(const rdf::Quad& quad) {
  const rdf::Term& object = quad.object;
  const size_t width = object.text.size() + object.language.size() + 4;
  if (predicate_ && *predicate_ == quad.predicate.text) {
    body_.put(',');
    width_ += width;
    width_ > kRoomForObjects ? start_line(2) : body_.put(' ');
  } else {
    if (predicate_) body_.write(" ;");
    start_line(1);
    quad.predicate.text == rdf::kType ? body_.put('a') : write_resource(body_, quad.predicate);
    body_.put(' ');
    predicate_ = std::string_view(predicate_text_ = quad.predicate.text);
    width_ = width;
  }
  if (!object.is_literal()) return write_resource(body_, object);
  if (write_up_to_datatype(body_, object)) write_resource(body_, rdf::Term::iri(object.datatype));
}

void StreamingWriter::close_graph() {
  if (graph_) body_.write("}\n");
  graph_.reset();
}

void StreamingWriter::start_block() {
  if (std::exchange(needs_gap_, true)) body_.put('\n');
  if (graph_) body_.write("    ");
}

void StreamingWriter::start_line(size_t depth) {
  constexpr std::string_view kDeepest = "\n            ";
  body_.write(kDeepest.substr(0, 1 + 4 * (depth + (graph_ ? 1 : 0))));
}

void StreamingWriter::write_resource(Output& output, const rdf::Term& resource) {
  if (resource.is_blank()) return rdf::write_blank(output, resource.text);
  iris_.write(output, resource.text, prefix_for(resource.text));
}

const rdf::Prefix* StreamingWriter::prefix_for(std::string_view iri) {
  constexpr size_t kMostInSmallIndex = 128;
  if (lookups_before_index_ > 0) {
    --lookups_before_index_;
  } else if (std::exchange(is_index_stale_, false)) {
    const std::vector<rdf::Prefix> prefixes =
        usable_prefixes(choice_, [this](const rdf::Prefix& prefix) {
          const auto known = used_.find(prefix.name);
          return known == used_.end() || known->second == prefix.iri;
        });
    namespaces_ = rdf::NamespaceIndex(prefixes);
    if (prefixes.size() > kMostInSmallIndex) lookups_before_index_ = prefixes.size();
  }
  const rdf::Prefix* prefix = best_prefix(namespaces_, iri);
  if (!prefix || used_.contains(prefix->name)) return prefix;
  if (is_cut_in_block_) return nullptr;
  used_.emplace(prefix->name, prefix->iri);
  pending_.emplace(prefix->name, prefix->iri);
  return prefix;
}

/// TriG has no directives within a graph, so the graph is closed before them and opened again.
void StreamingWriter::write_directives() {
  const bool is_first = !std::exchange(has_written_, true);
  const bool has_base = is_first && iris_.write_base_directive(output_);
  if (pending_.empty() && !has_base) return;
  if (graph_at_buffer_) output_.write("}\n");
  if (!is_first) output_.put('\n');
  for (const auto& [name, iri] : std::exchange(pending_, {}))
    iris_.write_directive(output_, {name, iri});
  if (!buffer_has_gap_ || graph_at_buffer_) output_.put('\n');
  if (!graph_at_buffer_) return;
  is_cut_in_block_ = true;
  write_resource(output_, {graph_at_buffer_->first, graph_at_buffer_->second, {}, {}});
  output_.write(" {");
}

/// Call this only between blocks.
void StreamingWriter::empty_buffer() {
  body_.flush();
  is_cut_in_block_ = false;
  graph_at_buffer_ = graph_;
  buffer_has_gap_ = needs_gap_;
}

}  // namespace rjl::turtle
