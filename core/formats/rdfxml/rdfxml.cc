#include "core/formats/rdfxml/rdfxml.h"

#include "core/formats/rdfxml/element_writer.h"
#include "core/formats/rdfxml/reader.h"
#include "core/rdf/writers.h"

namespace rjl::formats {
namespace {

/// Writes an rdf:Description for each run of statements about a subject.
class StreamingRdfXmlWriter final : public rdf::DescriptionWriter {
 public:
  explicit StreamingRdfXmlWriter(const WriterSetup& setup)
      : DescriptionWriter(setup.environment.reporter, SIZE_MAX), elements_(setup) {}

  void declare_prefix(std::string_view name, std::string_view iri) override {
    elements_.declare_prefix(name, iri);
  }

  void finish() override {
    end_run();
    elements_.finish();
  }

 private:
  /// The element starts with its first statement that can be written.
  void begin_description(const rdf::Term& /*subject*/, const rdf::Term* /*graph*/) override {}

  void add_to_description(const rdf::Quad& quad) override {
    const std::optional<rdf::Term> object = elements_.admit(quad);
    if (!object) return;
    if (!std::exchange(has_element_, true)) elements_.begin_node(&quad.subject);
    elements_.write_property(quad.predicate.text, *object);
  }

  void end_description() override {
    if (std::exchange(has_element_, false)) elements_.end_element();
  }

  rdfxml::ElementWriter elements_;
  bool has_element_ = false;
};

}  // namespace

bool looks_like_rdfxml(const Sample& sample) {
  if (!sample.text.starts_with('<')) return false;
  const std::string text = lower_case(concat(sample.text, sample.opening));
  const std::string_view start = std::string_view(text).substr(0, text.find("xmlns"));
  return start.size() < text.size() && contains(text, rdf::kRdfNamespace) &&
         !contains(start, "<html") && !contains(start, "<svg");
}

std::unique_ptr<rdf::Reader> make_rdfxml_reader(const ReaderSetup& setup) {
  return std::make_unique<rdfxml::Reader>(setup);
}

std::unique_ptr<rdf::Writer> make_rdfxml_writer(const WriterSetup& setup) {
  return std::make_unique<StreamingRdfXmlWriter>(setup);
}

}  // namespace rjl::formats
