#pragma once

#include "core/formats/json_text.h"
#include "core/pipeline/input.h"

// Reading one input, for the command, Raptor, librdf and the C++ API alike. Workers share a large
// input. Where it is cut depends on its bytes alone, so the result is the same on any number.
namespace rjl::pipeline {

/// Makes a filter that looks at each statement on its own, in front of `next`. Every worker gets
/// its own, with its own reporter. A filter that must see all statements, in order, is simply put
/// in front of the sink.
using MakeFilter = std::function<std::unique_ptr<rdf::Sink>(rdf::Sink& next, Reporter& reporter)>;
using Filters = std::span<const MakeFilter>;

/// Filters, in their order, in front of a sink.
class FilterChain {
 public:
  FilterChain(Filters filters, rdf::Sink& sink, Reporter& reporter);

  void push_front(std::unique_ptr<rdf::Sink> filter);
  rdf::Sink& front() const { return *front_; }

 private:
  std::vector<std::unique_ptr<rdf::Sink>> filters_;
  rdf::Sink* front_;
};

/// Takes one input through its syntax's reader, the session's blank node scope and the filters, to
/// a sink. All arguments must outlive it.
class InputReader {
 public:
  InputReader(Session& session, Input& input, rdf::Sink& sink, Filters filters = {});
  InputReader(const InputReader&) = delete;
  ~InputReader();

  /// Reads all of an input that supplies its own bytes, or is parsed already.
  void read();
  /// Reads the next bytes of an input that a host supplies.
  void push(std::string_view bytes, bool is_last);

 private:
  class Stages;

  Stages& own_stages();
  void read_lines();
  void read_array_items();

  Session& session_;
  Input& input_;
  Filters filters_;
  std::unique_ptr<rdf::Sink> prefix_announcer_;
  rdf::Sink& sink_;
  std::unique_ptr<Stages> own_stages_;
};

inline void read(Session& session, Input& input, rdf::Sink& sink, Filters filters = {}) {
  InputReader(session, input, sink, filters).read();
}

/// Runs `work` on the workers of an ordered map. Each has a session of its own, and a sink whose
/// statements reach `sink` in the order of their chunks.
void read_on_workers(Session& session, rdf::Sink& sink,
                     FunctionRef<void(parallel::Worker&, Session&, rdf::Sink&)> work);

/// The JSON-LD documents of an input, as JSON. Their large parts are lazy.
class Documents {
 public:
  Documents(Session& session, Input& input, bool reads_all_scripts_by_default = false);

  /// Whether there are large arrays that workers can share. See parallel::ChunkAssigner.
  bool has_chunks() const { return scanned_ && scanned_->stored(); }
  /// An array of the documents. Only if there are chunks may a worker call this.
  json::Value array(Session& session, Arena& arena) const;

 private:
  Arena arena_;
  std::optional<formats::JsonInput> scanned_;
  json::Value array_;
};

}  // namespace rjl::pipeline
