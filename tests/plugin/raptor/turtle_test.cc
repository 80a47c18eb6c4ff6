// Turtle and TriG in rapper and librdf.
#include "tests/plugin/librdf/redland.h"
#include "tests/support/isomorphism.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

namespace rjl::test {
namespace {

std::string blank_cycle() {
  return statements(R"(_:a e:p _:b . _:b e:p _:a . e:s e:price "40"^^xsd:decimal .)");
}

TEST(hosts, rapper_writes_turtle_that_loses_nothing_from_our_syntaxes) {
  for (const char* syntax : {"jsonld", "yamlld", "aref"}) {
    for (const Words& how : {Words{"-i", syntax}, Words{"-g"}}) {
      const Run run = run_rapper(how + Words{"-o", "turtle", "-", concat(kBase, "a.", syntax)},
                                 write(syntax, blank_cycle()).clean());
      CHECK_DATASET(blank_cycle(), read("turtle", run.output()).clean());
    }
  }
}

TEST(hosts, rapper_leaves_graph_names_out_of_turtle_and_keeps_them_in_trig) {
  const std::string quads = statements("e:s e:p 1 . e:g { e:s e:p 2 }");
  const auto convert = [&](const char* syntax) {
    return read(syntax, run_rapper({"-i", "jsonld", "-f", "strict", "-o", syntax, "-", kBase},
                                   write("jsonld", quads).clean())
                            .output())
        .clean();
  };
  CHECK_DATASET(statements("e:s e:p 1, 2 ."), convert("turtle"));
  CHECK_DATASET(quads, convert("trig"));
}

TEST(hosts, our_turtle_honours_what_rapper_is_asked) {
  const auto turtle = [](const Words& flags) {
    return run_rapper(flags + Words{"-i", "jsonld", "-o", "turtle", "-", kBase},
                      R"({"@id": "http://e.test/s", "http://v.test/p": "v"})")
        .output();
  };
  const Words based{"-O", "http://e.test/"};
  CHECK_CONTAINS(turtle({"-f", R"(xmlns:mine="http://v.test/")"}), R"(mine:p "v")");
  CHECK_CONTAINS(turtle(based), "@base <http://e.test/> .");
  CHECK_CONTAINS(turtle(based), "\n<s>");
  CHECK_LACKS(turtle({"-O", "-"}), "@base");
  CHECK_LACKS(turtle(based + Words{"-f", "writeBaseURI=0"}), "@base");
  CHECK_CONTAINS(turtle(based + Words{"-f", "writeBaseURI=0"}), "<s>");
  CHECK_CONTAINS(turtle(based + Words{"-f", "relativeURIs=0"}), "<http://e.test/s>");
}

TEST(hosts, raptors_own_syntaxes_get_raptors_turtle_byte_for_byte) {
  const Scratch scratch;
  const std::string triples =
      kLooksForLeaks ? statements("_:a e:p _:b . _:b e:p _:a . e:s e:p 'v' .") : blank_cycle();
  for (const std::string& file :
       {scratch.write("a.ttl",
                      with_prefixes("@prefix : <urn:v:> . e:s :p (1), 2.0 .") + blank_cycle()),
        scratch.write("empty.ttl", with_prefixes("")), scratch.write("a.nt", triples)}) {
    for (const Words& flags :
         {Words{"-g"}, Words{"-i", "turtle"}, Words{"-g", "-O", "http://e.test/"},
          Words{"-g", "-f", "writeBaseURI=0", "-f", R"(xmlns:x="http://e.test/")"}}) {
      const Words arguments = flags + Words{"-q", "-o", "turtle", file};
      CHECK_EQUAL(run(Words{"rapper"} + arguments).output(), run_rapper(arguments).output());
    }
  }
}

TEST(hosts, librdf_writes_trig_and_keeps_raptors_turtle) {
  require({"rdfproc", "--version"}, "redland-utils");
  const Scratch scratch;
  const std::string quads = blank_cycle() + statements("e:g { e:s e:p 2 }");
  scratch.write("a.jsonld", write("jsonld", quads).clean());
  const auto serialize = [&](const char* syntax) {
    return run_host({build_path("with-jsonld"), "rdfproc", "-q", "-c", "-s", "file", "-t",
                     "format='jsonld'", scratch.path("a.jsonld"), "serialize", syntax})
        .out;
  };
  // Only Raptor's declares a prefix that is not used.
  CHECK_CONTAINS(serialize("turtle"), "@prefix rdf:");
  CHECK_LACKS(serialize("trig"), "@prefix rdf:");

  Redland redland;
  const LibrdfModel model = redland.model();
  redland.load(redland.parser("jsonld").get(), write("jsonld", quads).clean(), model.get()).clean();
  const RaptorText trig(librdf_serializer_serialize_model_to_string(
      redland.serializer("trig").get(), nullptr, model.get()));
  CHECK_DATASET(quads, read("trig", text_of(trig.get())).clean());
}

}  // namespace
}  // namespace rjl::test
