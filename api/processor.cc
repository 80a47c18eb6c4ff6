#include <raptor-jsonld/processor.h>

#include <mutex>

#include "api/call.h"
#include "api/jsoncpp_values.h"
#include "api/quads.h"
#include "common/cancellation.h"
#include "core/canon/canonicalizer.h"
#include "core/formats/aref/decoder.h"
#include "core/formats/aref/encoder.h"
#include "core/jsonld/from_rdf/from_rdf.h"
#include "core/options/table.h"

namespace raptor_jsonld {

using rjl::api::Call;
using rjl::api::to_jsoncpp;
using rjl::jsonld::Operation;

namespace {

template <class Work>
auto with_public_errors(Work work) {
  try {
    return work();
  } catch (const rjl::Error& error) {
    throw Error(std::string(error.diagnostic().code), error.what());
  }
}

}  // namespace

Error::Error(std::string code, const std::string& message)
    : std::runtime_error(message), code_(std::move(code)) {}

Error::~Error() = default;

class Processor::Implementation {
 public:
  rjl::api::Settings settings;

  /// Each call borrows a Memory that no other thread is using, so the work itself needs no lock.
  template <class Work>
  auto run(Work work) {
    const rjl::CancellationDeferred deferred;
    const auto give_back = [this](rjl::api::Memory* memory) {
      const std::lock_guard lock(mutex_);
      idle_.emplace_back(memory);
    };
    const std::unique_ptr<rjl::api::Memory, decltype(give_back)> memory(borrow(), give_back);
    return with_public_errors([&] {
      Call call(settings, *memory);
      return work(call);
    });
  }

  Json::Value reshape(Operation operation, const Json::Value& document, const Json::Value* shape) {
    return run([&](Call& call) { return to_jsoncpp(call.reshape(operation, document, shape)); });
  }

 private:
  rjl::api::Memory* borrow() {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) {
      idle_.reserve(++memory_count_);
      return new rjl::api::Memory;
    }
    rjl::api::Memory* const memory = idle_.back().release();
    idle_.pop_back();
    return memory;
  }

  std::mutex mutex_;
  std::vector<std::unique_ptr<rjl::api::Memory>> idle_;
  size_t memory_count_ = 0;
};

Processor::Processor() : implementation_(std::make_unique<Implementation>()) {}
Processor::Processor(Processor&&) noexcept = default;
Processor& Processor::operator=(Processor&&) noexcept = default;
Processor::~Processor() = default;

Processor& Processor::set_option(const std::string& name, const std::string& value) {
  with_public_errors(
      [&] { rjl::option_named(name).set(implementation_->settings.options, value); });
  return *this;
}

Processor& Processor::set_expand_context(const Json::Value& context) {
  implementation_->settings.expand_context = context;
  return *this;
}

Processor& Processor::set_loader(Loader loader) {
  implementation_->settings.loader = std::move(loader);
  return *this;
}

Processor& Processor::set_warning_handler(std::function<void(const Warning&)> handler) {
  implementation_->settings.on_warning = std::move(handler);
  return *this;
}

Json::Value Processor::expand(const Json::Value& document) const {
  return implementation_->reshape(Operation::expand, document, nullptr);
}

Json::Value Processor::compact(const Json::Value& document, const Json::Value& context) const {
  return implementation_->reshape(Operation::compact, document, &context);
}

Json::Value Processor::flatten(const Json::Value& document, const Json::Value& context) const {
  return implementation_->reshape(Operation::flatten, document,
                                  context.isNull() ? nullptr : &context);
}

Json::Value Processor::frame(const Json::Value& document, const Json::Value& frame) const {
  return implementation_->reshape(Operation::frame, document, &frame);
}

std::vector<Quad> Processor::to_rdf(const Json::Value& document) const {
  return implementation_->run([&](Call& call) {
    rjl::api::QuadCollector quads;
    call.to_rdf(document, quads);
    return quads.take();
  });
}

Json::Value Processor::from_rdf(const std::vector<Quad>& quads) const {
  return implementation_->run([&](Call& call) {
    const rjl::jsonld::Environment environment = call.environment();
    rjl::rdf::Dataset dataset(environment.reporter);
    rjl::api::send_quads(quads, dataset);
    dataset.seal();
    return to_jsoncpp(rjl::jsonld::expanded_form_of(dataset, environment.options,
                                                    environment.reporter, call.arena()));
  });
}

std::string Processor::canonicalize(const std::vector<Quad>& quads) const {
  return implementation_->run([&](Call& call) {
    rjl::canon::Canonicalizer canonicalizer(call.environment().options,
                                            call.environment().reporter);
    rjl::api::send_quads(quads, canonicalizer);
    std::string nquads;
    rjl::Output output([&](std::string_view piece) { nquads += piece; });
    canonicalizer.write_nquads(output);
    output.flush();
    return nquads;
  });
}

std::map<std::string, std::string> Processor::canonical_labels(
    const std::vector<Quad>& quads) const {
  return implementation_->run([&](Call& call) {
    rjl::canon::Canonicalizer canonicalizer(call.environment().options,
                                            call.environment().reporter);
    rjl::api::send_quads(quads, canonicalizer);
    std::map<std::string, std::string> labels;
    canonicalizer.for_each_label([&](std::string_view given, std::string_view canonical) {
      labels.emplace(given, canonical);
    });
    return labels;
  });
}

std::vector<Quad> Processor::decode_aref(const Json::Value& document) const {
  return implementation_->run([&](Call& call) {
    rjl::api::QuadCollector quads;
    const rjl::json::Value root = call.single_input(document);
    rjl::aref::Decoder(call.reader_setup(quads)).decode(root);
    return quads.take();
  });
}

Json::Value Processor::encode_aref(const std::vector<Quad>& quads,
                                   const Json::Value& prefixes) const {
  return implementation_->run([&](Call& call) {
    rjl::aref::Encoder encoder(call.environment().options, call.environment().reporter);
    for (const rjl::json::Member& prefix : call.single_input(prefixes).members()) {
      if (prefix.value.is_string()) encoder.declare_prefix(prefix.name(), prefix.value.text());
    }
    rjl::api::send_quads(quads, encoder);
    return to_jsoncpp(encoder.encode(rjl::aref::Layout::document));
  });
}

}  // namespace raptor_jsonld
