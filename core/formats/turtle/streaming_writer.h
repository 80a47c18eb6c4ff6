#pragma once

#include <map>

#include "core/formats/turtle/terms.h"
#include "core/rdf/writers.h"

namespace rjl::turtle {

/// Writes TriG, which is Turtle if there are no named graphs, with a block for each description.
///
/// A prefix is declared only if it is used. The blocks go through a buffer, and the directives for
/// the text in the buffer are written before that text. So a short document has them all at its
/// top. A name that has been declared never gets another namespace.
class StreamingWriter : public rdf::DescriptionWriter {
 public:
  StreamingWriter(const Options& options, Reporter& reporter, Base base, Output& output);
  StreamingWriter(const StreamingWriter&) = delete;

  void declare_prefix(std::string_view name, std::string_view iri) override {
    is_index_stale_ |= choice_.declare_within_limit(name, iri);
  }
  void flush() override;
  void finish() override;

 private:
  void begin_description(const rdf::Term& subject, const rdf::Term* graph) override;
  void add_to_description(const rdf::Quad& quad) override;
  void end_description() override { body_.write(" .\n"); }

  void close_graph();
  void start_block();
  void start_line(size_t depth);
  void write_resource(Output& output, const rdf::Term& resource);
  const rdf::Prefix* prefix_for(std::string_view iri);

  void write_directives();
  void empty_buffer();

  Output& output_;
  Output body_;
  IriWriter iris_;
  rdf::PrefixChoice choice_;
  rdf::NamespaceIndex namespaces_{std::vector<rdf::Prefix>()};
  bool is_index_stale_ = true;
  /// A large index serves this many more IRIs before it is made anew, or an input that keeps
  /// declaring prefixes would take quadratic time.
  size_t lookups_before_index_ = 0;
  /// The namespaces of the prefixes in use, by name.
  std::map<std::string_view, std::string_view> used_;
  /// Those of them whose directives are not yet written.
  std::map<std::string_view, std::string_view> pending_;
  /// Set while the buffer starts within a block, where no directive can stand.
  bool is_cut_in_block_ = false;
  bool has_written_ = false;
  /// Whether an empty line has to come before the next subject or graph.
  bool needs_gap_ = false;
  /// Whether the text in the buffer starts with such a line.
  bool buffer_has_gap_ = false;

  /// The kind and the text of the open graph's name.
  std::optional<std::pair<rdf::TermKind, std::string>> graph_;
  /// The same for the place where the buffer starts.
  std::optional<std::pair<rdf::TermKind, std::string>> graph_at_buffer_;
  /// Absent before the first statement of a description.
  OptionalText predicate_;
  std::string predicate_text_;
  /// About as many columns as the objects on the current line take.
  size_t width_ = 0;
};

}  // namespace rjl::turtle
