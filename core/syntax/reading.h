#pragma once

#include <functional>
#include <memory>

#include "core/base/file.h"
#include "core/jsonld/context/statement_setup.h"

// What the readers of all syntaxes are given.
namespace rjl::syntax {

/// What is known of the bytes, apart from themselves. Any of it may be missing.
struct Transport {
  /// In lower case, without parameters.
  std::string media_type = {};
  std::string charset = {};
  /// The regular file that holds just these bytes. A reader may read it again, and so spare a copy.
  std::shared_ptr<const File> file = {};
};

/// For reading statements.
struct ReaderSetup : jsonld::StatementSetup {
  Transport transport = {};
  /// Hears of an error that spoils only one line or script, after which reading goes on. Without
  /// it, the error is thrown.
  std::function<void(const Error&)> on_bad_part = {};
  /// Other inputs go into the same dataset, so N-Quads cannot keep their blank node labels.
  bool is_one_of_several = false;
};

/// For reading JSON-LD documents as they are: to reshape them, or as a context or frame.
struct DocumentSetup {
  const Options& options;
  Reporter& reporter;
  /// Reading a page applies its <base> to this.
  load::Origin& origin;
  Transport transport = {};
  /// Preferred among the scripts of a page.
  std::string_view profile = {};
  /// Whether all scripts of a page are read, or only the first.
  bool wants_all = false;
};

/// Hands all the bytes of an input to a sink, piece by piece. It can be called once.
using ByteSource = FunctionRef<void(const ByteSink&)>;

std::string read_all(ByteSource source);

/// The labels that the option blankPrefix asks for, or else those private to `stem`.
rdf::BlankLabels labels_for(const Options& options, std::string_view stem);

}  // namespace rjl::syntax
