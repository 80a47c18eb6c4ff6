#pragma once

#include "core/formats/json_text.h"
#include "core/formats/table.h"

// JSON-LD as one JSON text, and with one document on each line.
namespace rjl::formats {

bool looks_like_jsonld(const Sample& sample);
std::unique_ptr<rdf::Reader> make_jsonld_reader(const ReaderSetup& setup);
void read_jsonld_value(const json::Value& document, const ReaderSetup& setup);
json::Value read_jsonld_document(ByteSource source, const DocumentSetup& setup, Arena& arena);

bool looks_like_lines(const Sample& sample);
std::unique_ptr<rdf::Reader> make_lines_reader(const ReaderSetup& setup);
json::Value read_line_documents(ByteSource source, const DocumentSetup& setup, Arena& arena);

/// What the writers that hold a dataset make of it.
enum class JsonLdForm {
  /// Exactly what the specification's algorithm gives.
  expanded,
  flattened,
  /// Compacted and nested, or framed if the options name a frame.
  nested,
};

/// `write_text` turns the document into text.
std::unique_ptr<rdf::Writer> make_document_writer(const WriterSetup& setup, JsonLdForm form,
                                                  WriteDocument write_text);
template <JsonLdForm kForm, WriteDocument kWriteText>
std::unique_ptr<rdf::Writer> make_document_writer(const WriterSetup& setup) {
  return make_document_writer(setup, kForm, kWriteText);
}

/// Where a writer that streams puts its nodes: on lines of their own, or into one document.
enum class NodesIn { lines, json, yaml };

std::unique_ptr<rdf::Writer> make_streaming_writer(const WriterSetup& setup, NodesIn form);
template <NodesIn kForm, WriteDocument kWriteText>
std::unique_ptr<rdf::Writer> make_nested_or_streaming_writer(const WriterSetup& setup) {
  if (setup.environment.options.stream) return make_streaming_writer(setup, kForm);
  return make_document_writer(setup, JsonLdForm::nested, kWriteText);
}
/// Writes as the statements arrive, unless the options name a frame or a context that comes
/// from the data.
std::unique_ptr<rdf::Writer> make_lines_writer(const WriterSetup& setup);

/// Makes a lazy document with the given session, in the given arena.
using MakeDocument = FunctionRef<json::Value(Session&, Arena&)>;

/// Writes a document, and flushes the output. If it `has_chunks` and the text is JSON, each worker
/// makes the document for itself and writes the chunks that it claims.
void write_document(Session& session, MakeDocument make, bool has_chunks, WriteDocument write_text,
                    Output& output);

}  // namespace rjl::formats
