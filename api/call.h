#pragma once

#include <raptor-jsonld/processor.h>

#include "core/jsonld/context/statement_setup.h"
#include "core/pipeline/job.h"
#include "core/pipeline/reshaping.h"

namespace rjl::api {

/// How a Processor has been set up.
struct Settings {
  Options options;
  std::optional<Json::Value> expand_context;
  raptor_jsonld::Loader loader;
  std::function<void(const raptor_jsonld::Warning&)> on_warning;
};

/// The caches that one call of a Processor leaves for the next.
struct Memory {
  Workspace workspace;
  /// What the user's loader last gave for each URL, so that an equal answer is not processed again.
  std::map<std::string, std::pair<Json::Value, std::shared_ptr<const load::Document>>> answers;
};

/// One call of a Processor's function. It converts the jsoncpp arguments, and runs the algorithms
/// on them.
class Call : private load::Loader {
 public:
  Call(const Settings& settings, Memory& memory);

  jsonld::Environment environment() { return job_.environment_with(*this); }
  /// The input as an array of documents. A string is a URL, which is loaded and becomes the origin.
  json::Value input(const Json::Value& document, bool all_scripts_by_default);
  /// Like input(), but returns a single document without the array, and with no waiting parts.
  json::Value single_input(const Json::Value& document);
  /// `shape` is the context or the frame, if the operation has one.
  json::Value reshape(jsonld::Operation operation, const Json::Value& document,
                      const Json::Value* shape);
  void to_rdf(const Json::Value& document, rdf::Sink& sink);
  jsonld::StatementSetup reader_setup(rdf::Sink& sink);
  Arena& arena() { return arena_; }

 private:
  std::shared_ptr<const load::Document> load(const load::Request& request) override;
  std::shared_ptr<load::Document> document_from(const Json::Value& value) const;
  std::shared_ptr<load::Document> expand_context() const;

  const Settings& settings_;
  Memory& memory_;
  Job job_;
  load::Origin origin_;
  Arena input_arena_;
  Arena arena_;
  std::shared_ptr<const load::Document> loaded_input_;
  std::optional<pipeline::Reshaping> reshaping_;
};

}  // namespace rjl::api
