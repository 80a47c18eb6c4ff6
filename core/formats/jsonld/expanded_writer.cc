#include "core/formats/jsonld/jsonld.h"
#include "core/jsonld/expand/expanded_json.h"
#include "core/jsonld/from_rdf/from_rdf.h"
#include "core/jsonld/operations/node_batches.h"
#include "core/rdf/vocabulary.h"
#include "core/yaml/writer.h"

namespace rjl::formats {
namespace {

class ExpandedWriter : public rdf::Writer {
 public:
  enum class Text { json, yaml };

  ExpandedWriter(const WriterSetup& setup, Text text)
      : text_(text),
        environment_(setup.environment),
        output_(setup.output),
        dataset_(environment_.reporter, environment_.options),
        literals_(environment_.options, environment_.reporter,
                  jsonld::LiteralConverter::Fidelity::specified) {}

  void add(const rdf::Quad& quad) override {
    // Converts a JSON literal just to check it, so that an invalid one fails before any output.
    if (quad.object.datatype == rdf::kJson) {
      literals_.convert(quad.object, arena_, quad.position);
      arena_.reset();
    }
    dataset_.add(quad);
  }

  void finish() override {
    dataset_.seal();
    const Options& options = environment_.options;
    const jsonld::NodePlan plan(dataset_, jsonld::NodeStyle::specified, options);
    const jsonld::HeldNodes held = held_nodes_of(plan, options);
    if (text_ == Text::json && has_several_batches(held, options)) {
      write_in_batches(held, nullptr, environment_, output_);
    } else {
      const WriteDocument write = text_ == Text::json ? write_json : yaml::write;
      jsonld::NodeSource source(plan, options, environment_.reporter);
      write(to_json(source.nodes(), arena_), output_, options.indent);
    }
    output_.flush();
  }

 private:
  Text text_;
  jsonld::Environment environment_;
  Output& output_;
  rdf::Dataset dataset_;
  jsonld::LiteralConverter literals_;
  Arena arena_;
};

}  // namespace

std::unique_ptr<rdf::Writer> make_expanded_writer(const WriterSetup& setup) {
  return std::make_unique<ExpandedWriter>(setup, ExpandedWriter::Text::json);
}

std::unique_ptr<rdf::Writer> make_expanded_yaml_writer(const WriterSetup& setup) {
  return std::make_unique<ExpandedWriter>(setup, ExpandedWriter::Text::yaml);
}

}  // namespace rjl::formats
