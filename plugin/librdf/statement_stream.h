#pragma once

#include "core/base/spool.h"
#include "plugin/librdf/coroutine.h"
#include "plugin/librdf/input.h"
#include "plugin/librdf/reading.h"

namespace rjl::librdf {

/// One document as a librdf stream, which is parsed a batch ahead of its consumer. Messages are
/// logged when the consumer passes their place.
class StatementStream final : private Reading {
 public:
  using Bytes = std::variant<std::shared_ptr<const File>, std::unique_ptr<HandleReader>, Spool>;

  StatementStream(ReadingSetup setup, Bytes bytes);

  /// Moves to the first statement, or the next. False at the end.
  bool advance() noexcept;

  /// For a stream that has been advanced once. Null if memory has run out.
  static librdf_stream* hand_over(std::unique_ptr<StatementStream> stream);

 private:
  /// A statement, or else the place of the report's next message.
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
  /// Last, so that its work ends before anything that it uses.
  Coroutine producer_;
};

}  // namespace rjl::librdf
