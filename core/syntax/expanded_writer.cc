#include "core/jsonld/from_rdf/from_rdf.h"
#include "core/rdf/vocabulary.h"
#include "core/syntax/jsonld.h"

namespace rjl::syntax {
namespace {

using namespace jsonld;

class ExpandedWriter : public rdf::Writer {
 public:
  explicit ExpandedWriter(const WriterSetup& setup)
      : environment_(setup.environment),
        output_(setup.output),
        dataset_(environment_.reporter, environment_.options),
        literals_(environment_.options, environment_.reporter,
                  LiteralConverter::Fidelity::specified) {}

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
    const WriteDocument write = write_json;
    write(expanded_form_of(dataset_, environment_.options, environment_.reporter, arena_), output_,
          environment_.options.indent);
    output_.flush();
  }

 private:
  Environment environment_;
  Output& output_;
  rdf::Dataset dataset_;
  LiteralConverter literals_;
  Arena arena_;
};

}  // namespace

std::unique_ptr<rdf::Writer> make_expanded_writer(const WriterSetup& setup) {
  return std::make_unique<ExpandedWriter>(setup);
}

}  // namespace rjl::syntax
