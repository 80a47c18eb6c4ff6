#include "api/call.h"

#include "api/jsoncpp_values.h"
#include "core/load/address.h"

namespace rjl::api {

Call::Call(const Settings& settings, Memory& memory)
    : settings_(settings),
      memory_(memory),
      session_(settings.options, memory.caches, [&settings](const Diagnostic& warning) {
        if (!settings.on_warning)
          throw Error(ErrorCode::refused_by_strict,
                      {warning.code,
                       warning.detail + " (an error, because no warning handler is set)",
                       {}});
        settings.on_warning({std::string(warning.code), warning.message()});
      }) {
  session_.set_loader(*this);
}

std::shared_ptr<load::Document> Call::document_from(const Json::Value& value) const {
  auto document = std::make_shared<load::Document>();
  document->zone = load::Zone::user;
  document->root = from_jsoncpp(value, settings_.options.max_depth, document->arena);
  return document;
}

std::shared_ptr<const load::Document> Call::load(const load::Request& request) {
  constexpr size_t kMostAnswers = 256;
  if (!settings_.loader) return session_.built_in_loader().load(request);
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

/// A string is a URL, which is loaded.
pipeline::Input& Call::open(const Json::Value& document) {
  const Options& options = session_.options();
  if (document.isString() && !settings_.loader) {
    constexpr auto kUse = formats::Use::reading_documents;
    input_ = pipeline::Input::open(document.asString(), formats::accept_header_for(kUse), options,
                                   [this](const load::Request& request) {
                                     return session_.built_in_loader().fetcher().fetch(request);
                                   });
    input_->syntax = &input_->syntax_for(kUse);
    return *input_;
  }
  const bool is_url = document.isString();
  loaded_input_ =
      is_url ? load({document.asString(), load::Zone::user, {}}) : document_from(document);
  input_ =
      std::make_unique<pipeline::Input>(is_url ? pipeline::origin_under(options, loaded_input_->url)
                                               : load::origin_at(options.base.value_or("")),
                                        loaded_input_->root, options);
  return *input_;
}

json::Value Call::parse(const Json::Value& document) {
  Arena scratch;
  const json::Value documents = json::deep_copy(
      scratch.own<pipeline::Documents>(session_, open(document)).array(session_, scratch), arena_);
  return documents.items().size() == 1 ? documents.items()[0] : documents;
}

Json::Value Call::reshape(pipeline::Operation operation, const Json::Value& document,
                          const Json::Value* shape) {
  const pipeline::Documents documents(session_, open(document));
  use_expand_context();
  pipeline::Reshaping::Given given;
  if (shape) {
    const bool is_remote_frame = operation == pipeline::Operation::frame && shape->isString();
    given = is_remote_frame ? load({shape->asString(), load::Zone::user, load::kFrameProfile})
                            : document_from(*shape);
  }
  return to_jsoncpp(pipeline::Reshaping(operation, session_, *input_, documents, given).document());
}

void Call::use_expand_context() {
  if (settings_.expand_context)
    session_.set_expand_context(document_from(*settings_.expand_context));
}

void Call::to_rdf(const Json::Value& document, rdf::Sink& sink) {
  use_expand_context();
  pipeline::read(session_, open(document), sink);
}

void Call::decode_aref(const Json::Value& document, rdf::Sink& sink) {
  const json::Value root = parse(document);
  pipeline::Input input(input_->origin(), root, session_.options());
  input.syntax = formats::find("aref", formats::Use::reading_statements);
  pipeline::read(session_, input, sink);
}

}  // namespace rjl::api
