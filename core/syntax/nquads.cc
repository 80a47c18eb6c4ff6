#include "core/syntax/nquads.h"

#include "core/rdf/iri.h"
#include "core/rdf/nquads_reader.h"
#include "core/rdf/nquads_writer.h"
#include "core/rdf/statement_check.h"

namespace rjl::syntax {
namespace {

class NQuadsInput : public rdf::Reader, private rdf::Sink {
 public:
  explicit NQuadsInput(const ReaderSetup& setup) : sink_(setup.sink) {
    if (setup.is_one_of_several) labels_ = setup.labels;
  }

  void feed(std::string_view bytes) override { reader_.feed(bytes); }
  void finish() override { reader_.finish(); }

 private:
  void add(const rdf::Quad& quad) override {
    const Arena::Scope scope(arena_);
    const auto relabelled = [&](const rdf::Term& term) {
      return labels_ && term.is_blank()
                 ? rdf::Term::blank(labels_->for_written(term.text, arena_, quad.position))
                 : term;
    };
    const rdf::Term graph = quad.graph ? relabelled(*quad.graph) : rdf::Term();
    sink_.add({relabelled(quad.subject), relabelled(quad.predicate), relabelled(quad.object),
               quad.graph ? &graph : nullptr, quad.position, true});
  }

  rdf::Sink& sink_;
  std::optional<rdf::BlankLabels> labels_;
  Arena arena_;
  rdf::NQuadsReader reader_{*this};
};

class NQuadsOutput : public rdf::Writer {
 public:
  explicit NQuadsOutput(const WriterSetup& setup)
      : reporter_(setup.environment.reporter), output_(setup.output), lines_(setup.output) {}

  void add(const rdf::Quad& quad) override {
    if (!quad.is_unchecked) return lines_.add(quad);
    rdf::check_statement(quad, reporter_);
    const Arena::Scope scope(arena_);
    const rdf::Term graph = quad.graph ? escaped(*quad.graph) : rdf::Term();
    lines_.add({escaped(quad.subject), escaped(quad.predicate), escaped(quad.object),
                quad.graph ? &graph : nullptr});
  }

  bool wants_prefixes() const override { return false; }
  void finish() override { output_.flush(); }

 private:
  /// Escapes the characters of an IRI or a datatype that N-Quads does not allow between angle
  /// brackets.
  rdf::Term escaped(rdf::Term term) {
    if (term.is_blank()) return term;
    std::string_view& iri = term.is_iri() ? term.text : term.datatype;
    if (iri.empty() || rdf::is_well_formed_iri(iri)) return term;
    std::string text;
    for (const char c : iri) {
      if (static_cast<unsigned char>(c) <= ' ' || contains(R"(<>"{}|^`\)", c)) {
        text += concat("\\u", hexadecimal(c, 4));
      } else {
        text += c;
      }
    }
    iri = arena_.copy(text);
    return term;
  }

  Reporter& reporter_;
  Output& output_;
  rdf::NQuadsWriter lines_;
  Arena arena_;
};

}  // namespace

bool looks_like_nquads(const Sample& sample) {
  const std::string_view text = sample.text;
  const std::string_view subject = text.substr(0, text.find_first_of(" \t"));
  const bool is_term =
      subject.starts_with("_:") ||
      (subject.starts_with('<') && subject.ends_with('>') && contains(subject, ':'));
  return is_term && trim(text.substr(subject.size())).starts_with('<');
}

std::unique_ptr<rdf::Reader> make_nquads_reader(const ReaderSetup& setup) {
  return std::make_unique<NQuadsInput>(setup);
}

std::unique_ptr<rdf::Writer> make_nquads_writer(const WriterSetup& setup) {
  return std::make_unique<NQuadsOutput>(setup);
}

}  // namespace rjl::syntax
