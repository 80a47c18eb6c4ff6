#include "serializer/document_serializer.h"

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "c_interop/raptor_handles.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/load/address.h"
#include "core/rdf/iri.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/vocabulary.h"

namespace rjl::serializer {
namespace {

/// A write that succeeds can set errno too, as stdio does when it tests for a terminal.
bool means_failed_write(int number) {
  constexpr int kFailures[] = {EAGAIN, EBADF,  ECONNRESET, EDQUOT, EFBIG,
                               EIO,    ENOMEM, ENOSPC,     EPIPE};
  return std::ranges::count(kFailures, number) > 0;
}

bool concerns_one_statement(ErrorCode code) {
  using enum ErrorCode;
  return code == invalid_statement || code == invalid_json_literal || code == refused_by_strict ||
         code == iri_confused_with_prefix;
}

rdf::Term term_of(const raptor_term* term) {
  switch (term ? term->type : RAPTOR_TERM_TYPE_UNKNOWN) {
    case RAPTOR_TERM_TYPE_URI: return rdf::Term::iri(text_of(term->value.uri));
    case RAPTOR_TERM_TYPE_BLANK: return rdf::Term::blank(name_text_of(*term));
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

void IostreamWriter::write(std::string_view bytes) {
  // Raptor counts what it has written in an int.
  constexpr size_t kLargestPiece = size_t{1} << 30;
  // The first write is so small that a handler which returns a count has room for it. It is not 1
  // byte, since the other kind of handler returns 1 for failure.
  constexpr size_t kFirstPiece = 2;
  while (!bytes.empty()) {
    const std::string_view piece =
        bytes.substr(0, success_ == Success::unknown ? kFirstPiece : kLargestPiece);
    if (!write_piece(piece)) {
      throw Error(ErrorCode::writing_failed, concat("the output is incomplete: ",
                                                    errno ? std::generic_category().message(errno)
                                                          : "the stream took no more"));
    }
    bytes.remove_prefix(piece.size());
  }
}

bool IostreamWriter::write_piece(std::string_view piece) {
  errno = 0;
  const int result = raptor_iostream_write_bytes(piece.data(), 1, piece.size(), stream_);
  if (success_ == Success::unknown)
    success_ = result == 0 && !means_failed_write(errno) ? Success::zero : Success::count;
  return std::cmp_equal(result, success_ == Success::zero ? 0 : piece.size());
}

DocumentSerializer::DocumentSerializer(raptor_serializer& serializer, const formats::Syntax& syntax,
                                       Options options, Caches& caches,
                                       Reporter::Handler on_warning,
                                       jsonld::InputContext& input_context)
    : syntax_(syntax),
      session_(std::move(options), caches, std::move(on_warning)),
      origin_(load::origin_at(text_of(raptor_serializer_get_locator(&serializer)->uri))),
      sink_(raptor_serializer_get_iostream(&serializer)),
      output_([this](std::string_view bytes) { sink_.write(bytes); }) {
  session_.set_input_context(&input_context);
  writer_ = syntax.open_writer({session_, origin_, output_});
}

void DocumentSerializer::add(const raptor_statement& statement) {
  try {
    write(statement);
  } catch (const Error& error) {
    if (!concerns_one_statement(error.code())) throw;
    note_refusal(error.diagnostic());
  }
  // A line that this statement has ended goes to the program's stream at once.
  output_.flush();
}

void DocumentSerializer::write(const raptor_statement& statement) {
  const rdf::Term subject = term_of(statement.subject);
  const rdf::Term predicate = term_of(statement.predicate);
  const rdf::Term object = term_of(statement.object);
  const rdf::Term graph = statement.graph ? term_of(statement.graph) : rdf::Term();
  const rdf::Quad quad{subject, predicate, object, statement.graph ? &graph : nullptr, {}, true};
  // A writer numbers the blank nodes of a statement before it has checked the other terms.
  if (subject.is_blank() || object.is_blank() || graph.is_blank())
    rdf::check_statement(quad, session_.reporter());
  if (!session_.options().context.empty() || !session_.options().frame.empty()) {
    for (const rdf::Term* term : {&subject, &predicate, &object, &graph})
      check_scheme(term->is_iri() ? term->text : term->datatype);
  }
  writer_->add(quad);
}

/// Compaction fails on an IRI whose scheme is a prefix of the context, but only when the document
/// is half written. So each new scheme is tried out first.
void DocumentSerializer::check_scheme(std::string_view iri) {
  const std::string_view scheme = rdf::scheme_of(iri);
  if (scheme.empty() || iri.substr(scheme.size()).starts_with("://")) return;
  if (harmless_schemes_.contains(scheme)) return;
  if (const std::optional<Error> failure = try_writing(rdf::Term::iri(iri))) throw Error(*failure);
  harmless_schemes_.emplace(scheme);
}

std::optional<Error> DocumentSerializer::try_writing(const rdf::Term& iri) {
  Session silent(session_, Reporter::silent(), session_.built_in_loader());
  Output nowhere([](std::string_view /*bytes*/) {});
  try {
    const auto trial = syntax_.make_writer({silent, origin_, nowhere});
    trial->add({iri, iri, iri});
    trial->finish();
  } catch (const Error& error) {
    if (error.code() == ErrorCode::iri_confused_with_prefix) return error;
  }
  return std::nullopt;
}

void DocumentSerializer::note_refusal(Diagnostic reason) {
  reason.detail += "; the statement is left out";
  if (!refusals_.empty() && refusals_.size() >= session_.options().max_warnings) return;
  if (std::ranges::count(refusals_, reason.detail, &Diagnostic::detail) == 0)
    refusals_.push_back(std::move(reason));
}

}  // namespace rjl::serializer
