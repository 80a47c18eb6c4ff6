#include "api/call.h"

#include "api/jsoncpp_values.h"
#include "core/jsonld/to_rdf/record_emitter.h"
#include "core/load/address.h"
#include "core/pipeline/input.h"
#include "core/rdf/skolemizer.h"

namespace rjl::api {

Call::Call(const Settings& settings, Memory& memory)
    : settings_(settings),
      memory_(memory),
      job_(settings.options, memory.workspace,
           [&settings](const Diagnostic& warning) {
             if (!settings.on_warning)
               throw Error(ErrorCode::refused_by_strict,
                           {warning.code,
                            warning.detail + " (an error, because no warning handler is set)",
                            {}});
             settings.on_warning({std::string(warning.code), warning.message()});
           }),
      origin_(load::origin_at(settings.options.base.value_or(""))) {}

std::shared_ptr<load::Document> Call::document_from(const Json::Value& value) const {
  auto document = std::make_shared<load::Document>();
  document->zone = load::Zone::user;
  document->root = from_jsoncpp(value, settings_.options.max_depth, document->arena);
  return document;
}

std::shared_ptr<const load::Document> Call::load(const load::Request& request) {
  constexpr size_t kMostAnswers = 256;
  if (!settings_.loader) return job_.loader().load(request);
  raptor_jsonld::RemoteDocument answer;
  try {
    answer = settings_.loader(request.url);
  } catch (const std::exception& error) {
    throw Error(ErrorCode::loading_document_failed,
                concat(printable(request.url), ": ", error.what()));
  }
  if (answer.url.empty()) answer.url = request.url;
  if (memory_.answers.size() > kMostAnswers) memory_.answers.clear();
  auto& [last_answer, document] = memory_.answers[answer.url];
  if (!document || last_answer != answer.document) {
    const auto fresh = document_from(answer.document);
    fresh->url = answer.url;
    last_answer = std::move(answer.document);
    document = fresh;
  }
  return document;
}

std::shared_ptr<load::Document> Call::expand_context() const {
  return settings_.expand_context ? document_from(*settings_.expand_context) : nullptr;
}

json::Value Call::input(const Json::Value& document, bool all_scripts_by_default) {
  if (!document.isString()) {
    loaded_input_ = document_from(document);
  } else if (settings_.loader) {
    loaded_input_ = load({document.asString(), load::Zone::user, {}});
    origin_ = pipeline::origin_under(settings_.options, loaded_input_->url);
  } else {
    constexpr auto kUse = formats::Use::reading_documents;
    const auto source = pipeline::Input::open(
        document.asString(), kUse, job_.options(),
        [this](const load::Request& request) { return job_.loader().fetcher().fetch(request); });
    const json::Value documents = source->read_documents(source->syntax_for(kUse), job_.reporter(),
                                                         all_scripts_by_default, input_arena_);
    origin_ = source->origin();
    return documents;
  }
  return json::Value::array({&loaded_input_->root, 1});
}

json::Value Call::single_input(const Json::Value& document) {
  const json::Value documents = json::deep_copy(input(document, false), arena_);
  return documents.items().size() == 1 ? documents.items()[0] : documents;
}

json::Value Call::reshape(jsonld::Operation operation, const Json::Value& document,
                          const Json::Value* shape) {
  const json::Value documents = input(document, false);
  pipeline::Reshaping::Given given{nullptr, expand_context()};
  if (shape) {
    const bool is_remote_frame = operation == jsonld::Operation::frame && shape->isString();
    given.context_or_frame = is_remote_frame
                                 ? load({shape->asString(), load::Zone::user, load::kFrameProfile})
                                 : document_from(*shape);
  }
  return reshaping_.emplace(operation, environment(), origin_, documents, given).document();
}

void Call::to_rdf(const Json::Value& document, rdf::Sink& sink) {
  const json::Value documents = input(document, true);
  jsonld::RecordEmitter emitter(reader_setup(sink), expand_context());
  documents.for_each_item([&](const json::Value& one) { emitter.emit_document(one); });
}

jsonld::StatementSetup Call::reader_setup(rdf::Sink& sink) {
  auto& skolemizer =
      arena_.own<rdf::Skolemizer>(sink, rdf::new_skolem_stem(job_.options().skolemize));
  return {environment(), origin_, formats::labels_for(job_.options(), "b"), skolemizer.entrance()};
}

}  // namespace rjl::api
