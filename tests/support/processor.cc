#include "tests/support/processor.h"

#include "core/base/text.h"
#include "core/formats/nquads/reader.h"
#include "core/formats/nquads/writer.h"

namespace rjl::test {
namespace {

using ApiTerm = raptor_jsonld::Term;

constexpr std::pair<ApiTerm::Kind, rdf::TermKind> kTermKinds[] = {
    {ApiTerm::Kind::iri, rdf::TermKind::iri},
    {ApiTerm::Kind::blank, rdf::TermKind::blank},
    {ApiTerm::Kind::literal, rdf::TermKind::literal}};

rdf::Term from_api(const ApiTerm& term) {
  const auto* kind =
      std::ranges::find(kTermKinds, term.kind, [](const auto& pair) { return pair.first; });
  return {kind->second, term.value, term.datatype, term.language};
}

ApiTerm to_api(const rdf::Term& term) {
  const auto* kind =
      std::ranges::find(kTermKinds, term.kind, [](const auto& pair) { return pair.second; });
  return {kind->first, std::string(term.text), std::string(term.datatype),
          std::string(term.language)};
}

}  // namespace

raptor_jsonld::Processor processor_with(std::string_view options) {
  raptor_jsonld::Processor processor;
  processor.set_warning_handler([](const raptor_jsonld::Warning&) {});
  for (const std::string_view word : split(trim(options), ' '))
    processor.set_option(std::string(before(word, '=')),
                         contains(word, '=') ? std::string(after(word, '=')) : "1");
  return processor;
}

Result result_of(const std::function<std::string()>& call) {
  try {
    return {0, call(), "", ""};
  } catch (const raptor_jsonld::Error& error) {
    return {1, "", "", error.what()};
  }
}

std::string nquads_of(const std::vector<raptor_jsonld::Quad>& quads) {
  std::string text;
  Output output([&](std::string_view piece) { text += piece; });
  rdf::NQuadsWriter writer(output);
  for (const raptor_jsonld::Quad& quad : quads) {
    const rdf::Term graph = quad.graph ? from_api(*quad.graph) : rdf::Term();
    writer.add({from_api(quad.subject), from_api(quad.predicate), from_api(quad.object),
                quad.graph ? &graph : nullptr});
  }
  output.flush();
  return text;
}

std::vector<raptor_jsonld::Quad> quads_in(std::string_view nquads) {
  struct Collector : rdf::Sink {
    void add(const rdf::Quad& quad) override {
      quads.push_back({to_api(quad.subject), to_api(quad.predicate), to_api(quad.object)});
      if (quad.graph) quads.back().graph = to_api(*quad.graph);
    }
    std::vector<raptor_jsonld::Quad> quads;
  } collector;
  rdf::NQuadsReader reader(collector);
  reader.feed(nquads);
  reader.finish();
  return collector.quads;
}

}  // namespace rjl::test
