#pragma once

#include <functional>
#include <memory>

#include "core/formats/session.h"
#include "core/io/file.h"

// What the readers and writers of all syntaxes are given.
namespace rjl::formats {

/// What the file system or the server says about an input. Any field may be empty.
struct Transport {
  /// In lower case, without parameters.
  std::string media_type = {};
  std::string charset = {};
  /// A regular file whose content is exactly the input. A reader may read it again, and then needs
  /// no temporary copy.
  std::shared_ptr<const File> file = {};
  /// Whether the output will take the place of the input.
  bool is_replaced = false;
};

/// The arguments for reading an input as statements.
struct ReaderSetup : jsonld::StatementSetup {
  Transport transport = {};
  /// Above 1 if the reader is given a later part of an input that is cut at line ends.
  uint32_t first_line = 1;
  /// Whether the reader is given only a part of its input.
  bool is_part = false;
};

/// The arguments for reading JSON-LD documents as JSON: to reshape them, or to use them as a
/// context or a frame.
struct DocumentSetup {
  const Options& options;
  Reporter& reporter;
  /// Reading an HTML page updates the origin with the page's <base>.
  load::Origin& origin;
  Transport transport = {};
  /// The profile to prefer among the scripts of a page.
  std::string_view profile = {};
  /// Whether all scripts of a page are read, or only the first.
  bool wants_all = false;
};

/// Hands all the bytes of an input to a sink, piece by piece. It can be called once.
using ByteSource = FunctionRef<void(const ByteSink&)>;

/// A writer loads its context or frame in its constructor, so that an error there is found before
/// anything is written.
struct WriterSetup {
  Session& session;
  load::Origin origin;
  Output& output;
  jsonld::Environment environment = session.environment();
};

/// Writes a JSON value as a whole document. It leaves the flush to the caller.
using WriteDocument = void (*)(const json::Value&, Output&, size_t indent);

}  // namespace rjl::formats
