#pragma once

#include <raptor2.h>

#include "core/base/error.h"

namespace rjl::parser {

/// URIs outside Raptor's interning tree, as all are in a world that has interning turned off. To
/// every Raptor function they are URIs like any other.
struct LooseUris {
  /// With room for a text of this size.
  raptor_uri* (*make)(raptor_world* world, size_t capacity);
  /// Gives the buffer, for a text of the new size to be written into it.
  unsigned char* (*resize)(raptor_uri& uri, size_t size);
  /// For any URI.
  int (*count_uses)(const raptor_uri& uri);
};

/// What a parser needs from Raptor and cannot get through its public header.
class Host {
 public:
  virtual ~Host() = default;

  /// False if the parse has been aborted.
  virtual bool deliver(raptor_statement& statement) = 0;
  virtual void declare(raptor_namespace& name_space) = 0;
  virtual bool wants_graph_marks() const = 0;
  virtual void mark_graph(raptor_uri* graph, int flags) = 0;
  virtual void log(raptor_log_level level, const Diagnostic& diagnostic) = 0;
  virtual bool filter_refuses(raptor_uri& uri) = 0;
  virtual bool is_aborted() const = 0;
  /// Null on a Raptor whose URIs are laid out differently.
  virtual const LooseUris* loose_uris() const = 0;
};

/// Thrown to leave a parse that the host has aborted.
struct Aborted {};

}  // namespace rjl::parser
