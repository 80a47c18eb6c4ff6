#pragma once

#include <memory>

#include "core/base/output.h"
#include "core/jsonld/context/environment.h"
#include "core/rdf/term.h"

namespace rjl::formats {

/// What the writers of all syntaxes are given. A writer loads its context or frame in its
/// constructor, so that an error there is found before anything is written.
struct WriterSetup {
  jsonld::Environment environment;
  load::Origin origin;
  Output& output;
};

/// Writes a JSON value as a whole document. It leaves the flush to the caller.
using WriteDocument = void (*)(const json::Value&, Output&, size_t indent);

/// Writes each item of an array on a line of its own. It leaves the flush to the caller.
void write_lines(const json::Value& records, Output& output);

/// As make_expanded_writer(), but the text is YAML.
std::unique_ptr<rdf::Writer> make_expanded_yaml_writer(const WriterSetup& setup);

}  // namespace rjl::formats
