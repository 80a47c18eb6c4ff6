#pragma once

#include "core/syntax/job.h"
#include "core/syntax/table.h"
#include "parser/statement_emitter.h"

namespace rjl::parser {

/// One document on its way through a Raptor parser.
class Parse {
 public:
  /// `content_type` is that of the HTTP response, if Raptor fetched the document.
  Parse(raptor_parser& parser, Host& host, const syntax::Syntax& syntax, Options options,
        Workspace& workspace, std::string_view content_type);

  /// Throws on an error that ends the parse. False at the end if a line or script was left out.
  bool read(std::string_view bytes, bool is_last);

  void close_graphs() { emitter_.close_graphs(); }

 private:
  void log(raptor_log_level level, const Diagnostic& diagnostic);

  Host& host_;
  Job job_;
  StatementEmitter emitter_;
  std::unique_ptr<rdf::Reader> reader_;
  bool has_bad_part_ = false;
};

}  // namespace rjl::parser
