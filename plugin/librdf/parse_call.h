#pragma once

#include "plugin/librdf/model_filler.h"
#include "plugin/librdf/parse_host.h"
#include "plugin/librdf/statement_stream.h"
#include "plugin/raptor/world.h"

namespace rjl::librdf {

/// Parses one document into a model. Errors are thrown.
class ModelLoad final : private ParseHost {
 public:
  ModelLoad(ParseSetup setup, librdf_model* model);

  void read(std::string_view bytes) { parse_->read(bytes, false); }
  void end_input() { parse_->read({}, true); }
  /// Adds the triples that the ModelFiller has buffered. Call it after an error too, so that
  /// the model has all statements from before the error.
  void flush_buffered_triples() { filler_.finish(); }

 private:
  bool deliver(raptor_statement& statement) override;

  Reporter reporter_;
  ModelFiller filler_;
};

/// Handles one librdf call to parse a document: takes in the bytes, and ends with a status or a
/// stream. A failure is recorded in the ParseReport, and all later steps then do nothing.
///
/// The parser owns this object, so that nothing leaks or stays open if a log handler longjmps out.
/// No function throws, but the end of a cancelled thread passes through those without `noexcept`.
class ParseCall final : public plugin::Interceptor {
 public:
  using MakeOptions = std::function<Options()>;

  /// The options and the document of `setup` are filled in later. Without a model, the result is a
  /// stream.
  ParseCall(ParseSetup setup, MakeOptions make_options, const InputArgument& input,
            librdf_model* model);

  /// Reads input that is on this machine.
  void take(const formats::Syntax& syntax, const InputArgument& input);

  /// These two receive input that Raptor reads for us.
  void start(const formats::Syntax& syntax, const parser::Download& download) noexcept override;
  bool read(std::string_view bytes) override;
  /// Call this if Raptor has stopped before the end of the input, and has already logged why.
  void mark_failed() noexcept;
  bool has_started() const { return setup_.document.syntax; }

  /// Call one of these last. They pass the report's messages to the log.
  int end_load();
  librdf_stream* end_as_stream();

 private:
  void attempt(FunctionRef<void()> step);
  void begin(const formats::Syntax& syntax, const parser::Download& download);
  void take_local(const InputArgument& input);
  void take_piece(std::string_view bytes);
  void flush_buffered_triples() noexcept;
  void close_input() noexcept;

  ParseSetup setup_;
  MakeOptions make_options_;
  UriHandle uri_;
  UriHandle base_;
  librdf_model* model_;
  /// At most one of these holds the input. Otherwise a stream keeps a copy in the spool.
  std::shared_ptr<const File> file_;
  std::unique_ptr<HandleReader> handle_;
  Spool spool_;
  std::optional<ModelLoad> load_;
  std::unique_ptr<StatementStream> stream_;
  bool is_refused_ = false;
  bool has_failed_ = false;
};

}  // namespace rjl::librdf
