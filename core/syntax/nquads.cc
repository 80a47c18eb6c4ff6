#include "core/syntax/nquads.h"

#include "core/rdf/nquads_reader.h"
#include "core/rdf/nquads_writer.h"

namespace rjl::syntax {
namespace {

class NQuadsFile : public rdf::Writer {
 public:
  explicit NQuadsFile(Output& output) : output_(output), lines_(output) {}

  void add(const rdf::Quad& quad) override { lines_.add(quad); }
  void finish() override { output_.flush(); }

 private:
  Output& output_;
  rdf::NQuadsWriter lines_;
};

}  // namespace

std::unique_ptr<rdf::Reader> make_nquads_reader(const ReaderSetup& setup) {
  return std::make_unique<rdf::NQuadsReader>(setup.sink);
}

std::unique_ptr<rdf::Writer> make_nquads_writer(const WriterSetup& setup) {
  return std::make_unique<NQuadsFile>(setup.output);
}

}  // namespace rjl::syntax
