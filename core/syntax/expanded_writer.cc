#include "core/json/writer.h"
#include "core/jsonld/expand/expanded_json.h"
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
        json_(setup.output),
        dataset_(environment_.reporter),
        literals_(environment_.options, environment_.reporter,
                  LiteralConverter::Fidelity::specified) {}

  void add(const rdf::Quad& quad) override {
    // An invalid JSON literal is an error, which is due before any output.
    if (quad.object.datatype == rdf::kJson) {
      literals_.convert(quad.object, arena_, quad.position);
      arena_.reset();
    }
    dataset_.add(quad);
  }

  void finish() override {
    dataset_.seal();
    NodeSource source(dataset_, NodeSource::Style::specified, literals_, environment_.options,
                      environment_.reporter);
    json_.open_array();
    for (const NodeSource::Entry& entry : source.entries()) write_entry(source, entry);
    json_.close_array();
    output_.put('\n');
    output_.flush();
  }

 private:
  void write_entry(NodeSource& source, const NodeSource::Entry& entry) {
    arena_.reset();
    json_.open_object();
    json_.write_members(to_json(source.node_for(entry, arena_), arena_));
    if (!entry.graph.empty()) {
      json_.write_key(name_of(Keyword::graph));
      json_.open_array();
      for (const rdf::Description& description : entry.graph) {
        arena_.reset();
        if (const Node* node = source.node_for(description, arena_))
          json_.write(to_json(*node, arena_));
      }
      json_.close_array();
    }
    json_.close_object();
  }

  Environment environment_;
  Output& output_;
  json::Writer json_;
  rdf::Dataset dataset_;
  LiteralConverter literals_;
  Arena arena_;
};

}  // namespace

std::unique_ptr<rdf::Writer> make_expanded_writer(const WriterSetup& setup) {
  return std::make_unique<ExpandedWriter>(setup);
}

}  // namespace rjl::syntax
