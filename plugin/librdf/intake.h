#pragma once

#include "plugin/diversion.h"
#include "plugin/librdf/model_load.h"
#include "plugin/librdf/statement_stream.h"

namespace rjl::librdf {

/// One call to parse a document: takes in the bytes, and ends with a status or a stream. A failure
/// goes to the report, and the steps after it do nothing.
///
/// The parser owns it, so that nothing is lost or left open if a log handler jumps out.
class Intake final : public plugin::Diversion {
 public:
  using MakeOptions = std::function<Options()>;

  /// `setup` lacks its options and source. Without a model, the result is a stream.
  Intake(ReadingSetup setup, MakeOptions make_options, const Input& input, librdf_model* model);

  /// For input that is on this machine.
  void take(const syntax::Syntax& syntax, const Input& input) noexcept;

  /// For input that Raptor reads for us.
  void start(const syntax::Syntax& syntax, const parser::Download& download) noexcept override;
  bool read(std::string_view bytes) noexcept override;
  /// Raptor has not read it to its end, and has logged why.
  void break_off() noexcept;
  bool has_started() const { return setup_.source.syntax; }

  /// These come last, and log what waits.
  int end_load() noexcept;
  librdf_stream* end_as_stream() noexcept;

 private:
  void attempt(FunctionRef<void()> step) noexcept;
  void begin(const syntax::Syntax& syntax, const parser::Download& download);
  void take_local(const Input& input);
  void take_piece(std::string_view bytes);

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
