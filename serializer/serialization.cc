#include "serializer/serialization.h"

#include <cerrno>
#include <system_error>

#include "common/raptor_handles.h"
#include "core/load/address.h"
#include "core/rdf/vocabulary.h"

namespace rjl::serializer {
namespace {

void write_to(raptor_iostream* stream, std::string_view bytes) {
  // Raptor counts what it has written in an int.
  constexpr size_t kLargestWrite = size_t{1} << 30;
  for (std::string_view piece; !(piece = bytes.substr(0, kLargestWrite)).empty();
       bytes.remove_prefix(piece.size())) {
    errno = 0;
    if (std::cmp_equal(raptor_iostream_write_bytes(piece.data(), 1, piece.size(), stream),
                       piece.size()))
      continue;
    throw Error(ErrorCode::writing_failed,
                concat("the output is incomplete: ",
                       errno ? std::generic_category().message(errno) : "the stream took no more"));
  }
}

rdf::Term term_of(const raptor_term* term) {
  switch (term ? term->type : RAPTOR_TERM_TYPE_UNKNOWN) {
    case RAPTOR_TERM_TYPE_URI: return rdf::Term::iri(text_of(term->value.uri));
    case RAPTOR_TERM_TYPE_BLANK:
      return rdf::Term::blank(text_of(term->value.blank.string, term->value.blank.string_len));
    case RAPTOR_TERM_TYPE_LITERAL: {
      const raptor_term_literal_value& literal = term->value.literal;
      return rdf::Term::literal(text_of(literal.string, literal.string_len),
                                rdf::unless_xsd_string(text_of(literal.datatype)),
                                text_of(literal.language));
    }
    default:
      throw Error(ErrorCode::invalid_statement,
                  "a statement lacks its subject, predicate or object");
  }
}

}  // namespace

Serialization::Serialization(raptor_serializer& serializer, const syntax::Syntax& syntax,
                             Options options, Workspace& workspace, Reporter::Handler on_warning)
    : job_(std::move(options), workspace, std::move(on_warning)),
      output_([stream = raptor_serializer_get_iostream(&serializer)](std::string_view bytes) {
        write_to(stream, bytes);
      }),
      writer_(syntax.make_writer(
          {job_.environment(),
           load::origin_at(text_of(raptor_serializer_get_locator(&serializer)->uri)), output_})) {}

void Serialization::add(const raptor_statement& statement) {
  const rdf::Term graph = statement.graph ? term_of(statement.graph) : rdf::Term();
  writer_->add({term_of(statement.subject), term_of(statement.predicate), term_of(statement.object),
                statement.graph ? &graph : nullptr});
  // A line that this statement has ended goes to the program's stream at once.
  output_.flush();
}

}  // namespace rjl::serializer
