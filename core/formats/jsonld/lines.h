#pragma once

#include "core/formats/table.h"
#include "core/json/line_splitter.h"

namespace rjl::formats {

/// Passes statements on, and gives the blank nodes of each record labels of their own, as the
/// option separateLines asks.
class RecordSeparator : public rdf::Sink {
 public:
  explicit RecordSeparator(rdf::Sink& sink) : sink_(sink) {}

  void begin_record(uint64_t number) { record_ = number; }

  void add(const rdf::Quad& quad) override;
  void declare_prefix(std::string_view name, std::string_view iri) override {
    sink_.declare_prefix(name, iri);
  }
  bool wants_prefixes() const override { return sink_.wants_prefixes(); }

 private:
  rdf::Sink& sink_;
  uint64_t record_ = 0;
  Arena arena_;
};

/// Makes the function that emits the statements of each document.
using MakeLineHandler = json::LineSplitter::DocumentHandler (*)(const jsonld::StatementSetup&);

/// A reader for any syntax that has one JSON document to a line. It takes care of bad lines and of
/// separateLines.
std::unique_ptr<rdf::Reader> make_json_lines_reader(const ReaderSetup& setup,
                                                    const json::ParseRules& rules,
                                                    MakeLineHandler make_handler);
/// Whether the name or the first lines show JSON with one document to a line.
bool is_json_in_lines(const Sample& sample);

bool looks_like_lines(const Sample& sample);
std::unique_ptr<rdf::Reader> make_lines_reader(const ReaderSetup& setup);
json::Value read_line_documents(ByteSource source, const DocumentSetup& setup, Arena& arena);
/// Writes as the statements arrive.
std::unique_ptr<rdf::Writer> make_lines_writer(const WriterSetup& setup);
void write_records(const json::Value& records, Output& output, size_t indent);

}  // namespace rjl::formats
