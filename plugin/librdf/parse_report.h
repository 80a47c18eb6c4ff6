#pragma once

#include <deque>
#include <set>

#include "c_interop/raptor_handles.h"
#include "core/base/error.h"
#include "core/io/spool.h"

namespace rjl::librdf {

/// The messages and the namespaces of one document.
///
/// Messages are queued here until none of our parsing code is on the stack. Perl's log handler
/// longjmps out with `die`, and no handler expects to be called on another thread.
class ParseReport {
 public:
  struct Namespace {
    /// Empty for the default namespace.
    std::string prefix;
    UriHandle uri;
  };

  explicit ParseReport(raptor_world* world) : world_(world) {}

  /// Sets the URL that messages name. It may be empty.
  void set_location(std::string_view url);
  void add_message(raptor_log_level level, const Diagnostic& diagnostic);
  /// Counts an error that Raptor has logged itself.
  void count_error() { ++error_count_; }
  /// As in librdf, a URI counts only with the first prefix that it is given.
  void add_namespace(raptor_namespace& name_space);

  /// Passes the oldest queued message to the log.
  void log_next();
  void log_all();

  size_t error_count() const { return error_count_; }
  size_t warning_count() const { return warning_count_; }
  const std::deque<Namespace>& namespaces() const { return namespaces_; }

 private:
  /// A queued message consists of this header and then its detail.
  struct Head {
    raptor_log_level level = RAPTOR_LOG_LEVEL_ERROR;
    std::string_view code;
    Position position;
    size_t detail_size = 0;
  };

  raptor_log_level take_next();

  raptor_world* world_;
  UriHandle location_;
  /// Every line of a file may be bad, and memory must not grow with that.
  Spool queue_;
  uint64_t logged_size_ = 0;
  Diagnostic current_;
  size_t error_count_ = 0;
  size_t warning_count_ = 0;
  std::deque<Namespace> namespaces_;
  std::set<std::string_view> namespace_uris_;
};

}  // namespace rjl::librdf
