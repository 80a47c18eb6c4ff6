// A generated label is the stem or the blank prefix, then n, then INPUTf if there are several
// inputs, CHUNKp within a chunk, and a count. Under `separateLines`, any label ends with L and its
// line. Skolem IRIs are those of https://www.w3.org/TR/rdf11-concepts/#section-skolemization
#include "core/rdf/blank_node_scope.h"

#include <unistd.h>

#include <charconv>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/rdf/iri.h"

namespace rjl::rdf {
namespace {

constexpr std::string_view kEscapedMark = "0Z";
constexpr char kAfterInput = 'f';
constexpr char kAfterChunk = 'p';
constexpr char kBeforeLine = 'L';

std::string escaped(std::string_view label) {
  std::string text(kEscapedMark);
  for (const char c : label) {
    if (is_alphanumeric(c) && c != 'Z') {
      text += c;
    } else {
      text += concat('Z', hexadecimal(static_cast<unsigned char>(c), 2));
    }
  }
  return text;
}

/// Removes digits and `mark` from the front of `text`, if they are there.
bool skip_number_before(char mark, std::string_view& text) {
  if (!contains(text, mark) || !consists_of(before(text, mark), is_digit)) return false;
  text = after(text, mark);
  return true;
}

class Skolemizer : public Filter {
 public:
  Skolemizer(const BlankNodeScope& scope, Sink& next) : Filter(next), scope_(scope) {}

  void add(const Quad& quad) override {
    const Arena::Scope memory(arena_);
    const auto replaced = [this](const Term& term) {
      return term.is_blank() ? scope_.term_for(term.text, arena_) : term;
    };
    const Term graph = quad.graph ? replaced(*quad.graph) : Term();
    next().add({replaced(quad.subject), replaced(quad.predicate), replaced(quad.object),
                quad.graph ? &graph : nullptr, quad.position, quad.is_unchecked});
  }

 private:
  const BlankNodeScope& scope_;
  Arena arena_;
};

}  // namespace

BlankLabels BlankLabels::private_to(std::string_view stem) {
  BlankLabels labels;
  labels.generated_prefix_ = concat(stem, "n");
  labels.written_prefix_ = concat(stem, "x");
  return labels;
}

void BlankLabels::begin_chunk(uint64_t number) {
  if (chunk_.empty()) count_outside_ = count_;
  chunk_ = number == 0 ? "" : concat(std::to_string(number), kAfterChunk);
  count_ = number == 0 ? count_outside_ : 0;
}

void BlankLabels::begin_line(uint64_t number) {
  if (separates_lines_) line_ = concat(kBeforeLine, std::to_string(number));
}

std::string_view BlankLabels::generated(uint64_t number, Arena& arena) const {
  char digits[24];
  const char* const end = std::to_chars(digits, std::end(digits), number).ptr;
  return arena.join(generated_prefix_, chunk_, std::string_view(digits, end), line_);
}

bool BlankLabels::could_be_generated(std::string_view label) const {
  if (reserved_.empty() || !label.starts_with(reserved_)) return false;
  label.remove_prefix(reserved_.size());
  if (is_one_of_several_ && !skip_number_before(kAfterInput, label)) return false;
  skip_number_before(kAfterChunk, label);
  if (separates_lines_) skip_number_before(kBeforeLine, label);
  return consists_of(label, is_digit);
}

std::string_view BlankLabels::for_written(std::string_view label, Arena& arena,
                                          Position position) const {
  if (!is_verbatim_ && (!consists_of(label, is_alphanumeric) || label.starts_with(kEscapedMark)))
    return arena.join(written_prefix_, escaped(label), line_);
  if (could_be_generated(label)) {
    throw Error(ErrorCode::invalid_option,
                concat("the label _:", printable(label),
                       " could meet a generated one; choose another ", option_hint("blankPrefix")),
                position);
  }
  return arena.join(written_prefix_, label, line_);
}

BlankNodeScope::BlankNodeScope(const Options& options, std::string_view stem)
    : options_(options), stem_(stem) {
  if (options.skolemize.empty()) return;
  uint64_t bits[2];
  if (getentropy(bits, sizeof bits) != 0)
    throw Error(ErrorCode::internal_error, "the system gives no random numbers");
  skolem_stem_ = concat(options.skolemize, hexadecimal(bits[0], 16), hexadecimal(bits[1], 16), "-");
}

BlankLabels BlankNodeScope::labels_for_input(size_t number, Unlabelled nodes) const {
  const std::string& prefix = options_.blank_prefix;
  const bool is_alone = number == 0;
  const bool generates = !is_alone || nodes == Unlabelled::possible;
  BlankLabels labels = BlankLabels::private_to(stem_);
  labels.is_one_of_several_ = !is_alone;
  labels.separates_lines_ = options_.separate_lines;
  // Where a written label can meet no other, it stays as it is, so N-Quads pass through unchanged.
  labels.is_verbatim_ = is_alone && (options_.keeps_labels_verbatim ||
                                     (!generates && prefix.empty() && !options_.separate_lines));
  if (labels.is_verbatim_ || !prefix.empty()) {
    // The letter keeps node 11 of "part1" apart from node 1 of "part11".
    labels.generated_prefix_ = concat(prefix.empty() ? "anon" : prefix, "n");
    labels.written_prefix_.clear();
    if (generates) labels.reserved_ = labels.generated_prefix_;
  }
  for (std::string* start : {&labels.generated_prefix_, &labels.written_prefix_}) {
    if (!is_alone && !start->empty()) *start += concat(std::to_string(number), kAfterInput);
  }
  return labels;
}

void BlankNodeScope::check_options() const {
  if (!skolemizes() || (is_absolute(options_.skolemize) && is_well_formed_iri(skolem_stem_)))
    return;
  throw Error(ErrorCode::invalid_option, concat(option_hint("skolemize"),
                                                " takes the start of an absolute IRI, such as "
                                                "https://example.org/.well-known/genid/, not ",
                                                quote(options_.skolemize)));
}

Term BlankNodeScope::term_for(std::string_view label, Arena& arena) const {
  if (!skolemizes()) return Term::blank(label);
  if (consists_of(label, is_alphanumeric)) return Term::iri(arena.join(skolem_stem_, label));
  std::string encoded;
  for (const char c : label) {
    if (is_alphanumeric(c) || contains("-._", c)) {
      encoded += c;
    } else {
      append_percent_encoded(encoded, c);
    }
  }
  return Term::iri(arena.join(skolem_stem_, encoded));
}

std::unique_ptr<Sink> BlankNodeScope::make_skolemizer(Sink& next) const {
  check_options();
  return std::make_unique<Skolemizer>(*this, next);
}

}  // namespace rjl::rdf
