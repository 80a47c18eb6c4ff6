// Writing JSON-LD as the statements arrive: a node for each run of statements about a subject.

#include "core/formats/jsonld/jsonld.h"
#include "core/json/writer.h"
#include "core/jsonld/compact/prefix_context.h"
#include "core/jsonld/from_rdf/from_rdf.h"
#include "core/jsonld/model/element.h"
#include "core/jsonld/operations/output_form.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/statement_spool.h"
#include "core/rdf/vocabulary.h"
#include "core/rdf/writers.h"
#include "core/yaml/writer.h"

namespace rjl::formats {
namespace {

std::string_view id_of(const rdf::Term& term, Arena& arena) {
  return term.is_blank() ? arena.join("_:", term.text) : arena.copy(term.text);
}

/// Where the nodes go: each on a line as a document of its own, or into the @graph of one document.
class NodeOutput {
 public:
  NodeOutput(const WriterSetup& setup, NodesIn form)
      : output_(setup.output), form_(form), indent_(setup.environment.options.indent) {}

  bool has_documents() const { return form_ == NodesIn::lines; }

  /// Unless each node is a document, this must come first. The last member of `empty_document` is
  /// an empty array, which gets the nodes.
  void open(const json::Value& empty_document) {
    if (form_ == NodesIn::yaml) {
      yaml_.emplace(empty_document, output_, indent_);
      return;
    }
    json::Writer writer(output_, indent_);
    writer.open_object();
    for (const json::Member& member : empty_document.members()) {
      writer.write_key(member.name());
      if (&member != &empty_document.members().back()) writer.write(member.value);
    }
    writer.open_array();
    if (indent_ > 0) line_break_ = concat("\n", std::string(2 * indent_, ' '));
  }

  void add(const json::Value& node) {
    if (yaml_) return yaml_->add(node);
    add_json([&](Output& output) { json::Writer(output, json::Layout::one_line).write(node); });
  }

  template <class Write>
  void add_json(Write write) {
    if (!has_documents()) output_.write(std::string_view(",", is_empty_ ? 0 : 1), line_break_);
    is_empty_ = false;
    write(output_);
    if (has_documents()) output_.put('\n');
  }

  void flush() {
    if (yaml_) yaml_->flush();
    output_.flush();
  }

  void finish() {
    if (yaml_) {
      yaml_->finish();
    } else if (has_documents()) {
      if (is_empty_) output_.write(kEmptyLine);
    } else {
      const std::string_view line_break = line_break_;
      output_.write(line_break.substr(0, is_empty_ ? 0 : 1 + indent_), "]", line_break.substr(0, 1),
                    "}\n");
    }
    output_.flush();
  }

 private:
  Output& output_;
  NodesIn form_;
  size_t indent_;
  /// What comes before each node of a JSON document.
  std::string line_break_;
  std::optional<yaml::ItemWriter> yaml_;
  bool is_empty_ = true;
};

/// Writes each description as a node. `Line` gathers and writes one.
template <class Line>
class NodeWriter final : public rdf::DescriptionWriter {
 public:
  NodeWriter(const WriterSetup& setup, NodesIn form, const std::vector<rdf::Prefix>& prefixes)
      : DescriptionWriter(setup.environment.reporter,
                          most_held_statements(setup.environment.options)),
        keeps_rdf_type_(setup.environment.options.use_rdf_type),
        output_(setup, form),
        line_(setup, prefixes) {
    if (!output_.has_documents()) output_.open(line_.empty_document());
  }

  bool wants_prefixes() const override { return false; }

  void flush() override {
    end_run();
    output_.flush();
  }

  void finish() override {
    end_run();
    output_.finish();
  }

 private:
  void begin_description(const rdf::Term& subject, const rdf::Term* graph) override {
    arena_.reset();
    subject_ = id_of(subject, arena_);
    graph_ = graph ? id_of(*graph, arena_) : OptionalText();
  }

  void add_to_description(const rdf::Quad& quad) override {
    if (quad.predicate.text == rdf::kType && !quad.object.is_literal() && !keeps_rdf_type_) {
      line_.add_type(quad.object);
    } else {
      line_.add_value(quad.predicate, quad.object);
    }
  }

  void end_description() override { line_.write(subject_, graph_, output_); }

  bool keeps_rdf_type_;
  NodeOutput output_;
  Line line_;
  Arena arena_;
  std::string_view subject_;
  OptionalText graph_;
};

/// The user's context, or else one of the prefixes and the option `outputBase`.
std::unique_ptr<jsonld::OutputForm> make_streaming_form(const WriterSetup& setup,
                                                        const std::vector<rdf::Prefix>& prefixes,
                                                        Arena& arena) {
  if (setup.environment.options.context.empty())
    return jsonld::form_declaring(prefixes, setup.environment, setup.origin, arena);
  return jsonld::form_from_options(setup.environment, setup.origin, false,
                                   jsonld::Provenance::statements, arena);
}

/// A line under a context.
class CompactedLine {
 public:
  CompactedLine(const WriterSetup& setup, const std::vector<rdf::Prefix>& prefixes)
      : literals_(setup.environment.options, setup.environment.reporter,
                  jsonld::LiteralConverter::Fidelity::lossless),
        form_(make_streaming_form(setup, prefixes, arena_)),
        has_users_context_(!setup.environment.options.context.empty()) {}

  json::Value empty_document() {
    json::ObjectBuilder document(arena_);
    form_->compact({}, true).for_each_member([&](const json::Member& member) {
      document.set(arena_.copy(member.name()), json::deep_copy(member.value, arena_));
    });
    return document.build();
  }

  void add_type(const rdf::Term& type) {
    if (!node_.types) node_.types.emplace();
    node_.types->push_back(arena_, id_of(type, arena_));
  }

  void add_value(const rdf::Term& predicate, const rdf::Term& object) {
    node_.properties.find_or_add(arena_, id_of(predicate, arena_))
        .push_back(arena_, &value_for(object));
  }

  void write(std::string_view subject, OptionalText graph_name, NodeOutput& output) {
    jsonld::Node node = std::exchange(node_, jsonld::Node());
    node.id = subject;
    jsonld::Elements nodes = single(node, arena_);
    jsonld::Node graph(graph_name);
    graph.graph = &nodes;
    const jsonld::Elements top = graph_name ? single(graph, arena_) : nodes;
    output.add(output.has_documents() ? form_->compact(top, false) : item_for(top));
    arena_.reset();
  }

 private:
  /// The context is written already when an IRI comes whose scheme is one of its prefixes. If the
  /// context is ours, that node does without it.
  json::Value item_for(const jsonld::Elements& top) {
    try {
      return form_->compactor().with_graph(top, nullptr).members()[0].value.items()[0];
    } catch (const Error& error) {
      if (has_users_context_ || error.code() != ErrorCode::iri_confused_with_prefix) throw;
    }
    json::ObjectBuilder item(arena_);
    item.set(name_of(jsonld::Keyword::context), json::Value::null());
    for (const json::Member& member : to_json(*top[0], arena_).members())
      item.set(member.key, member.value);
    return item.build();
  }

  jsonld::Element& value_for(const rdf::Term& term) {
    if (!term.is_literal()) return arena_.make<jsonld::Node>(id_of(term, arena_));
    return literals_.convert(rdf::Term::literal(arena_.copy(term.text), arena_.copy(term.datatype),
                                                arena_.copy(term.language)),
                             arena_);
  }

  jsonld::LiteralConverter literals_;
  Arena arena_;
  std::unique_ptr<jsonld::OutputForm> form_;
  bool has_users_context_;
  jsonld::Node node_;
};

/// A line in expanded form. Each value is serialized as it comes, which takes a third of the time
/// that making a node and its JSON does.
class ExpandedLine {
 public:
  ExpandedLine(const WriterSetup& setup, const std::vector<rdf::Prefix>& /*prefixes*/)
      : literals_(setup.environment.options, setup.environment.reporter,
                  jsonld::LiteralConverter::Fidelity::lossless_without_numbers) {}

  json::Value empty_document() {
    json::ObjectBuilder document(arena_);
    document.set(name_of(jsonld::Keyword::graph), json::Value::array());
    return document.build();
  }

  void add_type(const rdf::Term& type) {
    if (!types_.empty()) text_.put(',');
    json::write_quoted(text_, type.is_blank() ? id_of(type, arena_) : type.text);
    move_text_to(types_);
  }

  void add_value(const rdf::Term& predicate, const rdf::Term& object) {
    Pieces& values = properties_.find_or_add(arena_, id_of(predicate, arena_));
    if (!values.empty()) text_.put(',');
    if (object.is_literal()) {
      write_literal(literals_.convert(object, arena_));
    } else {
      write_member(R"({"@id":)", object.is_blank() ? id_of(object, arena_) : object.text, text_);
      text_.put('}');
    }
    move_text_to(values);
  }

  void write(std::string_view subject, OptionalText graph, NodeOutput& output) {
    output.add_json([&](Output& text) { write_node(subject, graph, text); });
    types_ = {};
    properties_ = {};
    arena_.reset();
    properties_.reserve(arena_, jsonld::kUsualPropertyCount);
  }

 private:
  using Pieces = ArenaVector<std::string_view>;

  void write_node(std::string_view subject, OptionalText graph, Output& output) {
    if (graph) {
      write_member(R"({"@id":)", *graph, output);
      output.write(R"(,"@graph":[)");
    }
    write_member(R"({"@id":)", subject, output);
    if (!types_.empty()) write_array("@type", types_, output);
    for (const auto& [iri, values] : properties_) write_array(iri.text(), values, output);
    output.write(graph ? std::string_view("}]}") : "}");
  }

  [[gnu::always_inline]] static void write_member(std::string_view start, std::string_view text,
                                                  Output& output) {
    output.write(start);
    json::write_quoted(output, text);
  }

  static void write_array(std::string_view key, const Pieces& pieces, Output& output) {
    write_member(",", key, output);
    output.write(":[");
    for (const std::string_view piece : pieces) output.write(piece);
    output.put(']');
  }

  void write_literal(const jsonld::Literal& literal) {
    if (!literal.value.is_string() || literal.direction != jsonld::Direction::none)
      return json::Writer(text_, json::Layout::one_line).write(to_json(literal, arena_));
    write_member(R"({"@value":)", literal.value.text(), text_);
    if (literal.type) write_member(R"(,"@type":)", *literal.type, text_);
    if (literal.language) write_member(R"(,"@language":)", *literal.language, text_);
    text_.put('}');
  }

  void move_text_to(Pieces& pieces) {
    text_.flush();
    pieces.append(arena_, flushed_);
    flushed_.clear();
  }

  jsonld::LiteralConverter literals_;
  Arena arena_;
  std::vector<std::string_view> flushed_;
  Output text_{[this](std::string_view text) { flushed_.push_back(arena_.copy(text)); }};
  Pieces types_;
  TextMap<Pieces> properties_;
};

std::unique_ptr<rdf::Writer> make_node_writer(const WriterSetup& setup, NodesIn form,
                                              const rdf::PrefixChoice& choice) {
  const Options& options = setup.environment.options;
  const std::vector<rdf::Prefix> prefixes = jsonld::usable_declared_prefixes(choice);
  if (form != NodesIn::yaml && options.context.empty() && prefixes.empty() &&
      options.output_base.empty())
    return std::make_unique<NodeWriter<ExpandedLine>>(setup, form, prefixes);
  return std::make_unique<NodeWriter<CompactedLine>>(setup, form, prefixes);
}

/// A document's context comes before its nodes, but a reader may declare a prefix only when a
/// statement uses it. So the first statements are held back, and the context has the prefixes that
/// come before the last of them.
class PrefixCollector final : public rdf::Writer {
 public:
  PrefixCollector(const WriterSetup& setup, NodesIn form)
      : setup_(setup), form_(form), prefixes_(setup.environment.options) {}

  void add(const rdf::Quad& quad) override {
    constexpr size_t kMostHeldBytes = size_t{256} * 1024;
    if (writer_) return writer_->add(quad);
    if (quad.is_unchecked) rdf::check_statement(quad, setup_.environment.reporter);
    rdf::encode_statement(held_, {quad.subject, quad.predicate, quad.object, quad.graph});
    if (held_.size() > kMostHeldBytes) writer();
  }

  void declare_prefix(std::string_view name, std::string_view iri) override {
    if (!writer_) prefixes_.declare_within_limit(name, iri);
  }

  void flush() override { writer().flush(); }
  void finish() override { writer().finish(); }

 private:
  rdf::Writer& writer() {
    if (writer_) return *writer_;
    writer_ = make_node_writer(setup_, form_, prefixes_);
    rdf::replay_encoded(std::exchange(held_, {}), *writer_);
    return *writer_;
  }

  WriterSetup setup_;
  NodesIn form_;
  rdf::PrefixChoice prefixes_;
  std::string held_;
  std::unique_ptr<rdf::Writer> writer_;
};

}  // namespace

std::unique_ptr<rdf::Writer> make_streaming_writer(const WriterSetup& setup, NodesIn form) {
  const Options& options = setup.environment.options;
  if (form == NodesIn::lines || !options.context.empty())
    return make_node_writer(setup, form, rdf::PrefixChoice(options));
  return std::make_unique<PrefixCollector>(setup, form);
}

std::unique_ptr<rdf::Writer> make_lines_writer(const WriterSetup& setup) {
  const Options& options = setup.environment.options;
  if (!options.frame.empty() || jsonld::takes_context_from_data(options))
    return make_document_writer(setup, JsonLdForm::nested, write_records);
  return make_streaming_writer(setup, NodesIn::lines);
}

}  // namespace rjl::formats
