#include "core/lint/linter.h"

#include <array>

#include "core/base/byte_block.h"
#include "core/base/utf8.h"
#include "core/lint/datatypes.h"
#include "core/lint/vocabularies.h"
#include "core/rdf/iri.h"
#include "core/rdf/iri_advice.h"
#include "core/rdf/prefixes.h"
#include "core/rdf/vocabulary.h"

namespace rjl::lint {
namespace {

// https://www.rfc-editor.org/rfc/rfc3987#section-2.2
bool is_ucschar(char32_t code) {
  if (code >= 0x10000)
    return (code & 0xffff) <= 0xfffd && (code < 0xe0000 || (code >= 0xe1000 && code < 0xf0000));
  return (code >= 0xa0 && code <= 0xd7ff) || (code >= 0xf900 && code <= 0xfdcf) ||
         (code >= 0xfdf0 && code <= 0xffef);
}

bool is_iprivate(char32_t code) {
  return (code >= 0xe000 && code <= 0xf8ff) || (code >= 0xf0000 && (code & 0xffff) <= 0xfffd);
}

bool lies_within(std::string_view part, const char* place) {
  return !part.empty() && place >= part.data() && place < part.data() + part.size();
}

std::string_view host_and_port_of(const rdf::IriParts& parts) {
  return parts.authority->substr(parts.authority->rfind('@') + 1);
}

std::string with_its_encoding(std::string_view what, std::string_view character) {
  std::string advice = concat(what, "; write ");
  for (const char byte : character) rdf::append_percent_encoded(advice, byte);
  return advice;
}

/// The first character that RFC 3987 does not allow where it stands, with advice. Empty if there is
/// none. The ASCII characters that it allows nowhere get a warning elsewhere.
std::string misplaced_character(std::string_view iri) {
  const auto is_suspect = [](auto c) { return (c < 0) | (c == '%') | (c == '[') | (c == ']'); };
  const char* const end = iri.data() + iri.size();
  const char* at = find_byte(iri.data(), iri.data(), end, is_suspect);
  if (at == end) return {};
  const rdf::IriParts parts = rdf::split_iri(iri);
  const std::string_view host = host_and_port_of(parts);
  const std::string_view address = host.substr(0, host.starts_with('[') ? host.find(']') + 1 : 0);
  for (size_t length = 0; at != end; at = find_byte(iri.data(), at + length, end, is_suspect)) {
    const utf8::Character next = utf8::decode({at, end});
    length = std::max<size_t>(next.length, 1);
    const std::string_view character(at, length);
    if (*at == '%') {
      if (end - at < 3 || !is_hex_digit(at[1]) || !is_hex_digit(at[2]))
        return with_its_encoding("a % without two hexadecimal digits", character);
    } else if (*at == '[' || *at == ']') {
      if (!lies_within(address, at))
        return with_its_encoding(concat("a ", character, " outside an IP address"), character);
    } else if ((!is_ucschar(next.code) || is_bidi_control(next.code)) &&
               !(is_iprivate(next.code) && lies_within(*parts.query, at))) {
      std::string digits = hexadecimal(next.code, next.code > 0xffff ? 6 : 4);
      std::ranges::transform(digits, digits.begin(), to_upper);
      return with_its_encoding(concat("the character U+", digits), character);
    }
  }
  return {};
}

/// Whether something other than digits follows the colon after the host.
bool has_malformed_port(std::string_view iri) {
  std::string_view rest = iri.substr(rdf::scheme_of(iri).size() + 1);
  if (!rest.starts_with("//") || !contains(before(rest.substr(2), '/'), ':')) return false;
  rest = host_and_port_of(rdf::split_iri(iri));
  return !std::ranges::all_of(after(rest.substr(rest.rfind(']') + 1), ':'), is_digit);
}

class Linter : public rdf::Filter {
 public:
  Linter(rdf::Sink& next, Reporter& reporter) : Filter(next), reporter_(reporter) {}

  void add(const rdf::Quad& quad) override {
    position_ = quad.position;
    if (quad.subject.is_iri()) check_unless_repeated(quad.subject.text, last_subject_);
    if (quad.predicate.is_iri()) check_name(quad.predicate.text);
    if (quad.object.is_iri()) check_iri(quad.object.text);
    if (quad.object.is_literal()) check_literal(quad.object);
    if (quad.graph && quad.graph->is_iri()) check_unless_repeated(quad.graph->text, last_graph_);
    next().add(quad);
  }

 private:
  void check_unless_repeated(std::string_view iri, std::string& last) {
    if (iri != last) check_iri(last = iri);
  }

  /// Checks a predicate or a datatype, of which a dataset has few.
  void check_name(std::string_view iri) {
    check_unless_repeated(iri, names_[std::hash<std::string_view>()(iri) % names_.size()]);
  }

  void check_iri(std::string_view iri) {
    if (!rdf::is_well_formed_iri(iri)) return;
    if (!iri.starts_with("http")) check_scheme(iri);
    std::string flaw = misplaced_character(iri);
    if (flaw.empty() && has_malformed_port(iri)) flaw = "a port that is no number; correct it";
    if (!flaw.empty()) {
      reporter_.hint_once_for(
          iri, Hint::nonstandard_iri,
          concat(quote(iri), " is refused by strict parsers, since it has ", flaw), position_);
    }
    if (auto problem = problem_with_term(iri))
      reporter_.hint_once_for(iri, Hint::unknown_term, std::move(*problem), position_);
  }

  void check_scheme(std::string_view iri) {
    const std::string_view scheme = rdf::scheme_of(iri);
    if (after(iri, ':').starts_with("//") || rdf::is_real_scheme(scheme)) return;
    const rdf::Prefix* usual =
        rdf::find_usual_prefix([&](const rdf::Prefix& prefix) { return prefix.name == scheme; });
    if (!usual || !reporter_.would_hint(Hint::undeclared_prefix, scheme)) return;
    reporter_.hint_once_for(
        scheme, Hint::undeclared_prefix,
        concat(quote(iri), " is taken as a whole IRI, not as a prefixed name; write ",
               quote(concat(usual->iri, after(iri, ':'))),
               ", or declare the prefix and use it where the syntax allows one"),
        position_);
  }

  void check_literal(const rdf::Term& literal) {
    if (!literal.language.empty()) return;
    if (!literal.datatype.empty()) check_name(literal.datatype);
    const std::string_view datatype = literal.datatype.empty() ? rdf::kXsdString : literal.datatype;
    std::optional<std::string> problem = problem_with_literal(literal.text, datatype);
    if (datatype.starts_with(rdf::kRdfNamespace) &&
        (datatype.ends_with("#langString") || datatype.ends_with("#dirLangString"))) {
      problem = concat(quote(literal.text), " is no rdf:", after(datatype, '#'),
                       ", which wants a language; write a language tag in place of the datatype");
    }
    if (!problem) return;
    reporter_.hint_once_for(concat(datatype, " ", literal.text), Hint::ill_typed_literal,
                            std::move(*problem), position_);
  }

  Reporter& reporter_;
  Position position_;
  // These hold IRIs that have been checked.
  std::string last_subject_;
  std::string last_graph_;
  std::array<std::string, 251> names_;
};

}  // namespace

std::unique_ptr<rdf::Sink> make_linter(rdf::Sink& next, Reporter& reporter) {
  return std::make_unique<Linter>(next, reporter);
}

}  // namespace rjl::lint
