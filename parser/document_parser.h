#pragma once

#include "core/formats/table.h"
#include "core/pipeline/read.h"
#include "core/rdf/duplicate_filter.h"
#include "parser/statement_emitter.h"

namespace rjl::parser {

/// What is known of the response that Raptor is downloading. All fields are empty if there is no
/// download.
struct Download {
  /// This is the URL after redirects.
  std::string url;
  long status = 0;
  std::string content_type;
  /// The Link headers, joined with commas.
  std::string links;

  /// Raptor treats every status but 200 as a failure.
  bool is_refusal() const { return status != 0 && status != 200; }
};

/// All that a parse knows of its document, apart from the bytes. The parse makes its
/// pipeline::Input from this, once it has the session that the input and an alternate link need.
struct DocumentInfo {
  const formats::Syntax* syntax = nullptr;
  load::Origin origin;
  formats::Transport transport;
  /// The JSON-LD that a Link header offers in place of the bytes, if any.
  std::string alternate_url;
};

/// An empty `base` means the URL of the download.
DocumentInfo document_info_for(const formats::Syntax& syntax, std::string_view base,
                               const Download& download);

/// Parses one document. It takes bytes, and delivers each statement once to a Host.
class DocumentParser {
 public:
  /// The locator is moved to each statement as it is delivered. See
  /// Environment::input_context for `input_context`.
  DocumentParser(raptor_world* world, raptor_locator& locator, Host& host, Options options,
                 Caches& caches, DocumentInfo document, jsonld::InputContext* input_context);

  /// Throws on an error that ends the parse. The last call returns false if an error made it skip a
  /// line or a script.
  bool read(std::string_view bytes, bool is_last);

  void close_graphs() { emitter_.close_graphs(); }

 private:
  void follow_alternate_link(DocumentInfo& document);
  void log(raptor_log_level level, const Diagnostic& diagnostic);

  Host& host_;
  Session session_;
  /// Statements pass through these three from the last to the first. The normalizer may be null.
  StatementEmitter emitter_;
  rdf::DuplicateFilter duplicate_filter_;
  std::unique_ptr<rdf::Sink> normalizer_;
  /// The document that an alternate link names. If this is set, the bytes passed to read() are
  /// ignored.
  std::optional<load::Resource> alternate_;
  std::optional<pipeline::Input> input_;
  std::optional<pipeline::InputReader> reader_;
  bool has_bad_part_ = false;
};

}  // namespace rjl::parser
