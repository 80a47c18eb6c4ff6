// The distribution's language bindings, unmodified.

#include "core/io/file.h"
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/process.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

struct Binding {
  Words interpreter;
  /// Arguments with which the interpreter exits 0 if the binding is installed.
  Words probe;
  const char* package;
  const char* example;

  Run run(const Words& arguments) const {
    require_binding(interpreter + probe, package);
    return run_librdf(interpreter + arguments);
  }
};

const Binding kPython{{"/usr/bin/python3"}, {"-c", "import RDF"}, "python3-librdf", "convert.py"};
const Binding kPerl{{"perl"}, {"-MRDF::Redland", "-e", "1"}, "librdf-perl", "convert.pl"};
const Binding kRuby{{"ruby"}, {"-e", "require 'rdf/redland'"}, "ruby-librdf", "convert.rb"};
const Binding kR{{"Rscript"}, {"-e", "library(redland)"}, "r-cran-redland", "convert.R"};

/// Runs the binding's program in examples/. Its last two arguments, after the syntaxes to read and
/// write, are an option for the parser and one for the serializer.
void check_example(const Binding& binding) {
  const Scratch scratch;
  const std::string example = source_path(concat("examples/", binding.example));
  const std::string context = scratch.write("c", R"({"@context": {"name": "http://e.test/name"}})");
  const std::string graphs = scratch.write("graphs", R"([{"@id": "urn:s", "name": "both"},
    {"@id": "urn:g", "@graph": {"@id": "urn:s", "name": ["both", "named"]}}])");
  const Run run = binding.run({example, graphs, "jsonld", "jsonld",
                               "jsonldExpandContext=" + context, "jsonldContext=" + context});
  CHECK_CONTAINS(run.output(), R"("name": "both")");
  CHECK_DATASET(statements(R"(<urn:s> e:name "both" . <urn:g> { <urn:s> e:name "both", "named" })"),
                read("jsonld", run.out).clean());

  const std::string person = source_path("examples/person.aref.yaml");
  CHECK_DATASET(read("aref-yaml", read_file(person)).clean(),
                read("aref", binding.run({example, person, "aref-yaml", "aref"}).output()).clean());
}

TEST(bindings, python_keeps_graphs_and_sets_options) { check_example(kPython); }
TEST(bindings, perl_keeps_graphs_and_sets_options) { check_example(kPerl); }
TEST(bindings, ruby_keeps_graphs_and_sets_options) { check_example(kRuby); }
TEST(bindings, r_keeps_graphs_and_sets_options) { check_example(kR); }

TEST(bindings, r_has_the_syntaxes_in_every_world) {
  const Run run = kR.run({"-e", R"(library(redland)
    for (world in list(new("World"), new("World"), new("World")))
      cat(librdf_parser_check_name(world@librdf_world, "jsonld")))"});
  CHECK_EQUAL("111", run.output());
}

TEST(bindings, perl_can_go_on_after_its_log_handler_has_died) {
  const Scratch scratch;
  const std::string good = concat(R"({"urn:p": 1})", repeated(" ", 70'000), "\n");
  const std::string lines = scratch.write("lines", concat(good, "{,\n", good, good));
  const Run run = kPerl.run({"-MRDF::Redland", "-e", R"(
    my $uri = RDF::Redland::URI->new("file://$ARGV[0]");
    my $parser = RDF::Redland::Parser->new("jsonld-lines");
    my $model = RDF::Redland::Model->new(RDF::Redland::Storage->new("memory"), "");
    for (1, 2) {
      eval { $parser->parse_into_model($uri, $uri, $model) };
      print $model->size, $@ =~ /line 2/ ? " died " : " ";
    }
    my $stream = $parser->parse_as_stream($uri, $uri);
    until ($stream->end) { $stream->current; print eval { $stream->next; "next " } // "died " })",
                             lines});
  CHECK_EQUAL("3 died 6 died died next next next ", run.output());
}

TEST(bindings, a_log_handler_that_dies_loses_nothing_however_many_messages_there_are) {
  const Scratch scratch;
  const std::string lines =
      scratch.write("lines", repeated("{,\n", 30'000) + R"({"@id": "urn:s", "urn:p": 1})");
  const Run run = kPerl.run({"-MRDF::Redland", "-e", R"(
    my $uri = RDF::Redland::URI->new("file://$ARGV[0]");
    my $model = RDF::Redland::Model->new(RDF::Redland::Storage->new("memory"), "");
    eval { RDF::Redland::Parser->new("jsonld-lines")->parse_into_model($uri, $uri, $model) };
    print $model->size, $@ =~ /line 1\b/ ? " died" : "")",
                             lines});
  CHECK_EQUAL("1 died", run.output());
}

}  // namespace
}  // namespace rjl::test
