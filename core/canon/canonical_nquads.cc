#include "core/canon/canonical_nquads.h"

#include <charconv>

#include "core/base/byte_block.h"
#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/rdf/term_serialization.h"

namespace rjl::canon {
namespace {

/// What follows the quotes of a literal.
std::string annotation_of(const rdf::Term& literal) {
  if (!literal.language.empty()) return concat("@", literal.language);
  return literal.datatype.empty() ? "" : concat("^^<", rdf::escaped_iri(literal.datatype), ">");
}

size_t common_length(std::string_view a, std::string_view b) {
  const size_t size = std::min(a.size(), b.size());
  size_t at = 0;
  for (; at + kByteBlockSize <= size; at += kByteBlockSize) {
    if (const uint32_t bits = bits_of(load_block(&a[at]) != load_block(&b[at])))
      return at + std::countr_zero(bits);
  }
  while (at < size && a[at] == b[at]) ++at;
  return at;
}

/// No escape is the start of another, so the first character that differs decides.
template <class MayBeEscaped>
int compare_serialized(std::string_view a, std::string_view b, char closer,
                       MayBeEscaped may_be_escaped, std::string (*escaped)(std::string_view)) {
  const size_t differs_at = common_length(a, b);
  size_t at = differs_at;
  while (at < a.size() && at > 0 && utf8::is_continuation(a[at])) --at;
  const auto is_plain = [&](std::string_view text) {
    return at == text.size() || !may_be_escaped(static_cast<signed char>(text[at]));
  };
  const auto next_in = [&](std::string_view text) -> unsigned char {
    return differs_at < text.size() ? text[differs_at] : closer;
  };
  if (is_plain(a) && is_plain(b)) return next_in(a) - next_in(b);
  const auto serialized = [&](std::string_view text) {
    const size_t size = at < text.size() ? utf8::decode(text.substr(at)).length : 0;
    return escaped(text.substr(at, size)) + closer;
  };
  return serialized(a).compare(serialized(b));
}

}  // namespace

void write_statement(Output& output, const rdf::Dataset& dataset, const rdf::Statement& statement,
                     WriteLabel write_label) {
  const auto write_resource = [&](rdf::ResourceId id) {
    if (dataset.is_blank(id)) {
      write_label(id);
    } else {
      rdf::write_iri(output, dataset.name_of(id).text());
    }
    output.put(' ');
  };
  write_resource(statement.subject);
  write_resource(statement.predicate);
  if (statement.object.is_literal) {
    rdf::write_term(output, dataset.term(statement.object));
    output.put(' ');
  } else {
    write_resource(statement.object.resource());
  }
  if (statement.graph != rdf::kDefaultGraph) write_resource(statement.graph);
  output.write(".\n");
}

void append_numbered(std::string& text, std::string_view stem, uint32_t number) {
  char digits[10];
  text += stem;
  text.append(digits, std::to_chars(digits, std::end(digits), number).ptr - digits);
}

int compare_iris(std::string_view a, std::string_view b) {
  return compare_serialized(a, b, '>', rdf::kIsEscapedInIri, rdf::escaped_iri);
}

int compare_literals(const rdf::Term& a, const rdf::Term& b) {
  if (a.text != b.text)
    return compare_serialized(a.text, b.text, '"', rdf::kMayBeEscapedInString, rdf::escaped_string);
  return annotation_of(a).compare(annotation_of(b));
}

}  // namespace rjl::canon
