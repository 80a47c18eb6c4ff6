#pragma once

#include <raptor2.h>

#include <memory>

#include "core/base/error.h"
#include "core/base/reporter.h"
#include "core/rdf/term.h"

namespace rjl::parser {

/// The *host* of a Parse receives its statements, prefixes and messages. It is one of our Raptor
/// parsers, or one of our librdf parsers.
class Host {
 public:
  virtual ~Host() = default;

  /// False if the parse has been aborted.
  virtual bool deliver(raptor_statement& statement) = 0;
  virtual bool wants_namespaces() const = 0;
  virtual void declare(raptor_namespace& name_space) = 0;
  virtual bool wants_graph_marks() const = 0;
  virtual void mark_graph(raptor_uri* graph, int flags) = 0;
  virtual void log(raptor_log_level level, const Diagnostic& diagnostic) = 0;
  virtual bool filter_refuses(raptor_uri& uri) = 0;
  virtual bool is_aborted() const = 0;
  /// What starts the labels of this document's blank nodes, and no other's.
  virtual std::string new_label_stem() = 0;
  /// A filter that rewrites terms as the host will hold them, and passes the statements on to
  /// `next`. Null if the host keeps every term as it is.
  virtual std::unique_ptr<rdf::Sink> make_normalizer(rdf::Sink& /*next*/, Reporter& /*reporter*/) {
    return nullptr;
  }
};

/// Thrown to leave a parse that the host has aborted.
struct Aborted {};

}  // namespace rjl::parser
