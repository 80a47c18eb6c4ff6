#pragma once

#include <raptor-jsonld/processor.h>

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
  Caches caches;
  /// What the user's loader last gave for each URL, so that an equal answer is not processed again.
  std::map<std::string, std::pair<Json::Value, std::shared_ptr<const load::Document>>> answers;
};

/// One call of a Processor's function. It converts the jsoncpp arguments, and runs the algorithms
/// on them.
class Call : private load::Loader {
 public:
  Call(const Settings& settings, Memory& memory);

  Session& session() { return session_; }
  /// The one document of an input, with no lazy parts.
  json::Value parse(const Json::Value& document);
  /// `shape` is the context or the frame, if the operation has one.
  Json::Value reshape(pipeline::Operation operation, const Json::Value& document,
                      const Json::Value* shape);
  void to_rdf(const Json::Value& document, rdf::Sink& sink);
  void decode_aref(const Json::Value& document, rdf::Sink& sink);
  Arena& arena() { return arena_; }

 private:
  std::shared_ptr<const load::Document> load(const load::Request& request) override;
  std::shared_ptr<load::Document> document_from(const Json::Value& value) const;
  void use_expand_context();
  pipeline::Input& open(const Json::Value& document);

  const Settings& settings_;
  Memory& memory_;
  Session session_;
  Arena arena_;
  std::shared_ptr<const load::Document> loaded_input_;
  std::unique_ptr<pipeline::Input> input_;
};

}  // namespace rjl::api
