#include "core/json/writer.h"
#include "core/jsonld/expand/expanded_json.h"
#include "core/jsonld/from_rdf/from_rdf.h"
#include "core/jsonld/operations/output_form.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/vocabulary.h"
#include "core/syntax/lines.h"

namespace rjl::syntax {
namespace {

using namespace jsonld;

/// What is written for no records, since an empty file would look like a failed export.
constexpr std::string_view kEmptyLine = "{}\n";

/// Gathers all statements, and writes each node that the frame matches on a line.
class FramedLinesWriter : public rdf::Writer {
 public:
  explicit FramedLinesWriter(const WriterSetup& setup)
      : environment_(setup.environment),
        output_(setup.output),
        dataset_(environment_.reporter, environment_.options),
        form_(form_from_options(environment_, setup.origin, true, Provenance::statements, arena_)) {
  }

  void add(const rdf::Quad& quad) override { dataset_.add(quad); }

  void finish() override {
    dataset_.seal();
    const LiteralConverter literals(environment_.options, environment_.reporter,
                                    LiteralConverter::Fidelity::lossless);
    NodeSource source(dataset_, NodeSource::Style::flat, literals, environment_.options,
                      environment_.reporter);
    write_lines(form_->compact_each(form_->framed(source.nodes())), output_);
    output_.flush();
  }

 private:
  Environment environment_;
  Output& output_;
  rdf::Dataset dataset_;
  Arena arena_;
  std::unique_ptr<OutputForm> form_;
};

/// Statements that follow one another with the same subject and graph share a line.
class LinesWriter : public rdf::Writer {
 public:
  explicit LinesWriter(const WriterSetup& setup)
      : environment_(setup.environment),
        output_(setup.output),
        literals_(environment_.options, environment_.reporter,
                  environment_.options.context.empty()
                      ? LiteralConverter::Fidelity::lossless_without_numbers
                      : LiteralConverter::Fidelity::lossless),
        form_(
            form_from_options(environment_, setup.origin, false, Provenance::statements, arena_)) {}

  void add(const rdf::Quad& quad) override {
    constexpr size_t kMostStatementsInLine = 1000;
    rdf::check_statement(quad, environment_.reporter);
    if (node_ && (count_ == kMostStatementsInLine || !names(node_->id, &quad.subject) ||
                  !names(graph_, quad.graph)))
      end_line();
    if (!node_) {
      node_ = &arena_.make<Node>(id_of(quad.subject));
      graph_ = quad.graph ? id_of(*quad.graph) : OptionalText();
    }
    ++count_;
    is_empty_ = false;
    if (quad.predicate.text == rdf::kType && !quad.object.is_literal() &&
        !environment_.options.use_rdf_type) {
      if (!node_->types) node_->types.emplace();
      node_->types->push_back(arena_, id_of(quad.object));
    } else {
      node_->properties.find_or_add(arena_, id_of(quad.predicate))
          .push_back(arena_, &value_for(quad.object));
    }
  }

  void flush() override {
    if (node_) end_line();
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
    return term->is_blank() ? is_blank_id(*id) && id->substr(2) == term->text : *id == term->text;
  }

  std::string_view id_of(const rdf::Term& term) {
    return arena_.join(term.is_blank() ? "_:" : "", term.text);
  }

  Element& value_for(const rdf::Term& term) {
    if (!term.is_literal()) return arena_.make<Node>(id_of(term));
    return literals_.convert(rdf::Term::literal(arena_.copy(term.text), arena_.copy(term.datatype),
                                                arena_.copy(term.language)),
                             arena_);
  }

  void end_line() {
    Node* line = std::exchange(node_, nullptr);
    if (graph_) {
      const Elements members = single(*line, arena_);
      line = &arena_.make<Node>(graph_);
      line->graph = &arena_.make<Elements>(members);
    }
    json::Writer(output_, json::Layout::one_line)
        .write(form_ ? form_->compact(single(*line, arena_), false) : to_json(*line, arena_));
    output_.put('\n');
    count_ = 0;
    arena_.reset();
  }

  Environment environment_;
  Output& output_;
  LiteralConverter literals_;
  Arena arena_;
  std::unique_ptr<OutputForm> form_;
  Node* node_ = nullptr;
  OptionalText graph_;
  size_t count_ = 0;
  bool is_empty_ = true;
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
  return std::make_unique<LinesWriter>(setup);
}

}  // namespace rjl::syntax
