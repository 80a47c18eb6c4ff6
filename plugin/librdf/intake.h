#pragma once

#include "plugin/diversion.h"
#include "plugin/librdf/model_load.h"
#include "plugin/librdf/statement_stream.h"

namespace rjl::librdf {

/// Handles one librdf call to parse a document: takes in the bytes, and ends with a status or a
/// stream. A failure is recorded in the Report, and all later steps then do nothing.
///
/// The parser owns the intake, so that nothing leaks or stays open if a log handler longjmps out.
/// No function throws, but the end of a cancelled thread passes through those without `noexcept`.
class Intake final : public plugin::Diversion {
 public:
  using MakeOptions = std::function<Options()>;

  /// The options and the source of `setup` are filled in later. Without a model, the result is a
  /// stream.
  Intake(ReadingSetup setup, MakeOptions make_options, const Input& input, librdf_model* model);

  /// For input that is on this machine.
  void take(const formats::Syntax& syntax, const Input& input);

  /// For input that Raptor reads for us.
  void start(const formats::Syntax& syntax, const parser::Download& download) noexcept override;
  bool read(std::string_view bytes) override;
  /// Call this if Raptor has stopped before the end of the input, and has already logged why.
  void break_off() noexcept;
  bool has_started() const { return setup_.source.syntax; }

  /// Call one of these last. They pass the report's messages to the log.
  int end_load();
  librdf_stream* end_as_stream();

 private:
  void attempt(FunctionRef<void()> step);
  void begin(const formats::Syntax& syntax, const parser::Download& download);
  void take_local(const Input& input);
  void take_piece(std::string_view bytes);
  void add_what_waits() noexcept;
  void close_input() noexcept;

  ReadingSetup setup_;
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
