#pragma once

#include "core/io/spool.h"
#include "plugin/librdf/coroutine.h"
#include "plugin/librdf/input.h"
#include "plugin/librdf/reading.h"

namespace rjl::librdf {

/// One document as a librdf stream. It is parsed one batch of statements ahead of the consumer. A
/// message is logged when the consumer reaches its place among the statements.
class StatementStream final : private Reading {
 public:
  using Bytes = std::variant<std::shared_ptr<const File>, std::unique_ptr<HandleReader>, Spool>;

  StatementStream(ReadingSetup setup, Bytes bytes);

  /// Moves to the first statement, or the next. False at the end.
  bool advance();

  /// Wraps a stream, which must have been advanced once, in a librdf_stream that owns it. Null if
  /// memory has run out.
  static librdf_stream* hand_over(std::unique_ptr<StatementStream> stream);

 private:
  /// A statement or, if `triple` is null, the place at which to log the report's next message.
  struct Event {
    StatementHandle triple;
    TermHandle context;
  };

  bool is_small() const;
  void produce() noexcept;
  void supply(const ByteSink& sink);
  void log_failure() noexcept;

  bool deliver(raptor_statement& statement) override;
  void log(raptor_log_level level, const Diagnostic& diagnostic) override;
  bool filter_refuses(raptor_uri& uri) override;

  Bytes bytes_;
  std::deque<Event> events_;
  Event current_;
  /// This member comes last, so that it is destroyed before everything that its work uses.
  Coroutine producer_;
};

}  // namespace rjl::librdf
