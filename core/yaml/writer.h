#pragma once

#include "core/base/output.h"
#include "core/json/value.h"

namespace rjl::yaml {

/// Writes a value as a document of block YAML. Strings are quoted wherever a YAML 1.1 or 1.2 loader
/// would take them for another type. The indent is kept between 2 and 9, except that 0 gives flow
/// YAML on one line.
void write(const json::Value& document, Output& output, size_t indent = 2);

class Emitter;

/// Writes a document as write() does, but takes the items of its last member one at a time.
class ItemWriter {
 public:
  /// `empty_document` is an object that is not lazy, and whose last member is an empty array.
  ItemWriter(const json::Value& empty_document, Output& output, size_t indent);
  ItemWriter(const ItemWriter&) = delete;
  ~ItemWriter();

  void add(const json::Value& item);
  /// These two leave the flush of the output to the caller.
  void flush();
  void finish();

 private:
  std::unique_ptr<Emitter> emitter_;
};

}  // namespace rjl::yaml
