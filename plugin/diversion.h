#pragma once

#include "parser/source.h"

namespace rjl::plugin {

/// Takes a document away from one of our Raptor parsers, before any of it is parsed. This is how
/// our librdf parsers let Raptor download and guess for them.
class Diversion {
 public:
  virtual ~Diversion() = default;

  virtual void start(const syntax::Syntax& syntax, const parser::Download& download) noexcept = 0;
  /// False if no more is wanted.
  virtual bool read(std::string_view bytes) noexcept = 0;
};

}  // namespace rjl::plugin
