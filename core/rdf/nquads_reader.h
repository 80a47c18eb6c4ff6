#pragma once

#include "core/io/line_buffer.h"
#include "core/rdf/term.h"

namespace rjl::rdf {

/// Reads N-Quads. Unlike Raptor's parser, it keeps U+0000 and the case of language tags, and it
/// takes a blank node as predicate.
class NQuadsReader : public Reader {
 public:
  explicit NQuadsReader(Sink& sink) : sink_(sink) {}

  void feed(std::string_view bytes) override { read(bytes, false); }
  void finish() override { read({}, true); }

 private:
  void read(std::string_view bytes, bool is_last);

  Sink& sink_;
  LineBuffer lines_;
};

}  // namespace rjl::rdf
