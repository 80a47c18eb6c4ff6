// https://www.w3.org/TR/n-quads/#sec-grammar
#include "core/rdf/nquads_reader.h"

#include "core/base/arena.h"
#include "core/base/byte_block.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/rdf/vocabulary.h"

namespace rjl::rdf {
namespace {

class LineParser {
 public:
  LineParser(std::string_view line, Position start) : line_(line), rest_(line), start_(start) {}

  void parse(Sink& sink) {
    if (!utf8::is_valid(line_)) fail("UTF-8; convert a legacy code page with iconv");
    while (skip_to_statement()) parse_statement(sink);
  }

 private:
  void parse_statement(Sink& sink) {
    const Term subject = read_resource();
    const Term predicate = read_resource();
    const Term object =
        accept("\"") ? read_literal() : read_resource("an IRI, a blank node or a literal");
    const bool has_graph = !accept(".");
    const Term graph = has_graph ? read_resource("an IRI, a blank node or '.'") : Term();
    if (has_graph && !accept(".")) fail("'.'");
    take(count_while([](char c) { return c == ' ' || c == '\t'; }));
    if (!rest_.empty() && !contains("#\r", rest_[0])) fail("the end of the line");
    sink.add({subject, predicate, object, has_graph ? &graph : nullptr, start_});
  }

  [[noreturn]] void fail(std::string_view expected) const {
    throw Error(ErrorCode::loading_document_failed,
                concat("invalid N-Quads: expected ", expected, ", but found ",
                       rest_.empty() ? "the line cut off" : quote(rest_)),
                position_after(start_, line_.substr(0, line_.size() - rest_.size())));
  }

  std::string_view take(size_t size) { return take_front(rest_, size); }

  template <class Test>
  size_t count_while(Test test) const {
    return std::ranges::find_if_not(rest_, test) - rest_.begin();
  }

  bool accept(std::string_view mark) {
    take(count_while(is_space));
    return rest_.starts_with(mark) && !take(mark.size()).empty();
  }

  /// A carriage return alone ends a statement or a comment too.
  bool skip_to_statement() {
    while (accept("#")) take(before(rest_, '\r').size());
    return !rest_.empty();
  }

  Term read_resource(std::string_view expected = "an IRI or a blank node") {
    if (accept("<")) return Term::iri(read_until('>'));
    if (!accept("_:")) fail(expected);
    size_t size = count_while([](char c) { return !is_space(c) && !contains("<\"#", c); });
    while (size > 0 && rest_[size - 1] == '.') --size;
    if (size == 0) fail("a label");
    return Term::blank(take(size));
  }

  Term read_literal() {
    Term literal = Term::literal(read_until('"'));
    if (accept("@")) {
      literal.language = take(count_while([](char c) { return is_alphanumeric(c) || c == '-'; }));
      if (literal.language.empty()) fail("a language tag");
    } else if (accept("^^")) {
      if (!accept("<")) fail("a datatype IRI");
      // An empty datatype would be taken for a plain string.
      if (rest_.starts_with('>')) fail("a datatype IRI");
      literal.datatype = unless_xsd_string(read_until('>'));
    }
    return literal;
  }

  std::string_view read_until(signed char closer) {
    for (std::string unescaped;; read_escape(unescaped)) {
      const char* const stop = find_byte(line_.data(), rest_.data(), rest_.data() + rest_.size(),
                                         [closer](auto c) { return (c == closer) | (c == '\\'); });
      const std::string_view plain = take(stop - rest_.data());
      if (rest_.empty()) fail(concat("'", static_cast<char>(closer), "'"));
      if (take(1) != "\\") return unescaped.empty() ? plain : arena_.join(unescaped, plain);
      unescaped += plain;
    }
  }

  void read_escape(std::string& unescaped) {
    constexpr std::string_view kLetters = "tbnrf\"'\\";
    constexpr std::string_view kMeanings = "\t\b\n\r\f\"'\\";
    if (!rest_.empty() && contains(kLetters, rest_[0])) {
      unescaped += kMeanings[kLetters.find(take(1))];
      return;
    }
    const size_t digits = rest_.starts_with('u') ? 4 : 8;
    const auto code = rest_.size() > digits && to_lower(rest_[0]) == 'u'
                          ? parse_unsigned(rest_.substr(1, digits), 16)
                          : std::nullopt;
    if (!code || !utf8::is_scalar_value(*code)) fail("an escaped character");
    utf8::append(unescaped, *code);
    take(digits + 1);
  }

  std::string_view line_;
  std::string_view rest_;
  Position start_;
  Arena arena_;
};

}  // namespace

void NQuadsReader::read(std::string_view bytes, bool is_last) {
  lines_.feed(bytes, is_last, [this](std::string_view line, Position start) {
    LineParser(line, start).parse(sink_);
  });
}

}  // namespace rjl::rdf
