#pragma once

#include "core/pipeline/read.h"
#include "core/rdf/duplicate_filter.h"
#include "parser/source.h"
#include "parser/statement_emitter.h"

namespace rjl::parser {

/// The parse of one document: takes bytes, and delivers each statement once to a Host.
class Parse {
 public:
  /// The locator is moved to each statement as it is delivered.
  Parse(raptor_world* world, raptor_locator& locator, Host& host, Options options, Caches& caches,
        Source source);

  /// Throws on an error that ends the parse. The last call returns false if an error made it skip a
  /// line or a script.
  bool read(std::string_view bytes, bool is_last);

  void close_graphs() { emitter_.close_graphs(); }

 private:
  void turn_to_alternate(Source& source);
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
