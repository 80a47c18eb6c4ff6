// Our librdf parsers and serializers, through librdf's C interface.
#include <dlfcn.h>
#include <raptor-jsonld.h>

#include "core/formats/table.h"
#include "tests/plugin/librdf/redland.h"
#include "tests/support/isomorphism.h"
#include "tests/support/process.h"

namespace rjl::test {
namespace {

/// One triple is in the default graph and in two named ones, and the named ones come first.
std::string graphs_document() {
  return document(R"("@graph": [{"@id": "e:g", "@graph": [{"@id": "e:s", "p": [1, 2, 2]}]},
    {"@id": "e:h", "@graph": {"@id": "e:s", "p": 1}}, {"@id": "e:s", "p": 1}])");
}

std::string graphs_statements() {
  return statements("e:s e:p 1 . e:g { e:s e:p 1, 2 } e:h { e:s e:p 1 }");
}

/// Runs entry_points.c, which does one job through `count` functions of librdf in turn. Returns
/// what it printed for each.
std::vector<std::string> run_entry_points(const Words& arguments, size_t count) {
  const Run run = run_librdf(Words{build_path("tests/entry-points")} + arguments);
  CHECK_EQUAL("", run.err);
  const auto parts = split(run.output(), '\f');
  CHECK_EQUAL(count, std::ranges::count(run.out, '\f'));
  return {parts.begin(), parts.begin() + count};
}

std::vector<std::string> listed(librdf_world* world, const char* enumerator) {
  // Found with dlsym, because the only functions that list librdf's factories are deprecated.
  using Enumerate = int(librdf_world*, unsigned, const char** name, const char** label);
  auto* const enumerate = reinterpret_cast<Enumerate*>(dlsym(RTLD_DEFAULT, enumerator));
  std::vector<std::string> names;
  for (const char* name = nullptr; enumerate(world, names.size(), &name, nullptr) == 0;)
    names.emplace_back(name);
  return names;
}

void require_sqlite() {
  if (!exists(concat(LIBRDF_MODULE_FOLDER, "/librdf_storage_sqlite.so")))
    skip_unless_in_ci("the package librdf-storage-sqlite is not installed");
}

void check_keeps_graphs(Redland& redland) {
  CHECK_DATASET(
      graphs_statements(),
      redland.load(redland.parser("jsonld").get(), graphs_document(), redland.model().get())
          .clean());
}

TEST(librdf, every_entry_point_of_a_parser_keeps_named_graphs) {
  const Scratch scratch;
  // Enough white space for a stream to be parsed piece by piece.
  for (const std::string& input : {graphs_document(), graphs_document() + repeated(" ", 70'000)}) {
    for (const char* syntax : {"jsonld", "guess"}) {
      for (const std::string& result :
           run_entry_points({"parse", syntax, scratch.write("data", input)}, 12))
        CHECK_DATASET(graphs_statements(), result);
    }
  }
}

TEST(librdf, every_entry_point_reads_what_every_entry_point_writes) {
  const Scratch scratch;
  const std::string expected = statements(kLooksForLeaks ? R"(e:s e:p "é"@fr, [ e:q "1" ] .)"
                                                         : R"(e:s e:p "é"@fr, [ e:q 1 ] .)");
  const std::string source = scratch.write("source", write("jsonld", expected).clean());
  for (const formats::Syntax& row : formats::table()) {
    if (!row.is_offered_to_raptor(formats::Use::writing_statements)) continue;
    const std::string name(row.name);
    const auto written = run_entry_points({"serialize", name, source}, 8);
    for (const std::string& text : written) CHECK_EQUAL(written[0], text);
    const char* reader = any_reader_for(name);
    CHECK_DATASET(expected, read(reader, written[0]).clean());
    // That parser is Raptor's, which in 2.0.16 cannot read a second document.
    if (name == "trig") continue;
    for (const std::string& result :
         run_entry_points({"parse", reader, scratch.write(name, written[0])}, 12))
      CHECK_DATASET(expected, result);
  }
}

TEST(librdf, each_storage_holds_each_quad_once_however_often_and_in_whatever_order_it_comes) {
  for (const auto& [storage, options] : {std::pair("memory", kWithContexts),
                                         {"hashes", "hash-type='memory',contexts='yes'"},
                                         {"sqlite", "new='yes',synchronous='off'"}}) {
    Redland redland;
    if (std::string_view(storage) == "sqlite") require_sqlite();
    const LibrdfModel model = redland.model(options, storage);
    const LibrdfParser parser = redland.parser("jsonld");
    redland.load(parser.get(), document(R"("@id": "e:g", "@graph": {"@id": "e:s", "p": 1})"),
                 model.get());
    for (int round = 0; round < 2; ++round) {
      const std::string held = redland.load(parser.get(), graphs_document(), model.get()).clean();
      CHECK_DATASET(graphs_statements(), held);
      CHECK_EQUAL(4, count_lines(held));
    }
  }
}

TEST(librdf, a_blank_graph_name_is_kept_or_in_sqlite_becomes_an_iri_everywhere) {
  const std::string input =
      document(R"("@id": "e:s", "proof": {"@id": "_:g", "@graph": {"p": 1}})");
  Redland redland;
  const LibrdfParser parser = redland.parser("jsonld");
  CHECK_DATASET(read("jsonld", input).clean(),
                redland.load(parser.get(), input, redland.model().get()).clean());
  require_sqlite();
  redland.set(parser.get(), "jsonldBlankPrefix", "b");
  const Result stored =
      redland.load(parser.get(), input, redland.model("new='yes'", "sqlite").get());
  CHECK_EQUAL("", stored.errors);
  CHECK_CONTAINS(stored.warnings, "blank graph name replaced");
  CHECK_DATASET(statements("e:s e:proof <urn:x-blank:g> . <urn:x-blank:g> { [] e:p 1 }"),
                stored.text);
}

TEST(librdf, a_model_without_contexts_takes_all_triples_with_one_warning) {
  Redland redland;
  const LibrdfParser parser = redland.parser("jsonld");
  const Result result = redland.load(parser.get(), graphs_document(), redland.model("").get());
  CHECK_EQUAL(0, result.status);
  CHECK_DATASET(statements("e:s e:p 1, 2 ."), result.text);
  CHECK_CONTAINS(result.warnings, "graph name dropped");
  CHECK_EQUAL(1, count_lines(result.warnings));
  redland.set(parser.get(), "strict", "1");
  CHECK_CONTAINS(redland.load(parser.get(), graphs_document(), redland.model("").get()).failure(),
                 "graph name dropped");
}

TEST(librdf, literals_are_as_librdf_itself_makes_them) {
  Redland redland;
  const std::string input = document(
      R"("@id": "e:s", "p": {"@value": "1", "@type": "http://www.w3.org/2001/XMLSchema#boolean"})");
  const std::string triples = read("jsonld", input).clean();
  CHECK_EQUAL(redland.load(redland.parser("turtle").get(), triples, redland.model().get()).text,
              redland.load(redland.parser("jsonld").get(), input, redland.model().get()).text);
}

TEST(librdf, a_boolean_whose_value_librdf_changes_is_a_warning) {
  Redland redland;
  const std::string input = write("jsonld", statements(R"(e:s e:p "yes"^^xsd:boolean .)")).clean();
  CHECK_CONTAINS(
      redland.load(redland.parser("jsonld").get(), input, redland.model().get()).warnings,
      "invalid boolean");
}

TEST(librdf, guess_reads_one_document_after_another_and_leaves_trig_as_it_was) {
  Redland redland;
  const LibrdfParser guess = redland.parser("guess");
  redland.set(guess.get(), "jsonldRdfDirection", "i18n-datatype");
  CHECK_DATASET(graphs_statements(),
                redland.load(guess.get(), redland.file("a", graphs_document()).get()).clean());
  const std::string directed = document(R"("p": {"@value": "x", "@direction": "rtl"})");
  CHECK_CONTAINS(redland.load(guess.get(), redland.file("b", directed).get()).clean(), "i18n#_rtl");
  const UriHandle trig = redland.file("c.trig", with_prefixes("e:g { e:s e:p 1 }"));
  CHECK_EQUAL(redland.load(redland.parser("trig").get(), trig.get()).clean(),
              redland.load(guess.get(), trig.get()).clean());
  CHECK_EQUAL(6, librdf_parser_get_namespaces_seen_count(guess.get()));
}

TEST(librdf, a_feature_sets_an_option_on_one_object_and_can_be_read_back) {
  Redland redland;
  const LibrdfParser given = redland.parser("jsonld");
  const LibrdfParser plain = redland.parser("jsonld");
  const auto get = [&](const LibrdfParser& parser, const char* name) {
    return text_in(librdf_parser_get_feature(parser.get(), redland.feature(name).get()));
  };
  CHECK_EQUAL(0, redland.set(given.get(), "jsonldMaxDepth", "2"));
  CHECK_EQUAL(0, redland.set(given.get(), "jsonldProcessingMode", "json-ld-1.0"));
  CHECK_EQUAL(0, redland.set(given.get(), "wwwHttpUserAgent", "tester"));
  CHECK_EQUAL("2", get(given, "jsonldMaxDepth"));
  CHECK_EQUAL("json-ld-1.0", get(given, "jsonldProcessingMode"));
  CHECK_EQUAL("tester", get(given, "wwwHttpUserAgent"));
  CHECK_EQUAL("1000", get(plain, "jsonldMaxDepth"));
  CHECK_EQUAL("none", get(plain, "nonsense"));
  CHECK_CONTAINS(redland.load(given.get(), graphs_document(), redland.model().get()).failure(),
                 "jsonldMaxDepth");
  redland.load(plain.get(), graphs_document(), redland.model().get()).clean();

  for (const char* name : {"jsonldMaxDepth", "jsonldOfline", "jsonldUseRdfType"})
    CHECK_CONTAINS(redland.take_log(redland.set(plain.get(), name, "x")).failure(), name);
  CHECK(redland.set(plain.get(), "nonsense", "1") < 0);
}

TEST(librdf, guess_takes_plain_yaml_for_yaml_ld_if_a_feature_gives_it_a_context) {
  Redland redland;
  const LibrdfParser guess = redland.parser("guess");
  const UriHandle context = redland.file("context", R"({"@context": {"name": "urn:name"}})");
  redland.set(guess.get(), "jsonldExpandContext", text_of(context.get()));
  for (const char* name : {"a.yaml", "a.json"}) {
    const UriHandle input = redland.file(name, R"({"name": "Ada"})");
    const std::string expected = statements(R"([] <urn:name> "Ada" .)");
    CHECK_DATASET(expected, redland.load(guess.get(), input.get()).clean());
    CHECK_DATASET(
        expected,
        redland
            .drain(LibrdfStream(librdf_parser_parse_as_stream(guess.get(), input.get(), nullptr)))
            .clean());
  }
}

TEST(librdf, a_feature_overrides_the_environment) {
  const ScopedVariable options("RAPTOR_JSONLD_OPTIONS", "strict");
  Redland redland;
  for (const char* syntax : {"jsonld", "guess"}) {
    const LibrdfParser parser = redland.parser(syntax);
    const auto load = [&] {
      return redland.load(parser.get(), redland.file("a.jsonld", R"({"lost": 1})").get());
    };
    CHECK_CONTAINS(load().failure(), "because strict is set");
    CHECK_EQUAL("1",
                text_in(librdf_parser_get_feature(parser.get(), redland.feature("strict").get())));
    redland.set(parser.get(), "strict", "0");
    CHECK_CONTAINS(load().warnings, "undefined key");
    redland.set(parser.get(), "strict", "true");
    CHECK_CONTAINS(load().failure(), "because strict is set");
  }
}

TEST(librdf, every_message_of_a_load_arrives_in_order) {
  Redland redland;
  const std::string errors = redland
                                 .load(redland.parser("jsonld-lines").get(),
                                       repeated("{,\n", 20'000), redland.model().get())
                                 .failure();
  const auto lines = split(errors, '\n');
  CHECK_EQUAL(20'000, count_lines(errors));
  for (const size_t number : {1, 10'001, 20'000})
    CHECK_CONTAINS(lines[number - 1], concat("line ", std::to_string(number), ","));
}

TEST(librdf, the_directions_of_rdf_1_2_are_refused_here_and_in_raptor) {
  const std::string input = document(R"("p": {"@value": "x", "@direction": "rtl"})");
  CHECK_CONTAINS(read("jsonld", input, {"rdfDirection=rdf-1.2"}).failure(), "cannot hold");
  Redland redland;
  const LibrdfParser parser = redland.parser("jsonld");
  redland.set(parser.get(), "jsonldRdfDirection", "rdf-1.2");
  CHECK_CONTAINS(redland.load(parser.get(), input, redland.model().get()).failure(), "cannot hold");
}

TEST(librdf, a_serializer_takes_features_and_namespaces) {
  Redland redland;
  const LibrdfModel model = redland.model();
  redland.load(redland.parser("jsonld").get(), document(R"("@id": "e:s", "@type": "T")"),
               model.get());
  const auto text_from = [&](const LibrdfSerializer& serializer) {
    return std::string(text_of(RaptorText(librdf_serializer_serialize_model_to_string(
                                              serializer.get(), nullptr, model.get()))
                                   .get()));
  };
  const LibrdfSerializer given = redland.serializer("jsonld");
  CHECK_EQUAL(0, redland.set(given.get(), "jsonldUseRdfType", "true"));
  CHECK_EQUAL(0, redland.set(given.get(), "noNet", "1"));
  CHECK_EQUAL("1", text_in(librdf_serializer_get_feature(
                       given.get(), redland.feature("jsonldUseRdfType").get())));
  librdf_serializer_set_namespace(given.get(), redland.uri("http://e.test/").get(), "mine");
  CHECK_CONTAINS(text_from(given), "mine:s");
  CHECK_LACKS(text_from(given), "@type");
  CHECK_CONTAINS(text_from(redland.serializer("jsonld")), "@type");

  const LibrdfSerializer aref = redland.serializer("aref");
  librdf_serializer_set_namespace(aref.get(), redland.uri("http://e.test/").get(), "mine");
  CHECK_EQUAL(0, redland.set(aref.get(), "arefDialect", "2013"));
  CHECK_CONTAINS(text_from(aref), "mine:T");
}

TEST(librdf, a_serializer_that_fails_at_its_end_says_so) {
  Redland redland;
  const LibrdfModel model = redland.model();
  redland.load(redland.parser("turtle").get(), with_prefixes("e:s e:p 1 ."), model.get());
  const LibrdfSerializer serializer = redland.serializer("jsonld-expanded");
  const auto write_to = [&](const char* path) {
    return redland.take_log(
        librdf_serializer_serialize_model_to_file(serializer.get(), path, nullptr, model.get()));
  };
  CHECK_CONTAINS(write_to("/dev/full").failure(), "the output is incomplete");
  redland.load(redland.parser("turtle").get(), with_prefixes(R"(e:s e:p "{"^^rdf:JSON .)"),
               model.get());
  CHECK_CONTAINS(write_to("/dev/null").failure(), "invalid JSON literal");
  redland.set(serializer.get(), "jsonldMaxWarnings", "0");
  CHECK_CONTAINS(write_to("/dev/null").failure(), "invalid JSON literal");
}

TEST(librdf, a_parser_counts_messages_and_lists_namespaces_for_each_document) {
  Redland redland;
  const LibrdfParser parser = redland.parser("jsonld-lines");
  const auto count = [&](const char* feature) {
    return text_in(librdf_parser_get_feature(parser.get(), redland.uri(feature).get()));
  };
  const std::string lines = concat(document(R"("p": 1)"), "\n{,\n{\"lost\": 1}\n[,\n");
  CHECK_DATASET(statements("[] e:p 1 ."),
                redland.load(parser.get(), lines, redland.model().get()).text);
  CHECK_EQUAL("2", count(LIBRDF_PARSER_FEATURE_ERROR_COUNT));
  CHECK_EQUAL("1", count(LIBRDF_PARSER_FEATURE_WARNING_COUNT));

  redland.load(parser.get(), R"({"@context": {"f": "http://f.test/"}, "f:p": "x"})",
               redland.model().get());
  CHECK_EQUAL("0", count(LIBRDF_PARSER_FEATURE_ERROR_COUNT));
  CHECK_EQUAL(1, librdf_parser_get_namespaces_seen_count(parser.get()));
  CHECK_EQUAL("f", librdf_parser_get_namespaces_seen_prefix(parser.get(), 0));
  CHECK_EQUAL("http://f.test/", text_of(librdf_parser_get_namespaces_seen_uri(parser.get(), 0)));
  CHECK(!librdf_parser_get_namespaces_seen_uri(parser.get(), 1));
  const Handle<char, librdf_free_memory> accept(librdf_parser_get_accept_header(parser.get()));
  CHECK_CONTAINS(accept.get(), "application/x-ld+ndjson, ");
}

TEST(librdf, the_uri_filter_sees_the_input_and_its_contexts) {
  Redland redland;
  const UriHandle context = redland.file("context", R"({"@context": {"p": "http://e.test/p"}})");
  const UriHandle input = redland.file("input", R"({"@context": "context", "p": 1})");
  const LibrdfParser parser = redland.parser("jsonld");
  for (raptor_uri* refused : {input.get(), context.get()}) {
    librdf_parser_set_uri_filter(
        parser.get(), [](void* which, raptor_uri* uri) { return uri == which ? 1 : 0; }, refused);
    CHECK_CONTAINS(redland.load(parser.get(), input.get()).failure(),
                   concat(text_of(refused), " is not allowed"));
  }
  librdf_parser_set_uri_filter(parser.get(), nullptr, nullptr);
  CHECK_DATASET(statements("[] e:p 1 ."), redland.load(parser.get(), input.get()).clean());
}

TEST(librdf, a_missing_file_is_a_failure) {
  Redland redland;
  const LibrdfParser parser = redland.parser("aref");
  const UriHandle missing = redland.uri("file:///nonexistent");
  CHECK_CONTAINS(redland.load(parser.get(), missing.get()).failure(), "No such file");
  const LibrdfStream stream(librdf_parser_parse_as_stream(parser.get(), missing.get(), nullptr));
  CHECK_CONTAINS(redland.drain(stream).failure(), "No such file");
}

TEST(librdf, every_world_lists_each_syntax_once_in_any_order_of_opening_and_freeing) {
  std::optional<Redland> worlds[3];
  for (const int index : {0, 1, 2, 0, 0, 1, 2, 0, 1, 1, 2}) {
    worlds[index] ? worlds[index].reset() : static_cast<void>(worlds[index].emplace());
    for (std::optional<Redland>& world : worlds) {
      if (!world) continue;
      check_keeps_graphs(*world);
      for (const char* enumerator : {"librdf_parser_enumerate", "librdf_serializer_enumerate"}) {
        const auto names = listed(world->get(), enumerator);
        for (const char* name : {"jsonld", "aref-yaml", "turtle"})
          CHECK_EQUAL(1, std::ranges::count(names, name));
      }
    }
  }
}

TEST(librdf, a_programs_own_rasqal_handler_is_called_and_its_own_rasqal_is_used) {
  int calls = 0;
  Redland handled([&](librdf_world* world) {
    librdf_world_set_rasqal_init_handler(
        world, &calls, [](void* count, rasqal_world*) { ++*static_cast<int*>(count); });
  });
  CHECK_EQUAL(1, calls);
  check_keeps_graphs(handled);

  rasqal_world* const rasqal = librdf_world_get_rasqal(handled.get());
  Redland sharing([&](librdf_world* world) { librdf_world_set_rasqal(world, rasqal); });
  CHECK(librdf_world_get_rasqal(sharing.get()) == rasqal);
  check_keeps_graphs(sharing);
}

TEST(librdf, a_world_with_the_generic_glue_is_told_once) {
  std::string warnings;
  const Handle<librdf_world, librdf_free_world> world(librdf_new_world());
  librdf_world_set_logger(world.get(), &warnings, [](void* log, librdf_log_message* message) {
    *static_cast<std::string*>(log) += concat(librdf_log_message_message(message), "\n");
    return 1;
  });
  librdf_world_set_raptor_init_handler(
      world.get(), nullptr, [](void*, raptor_world* raptor) { raptor_jsonld_register(raptor); });
  const Scratch empty;
  const ScopedVariable modules("REDLAND_MODULE_PATH", empty.path());
  const LibrdfParser parser(librdf_new_parser(world.get(), "jsonld", nullptr, nullptr));
  const UriHandle base(librdf_new_uri(world.get(), bytes_of(kBase)));
  for (int round = 0; round < 2; ++round) {
    librdf_free_stream(librdf_parser_parse_string_as_stream(
        parser.get(), bytes_of(R"({"urn:p": 1})"), base.get()));
  }
  CHECK_CONTAINS(warnings, "has not loaded the module");
  CHECK_EQUAL(1, count_lines(warnings));
}

}  // namespace
}  // namespace rjl::test
