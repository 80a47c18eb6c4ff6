#pragma once

#include <cstdio>
#include <string>

#include "common/raptor_handles.h"

namespace rjl::librdf {

/// Guards a store of librdf's `file` storage while it is being saved.
///
/// That storage renames its file to FILE~, has the model written to FILE.new with FILE as the base,
/// and renames the result to FILE even if the writing has failed.
class FileStoreGuard {
 public:
  /// Does nothing unless `output` and `base` are such a pair. If they are, FILE has its old content
  /// again from here on, in case a log handler never returns.
  FileStoreGuard(FILE* output, raptor_uri* base) noexcept;

  /// Removes FILE.new. librdf then keeps the old file, and reports a failure.
  void discard_output() const noexcept;

 private:
  /// Empty for any other output.
  std::string new_path_;
};

}  // namespace rjl::librdf
