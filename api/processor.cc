#include <raptor-jsonld/processor.h>

#include <mutex>

#include "api/call.h"
#include "api/jsoncpp_values.h"
#include "api/quads.h"
#include "c_interop/cancellation.h"
#include "core/canon/canonicalizer.h"
#include "core/formats/aref/encoder.h"
#include "core/jsonld/from_rdf/from_rdf.h"
#include "core/options/table.h"

namespace raptor_jsonld {

using rjl::api::Call;
using rjl::api::to_jsoncpp;
using rjl::pipeline::Operation;

namespace {

template <class Work>
auto with_public_errors(Work work) {
  try {
    return work();
  } catch (const rjl::Error& error) {
    throw Error(std::string(error.diagnostic().code), error.what());
  } catch (const rjl::SystemFailure& failure) {
    throw Error(std::string(failure.error.diagnostic().code), failure.what());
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
    return run([&](Call& call) { return call.reshape(operation, document, shape); });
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
    const rjl::jsonld::Environment environment = call.session().environment();
    rjl::rdf::Dataset dataset(environment.reporter);
    rjl::api::send_quads(quads, dataset);
    dataset.seal();
    return to_jsoncpp(rjl::jsonld::expanded_form_of(dataset, environment.options,
                                                    environment.reporter, call.arena()));
  });
}

std::string Processor::canonicalize(const std::vector<Quad>& quads) const {
  return implementation_->run([&](Call& call) {
    std::string nquads;
    rjl::Output output([&](std::string_view piece) { nquads += piece; });
    const auto writer =
        rjl::canon::make_nquads_writer(call.session().options(), call.session().reporter(), output);
    rjl::api::send_quads(quads, *writer);
    writer->finish();
    return nquads;
  });
}

std::map<std::string, std::string> Processor::canonical_labels(
    const std::vector<Quad>& quads) const {
  return implementation_->run([&](Call& call) {
    std::map<std::string, std::string> labels;
    const auto writer =
        rjl::canon::make_label_mapper(call.session().options(), call.session().reporter(),
                                      [&](const rjl::canon::LabelMap& found) {
                                        for (const auto& [given, canonical] : found)
                                          labels.emplace(given, canonical);
                                      });
    rjl::api::send_quads(quads, *writer);
    writer->finish();
    return labels;
  });
}

std::vector<Quad> Processor::decode_aref(const Json::Value& document) const {
  return implementation_->run([&](Call& call) {
    rjl::api::QuadCollector quads;
    call.decode_aref(document, quads);
    return quads.take();
  });
}

Json::Value Processor::encode_aref(const std::vector<Quad>& quads,
                                   const Json::Value& prefixes) const {
  return implementation_->run([&](Call& call) {
    Json::Value result;
    const auto encoder = rjl::aref::make_encoder(
        call.session().options(), call.session().reporter(), rjl::aref::Layout::document,
        [&](const rjl::json::Value& aref) { result = to_jsoncpp(aref); });
    for (const rjl::json::Member& prefix : call.parse(prefixes).members()) {
      if (prefix.value.is_string()) encoder->declare_prefix(prefix.name(), prefix.value.text());
    }
    rjl::api::send_quads(quads, *encoder);
    encoder->finish();
    return result;
  });
}

}  // namespace raptor_jsonld
