#pragma once

#include <optional>
#include <span>

#include "core/base/reporter.h"
#include "core/load/fetcher.h"

namespace rjl::load {

/// The document that a user names: a file, a URL, or `-` for standard input.
class Input {
 public:
  Input(const std::string& name, Fetcher& fetcher, const Options& options);

  /// Reading a page applies its <base> to this.
  const Origin& origin() const { return origin_; }
  const Resource& resource() const { return resource_; }
  /// In place of what the name or the server says.
  void set_format(Format format) { resource_.format = format; }
  /// Hears the size of each piece as it is read.
  void set_observer(std::function<void(size_t)> observer) { observer_ = std::move(observer); }

  void read_to(const ByteSink& sink) const;

  /// Parses all of it: one document, or one for each line.
  std::span<const json::Value> read_documents(bool all_scripts_by_default, Reporter& reporter,
                                              Arena& arena);

 private:
  const Options& options_;
  Resource resource_;
  Origin origin_;
  std::function<void(size_t)> observer_;
};

}  // namespace rjl::load
