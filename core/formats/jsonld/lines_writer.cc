#include "core/formats/jsonld/lines.h"
#include "core/json/writer.h"
#include "core/jsonld/expand/expanded_json.h"
#include "core/jsonld/from_rdf/from_rdf.h"
#include "core/jsonld/operations/output_form.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/vocabulary.h"

namespace rjl::formats {
namespace {

/// What is written for no records, since an empty file would look like a failed export.
constexpr std::string_view kEmptyLine = "{}\n";

std::string_view id_of(const rdf::Term& term, Arena& arena) {
  return term.is_blank() ? arena.join("_:", term.text) : arena.copy(term.text);
}

/// Gathers all statements, and writes each node that the frame matches on a line.
class FramedLinesWriter : public rdf::Writer {
 public:
  explicit FramedLinesWriter(const WriterSetup& setup)
      : environment_(setup.environment),
        output_(setup.output),
        dataset_(environment_.reporter, environment_.options),
        form_(jsonld::form_from_options(environment_, setup.origin, true,
                                        jsonld::Provenance::statements, arena_)) {}

  void add(const rdf::Quad& quad) override { dataset_.add(quad); }

  void finish() override {
    dataset_.seal();
    const jsonld::NodePlan plan(dataset_, jsonld::NodeStyle::flat, environment_.options);
    jsonld::NodeSource source(plan, environment_.options, environment_.reporter);
    write_lines(form_->compact_each(form_->framed(source.nodes())), output_);
    output_.flush();
  }

 private:
  jsonld::Environment environment_;
  Output& output_;
  rdf::Dataset dataset_;
  Arena arena_;
  std::unique_ptr<jsonld::OutputForm> form_;
};

/// Statements that follow one another with the same subject and graph share a line. `Line` gathers
/// and writes one.
template <class Line>
class LinesWriter : public rdf::Writer {
 public:
  explicit LinesWriter(const WriterSetup& setup)
      : environment_(setup.environment), output_(setup.output), line_(setup) {}

  void add(const rdf::Quad& quad) override {
    constexpr size_t kMostStatementsInLine = 1000;
    const bool continues = count_ > 0 && count_ < kMostStatementsInLine &&
                           names(subject_, &quad.subject) && names(graph_, quad.graph);
    check(quad, continues);
    if (!continues) {
      end_line();
      subject_ = id_of(quad.subject, arena_);
      graph_ = quad.graph ? id_of(*quad.graph, arena_) : OptionalText();
    }
    ++count_;
    is_empty_ = false;
    if (quad.predicate.text == rdf::kType && !quad.object.is_literal() &&
        !environment_.options.use_rdf_type) {
      line_.add_type(quad.object);
    } else {
      line_.add_value(quad.predicate, quad.object);
    }
  }

  void flush() override {
    end_line();
    output_.flush();
  }

  void finish() override {
    flush();
    if (!is_empty_) return;
    output_.write(kEmptyLine);
    output_.flush();
  }

 private:
  static bool names(OptionalText id, const rdf::Term* term) {
    if (!id || !term) return !id && !term;
    return term->is_blank() ? jsonld::is_blank_id(*id) && id->substr(2) == term->text
                            : *id == term->text;
  }

  void check(const rdf::Quad& quad, bool continues) {
    rdf::check_shape(quad);
    if (!continues) rdf::check_term(quad.subject, environment_.reporter, quad.position);
    check_name(quad.predicate, quad.position);
    rdf::check_term(quad.object, environment_.reporter, quad.position);
    if (!continues && quad.graph)
      rdf::check_term(*quad.graph, environment_.reporter, quad.position);
    if (!quad.object.datatype.empty())
      check_name(rdf::Term::iri(quad.object.datatype), quad.position);
  }

  /// Predicates and datatypes are few, so most of them are found among those that have passed.
  void check_name(const rdf::Term& name, Position position) {
    if (name.text.empty() || !name.is_iri())
      return rdf::check_term(name, environment_.reporter, position);
    std::string& checked =
        checked_names_[(name.text.size() * 31 + name.text.back()) % checked_names_.size()];
    if (checked == name.text) return;
    rdf::check_term(name, environment_.reporter, position);
    checked = name.text;
  }

  void end_line() {
    if (std::exchange(count_, 0) == 0) return;
    line_.write(subject_, graph_, output_);
    output_.put('\n');
    arena_.reset();
  }

  jsonld::Environment environment_;
  Output& output_;
  Line line_;
  Arena arena_;
  std::string_view subject_;
  OptionalText graph_;
  size_t count_ = 0;
  bool is_empty_ = true;
  std::array<std::string, 251> checked_names_;
};

/// A line under the user's context.
class CompactedLine {
 public:
  explicit CompactedLine(const WriterSetup& setup)
      : literals_(setup.environment.options, setup.environment.reporter,
                  jsonld::LiteralConverter::Fidelity::lossless),
        form_(jsonld::form_from_options(setup.environment, setup.origin, false,
                                        jsonld::Provenance::statements, arena_)) {}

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

/// A line in expanded form. Each value is spelled as it comes, which takes a third of the time that
/// making a node and its JSON does.
class ExpandedLine {
 public:
  explicit ExpandedLine(const WriterSetup& setup)
      : literals_(setup.environment.options, setup.environment.reporter,
                  jsonld::LiteralConverter::Fidelity::lossless_without_numbers) {}

  void add_type(const rdf::Term& type) {
    if (!types_.empty()) spelling_.put(',');
    json::write_quoted(spelling_, type.is_blank() ? id_of(type, arena_) : type.text);
    move_spelling_to(types_);
  }

  void add_value(const rdf::Term& predicate, const rdf::Term& object) {
    Pieces& values = properties_.find_or_add(arena_, id_of(predicate, arena_));
    if (!values.empty()) spelling_.put(',');
    if (object.is_literal()) {
      spell(literals_.convert(object, arena_));
    } else {
      spell_member(R"({"@id":)", object.is_blank() ? id_of(object, arena_) : object.text,
                   spelling_);
      spelling_.put('}');
    }
    move_spelling_to(values);
  }

  void write(std::string_view subject, OptionalText graph, Output& output) {
    if (graph) {
      spell_member(R"({"@id":)", *graph, output);
      output.write(R"(,"@graph":[)");
    }
    spell_member(R"({"@id":)", subject, output);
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

  [[gnu::always_inline]] static void spell_member(std::string_view start, std::string_view text,
                                                  Output& output) {
    output.write(start);
    json::write_quoted(output, text);
  }

  static void write_array(std::string_view key, const Pieces& pieces, Output& output) {
    spell_member(",", key, output);
    output.write(":[");
    for (const std::string_view piece : pieces) output.write(piece);
    output.put(']');
  }

  void spell(const jsonld::Literal& literal) {
    if (!literal.value.is_string() || literal.direction != jsonld::Direction::none)
      return json::Writer(spelling_, json::Layout::one_line).write(to_json(literal, arena_));
    spell_member(R"({"@value":)", literal.value.text(), spelling_);
    if (literal.type) spell_member(R"(,"@type":)", *literal.type, spelling_);
    if (literal.language) spell_member(R"(,"@language":)", *literal.language, spelling_);
    spelling_.put('}');
  }

  void move_spelling_to(Pieces& pieces) {
    spelling_.flush();
    pieces.append(arena_, spelled_);
    spelled_.clear();
  }

  jsonld::LiteralConverter literals_;
  Arena arena_;
  std::vector<std::string_view> spelled_;
  Output spelling_{[this](std::string_view text) { spelled_.push_back(arena_.copy(text)); }};
  Pieces types_;
  TextMap<Pieces> properties_;
};

}  // namespace

void write_lines(const json::Value& records, Output& output) {
  bool is_empty = true;
  records.for_each_item([&](const json::Value& record) {
    json::Writer(output, json::Layout::one_line).write(record);
    output.put('\n');
    is_empty = false;
  });
  if (is_empty) output.write(kEmptyLine);
}

std::unique_ptr<rdf::Writer> make_lines_writer(const WriterSetup& setup) {
  if (!setup.environment.options.frame.empty()) return std::make_unique<FramedLinesWriter>(setup);
  if (setup.environment.options.context.empty())
    return std::make_unique<LinesWriter<ExpandedLine>>(setup);
  return std::make_unique<LinesWriter<CompactedLine>>(setup);
}

}  // namespace rjl::formats
