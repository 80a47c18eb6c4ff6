#include "core/formats/jsonld/jsonld.h"
#include "core/json/writer.h"
#include "core/jsonld/from_rdf/from_rdf.h"
#include "core/jsonld/model/element.h"
#include "core/jsonld/operations/output_form.h"
#include "core/rdf/vocabulary.h"
#include "core/rdf/writers.h"

namespace rjl::formats {
namespace {

std::string_view id_of(const rdf::Term& term, Arena& arena) {
  return term.is_blank() ? arena.join("_:", term.text) : arena.copy(term.text);
}

/// Writes each description as a line. `Line` gathers and writes one.
template <class Line>
class LinesWriter final : public rdf::DescriptionWriter {
 public:
  explicit LinesWriter(const WriterSetup& setup)
      : DescriptionWriter(setup.environment.reporter, kMostStatementsInLine),
        keeps_rdf_type_(setup.environment.options.use_rdf_type),
        output_(setup.output),
        line_(setup) {}

  bool wants_prefixes() const override { return false; }

  void flush() override {
    end_run();
    output_.flush();
  }

  void finish() override {
    end_run();
    if (is_empty_) output_.write(kEmptyLine);
    output_.flush();
  }

 private:
  static constexpr size_t kMostStatementsInLine = 1000;

  void begin_description(const rdf::Term& subject, const rdf::Term* graph) override {
    arena_.reset();
    subject_ = id_of(subject, arena_);
    graph_ = graph ? id_of(*graph, arena_) : OptionalText();
    is_empty_ = false;
  }

  void add_to_description(const rdf::Quad& quad) override {
    if (quad.predicate.text == rdf::kType && !quad.object.is_literal() && !keeps_rdf_type_) {
      line_.add_type(quad.object);
    } else {
      line_.add_value(quad.predicate, quad.object);
    }
  }

  void end_description() override {
    line_.write(subject_, graph_, output_);
    output_.put('\n');
  }

  bool keeps_rdf_type_;
  Output& output_;
  Line line_;
  Arena arena_;
  std::string_view subject_;
  OptionalText graph_;
  bool is_empty_ = true;
};

/// The user's context, or else one of the options `prefix` and `outputBase`.
std::unique_ptr<jsonld::OutputForm> make_streaming_form(const WriterSetup& setup, Arena& arena) {
  const Options& options = setup.environment.options;
  if (options.context.empty())
    return jsonld::form_declaring(rdf::PrefixChoice(options).declared(), setup.environment,
                                  setup.origin, arena);
  return jsonld::form_from_options(setup.environment, setup.origin, false,
                                   jsonld::Provenance::statements, arena);
}

/// A line under a context.
class CompactedLine {
 public:
  explicit CompactedLine(const WriterSetup& setup)
      : literals_(setup.environment.options, setup.environment.reporter,
                  jsonld::LiteralConverter::Fidelity::lossless),
        form_(make_streaming_form(setup, arena_)) {}

  void add_type(const rdf::Term& type) {
    if (!node_.types) node_.types.emplace();
    node_.types->push_back(arena_, id_of(type, arena_));
  }

  void add_value(const rdf::Term& predicate, const rdf::Term& object) {
    node_.properties.find_or_add(arena_, id_of(predicate, arena_))
        .push_back(arena_, &value_for(object));
  }

  void write(std::string_view subject, OptionalText graph_name, Output& output) {
    jsonld::Node node = std::exchange(node_, jsonld::Node());
    node.id = subject;
    jsonld::Elements nodes = single(node, arena_);
    jsonld::Node graph(graph_name);
    graph.graph = &nodes;
    json::Writer(output, json::Layout::one_line)
        .write(form_->compact(graph_name ? single(graph, arena_) : nodes, false));
    arena_.reset();
  }

 private:
  jsonld::Element& value_for(const rdf::Term& term) {
    if (!term.is_literal()) return arena_.make<jsonld::Node>(id_of(term, arena_));
    return literals_.convert(rdf::Term::literal(arena_.copy(term.text), arena_.copy(term.datatype),
                                                arena_.copy(term.language)),
                             arena_);
  }

  jsonld::LiteralConverter literals_;
  Arena arena_;
  std::unique_ptr<jsonld::OutputForm> form_;
  jsonld::Node node_;
};

/// A line in expanded form. Each value is serialized as it comes, which takes a third of the time
/// that making a node and its JSON does.
class ExpandedLine {
 public:
  explicit ExpandedLine(const WriterSetup& setup)
      : literals_(setup.environment.options, setup.environment.reporter,
                  jsonld::LiteralConverter::Fidelity::lossless_without_numbers) {}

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

  void write(std::string_view subject, OptionalText graph, Output& output) {
    if (graph) {
      write_member(R"({"@id":)", *graph, output);
      output.write(R"(,"@graph":[)");
    }
    write_member(R"({"@id":)", subject, output);
    if (!types_.empty()) write_array("@type", types_, output);
    for (const auto& [iri, values] : properties_) write_array(iri.text(), values, output);
    output.write(graph ? std::string_view("}]}") : "}");
    types_ = {};
    properties_ = {};
    arena_.reset();
    properties_.reserve(arena_, jsonld::kUsualPropertyCount);
  }

 private:
  using Pieces = ArenaVector<std::string_view>;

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

}  // namespace

std::unique_ptr<rdf::Writer> make_lines_writer(const WriterSetup& setup) {
  const Options& options = setup.environment.options;
  if (!options.frame.empty() || jsonld::takes_context_from_data(options))
    return make_document_writer(setup, JsonLdForm::nested, write_records);
  if (options.context.empty() && options.prefixes.empty() && options.output_base.empty())
    return std::make_unique<LinesWriter<ExpandedLine>>(setup);
  return std::make_unique<LinesWriter<CompactedLine>>(setup);
}

}  // namespace rjl::formats
