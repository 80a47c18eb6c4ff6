#pragma once

#include "parser/source.h"

namespace rjl::plugin {

/// Receives the bytes of a document in place of one of our Raptor parsers. Our librdf parsers use a
/// diversion to let Raptor download a document and guess its syntax, and then parse it themselves.
class Diversion {
 public:
  virtual ~Diversion() = default;

  virtual void start(const formats::Syntax& syntax, const parser::Download& download) noexcept = 0;
  /// Returns false to stop the input.
  virtual bool read(std::string_view bytes) = 0;
};

}  // namespace rjl::plugin
