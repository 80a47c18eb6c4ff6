#pragma once

#include <memory>

#include "core/io/output.h"
#include "core/jsonld/context/environment.h"
#include "core/rdf/term.h"

namespace rjl::syntax {

/// What the writers of all syntaxes are given. A writer loads its context or frame in its
/// constructor, so that an error there is found before anything is written.
struct WriterSetup {
  jsonld::Environment environment;
  load::Origin origin;
  Output& output;
};

/// Writes a JSON value as a whole document. It leaves the flush to the caller.
class WriteDocument {
 public:
  // NOLINTBEGIN(google-explicit-constructor)
  WriteDocument(std::nullptr_t) {}
  WriteDocument(void (*write)(const json::Value&, Output&)) : plain_(write) {}
  WriteDocument(void (*write)(const json::Value&, Output&, size_t)) : indented_(write) {}
  operator bool() const { return plain_ || indented_; }
  // NOLINTEND(google-explicit-constructor)

  void operator()(const json::Value& document, Output& output, size_t indent = 2) const {
    plain_ ? plain_(document, output) : indented_(document, output, indent);
  }

 private:
  void (*plain_)(const json::Value&, Output&) = nullptr;
  void (*indented_)(const json::Value&, Output&, size_t) = nullptr;
};

/// Writes each item of an array on a line of its own. It leaves the flush to the caller.
void write_lines(const json::Value& records, Output& output);

/// As make_expanded_writer(), but the text is YAML.
std::unique_ptr<rdf::Writer> make_expanded_yaml_writer(const WriterSetup& setup);

}  // namespace rjl::syntax
