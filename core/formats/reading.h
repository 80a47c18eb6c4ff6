#pragma once

#include <functional>
#include <memory>

#include "core/io/file.h"
#include "core/jsonld/context/statement_setup.h"

// What the readers of all syntaxes are given.
namespace rjl::formats {

/// What the file system or the server says about an input. Any field may be empty.
struct Transport {
  /// In lower case, without parameters.
  std::string media_type = {};
  std::string charset = {};
  /// A regular file whose content is exactly the input. A reader may read it again, and then needs
  /// no temporary copy.
  std::shared_ptr<const File> file = {};
};

/// The arguments for reading an input as statements.
struct ReaderSetup : jsonld::StatementSetup {
  Transport transport = {};
  /// Receives an error that affects only one line or script, after which reading goes on. If this
  /// is not set, the error is thrown.
  std::function<void(const Error&)> on_bad_part = {};
  /// Whether other inputs go into the same dataset. If so, N-Quads cannot keep their blank node
  /// labels.
  bool is_one_of_several = false;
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

std::string read_all(ByteSource source);

/// The labels that the option blankPrefix asks for, or else those private to `stem`.
rdf::BlankLabels labels_for(const Options& options, std::string_view stem);

}  // namespace rjl::formats
