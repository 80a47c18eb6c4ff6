#pragma once

#include <functional>

#include "core/syntax/job.h"

namespace rjl::syntax {

/// The document that a user names: a file, a URL, or `-` for standard input. It can be read once.
class Input {
 public:
  Input(const std::string& name, Use use, Job& job);

  /// Reading an HTML page updates the origin with the page's <base>.
  const load::Origin& origin() const { return origin_; }
  /// In bytes; 0 if it is not known.
  uint64_t size() const { return resource_.content ? resource_.content->size : 0; }

  /// Overrides the syntax that the name or the server implies.
  void set_syntax(const Syntax& syntax) { syntax_ = &syntax; }
  /// The observer is called with the size of each piece that is read.
  void set_observer(std::function<void(size_t)> observer) { observer_ = std::move(observer); }

  /// Marks this as input `number`, counted from 1, of several that form one dataset. Each gets its
  /// own blank nodes.
  void set_number(size_t number) { number_ = number; }

  /// The input's name, its media type, and as much of its start as has been read.
  Sample sample() const { return {start_, resource_.url, resource_.media_type}; }

  void read_statements(const jsonld::Environment& environment, rdf::Sink& sink);
  /// Returns an array of the JSON-LD documents in the input.
  json::Value read_documents(bool all_scripts_by_default, Arena& arena);

 private:
  const Syntax& syntax(Use use) const;
  void read_unpacked(const ByteSink& sink);
  Transport transport() const;

  Job& job_;
  load::Resource resource_;
  /// Null for a download.
  std::shared_ptr<const File> file_;
  load::Origin origin_;
  const Syntax* syntax_ = nullptr;
  std::string start_;
  size_t number_ = 0;
  std::function<void(size_t)> observer_;
};

}  // namespace rjl::syntax
