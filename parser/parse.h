#pragma once

#include "core/syntax/job.h"
#include "parser/source.h"
#include "parser/statement_emitter.h"

namespace rjl::parser {

/// One document on its way from bytes to Raptor's statements.
class Parse {
 public:
  /// The locator is moved to each statement as it is delivered.
  Parse(raptor_world* world, raptor_locator& locator, Host& host, Options options,
        Workspace& workspace, Source source);

  /// Throws on an error that ends the parse. False at the end if a line or script was left out.
  bool read(std::string_view bytes, bool is_last);

  void close_graphs() { emitter_.close_graphs(); }

 private:
  void turn_to_alternate(Source& source);
  void log(raptor_log_level level, const Diagnostic& diagnostic);

  Host& host_;
  Job job_;
  StatementEmitter emitter_;
  /// Read in place of the bytes that are given.
  std::optional<load::Resource> alternate_;
  std::unique_ptr<rdf::Reader> reader_;
  bool has_bad_part_ = false;
};

}  // namespace rjl::parser
