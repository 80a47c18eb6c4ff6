// What goes into each of librdf's storages comes out the same.
#include <random>
#include <set>

#include "tests/plugin/librdf/storages.h"
#include "tests/support/isomorphism.h"
#include "tests/support/test.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

namespace rjl::test {
namespace {

/// So few terms that most quads come again, in the same graph or in another.
std::string random_quad(std::mt19937& random) {
  const auto pick = [&](std::initializer_list<const char*> choices) {
    return choices.begin()[random() % choices.size()];
  };
  const char* const subject = pick({"<urn:a>", "<urn:b>"});
  const char* const predicate = pick({" <urn:p> ", " <urn:p> ", " <urn:q> "});
  const char* const object =
      pick({R"("1")", R"("1"@en)", R"("1"^^<urn:T>)", R"("it's")", "<urn:g>"});
  return concat(subject, predicate, object, pick({"", " <urn:g>", " <urn:h>"}), " .\n");
}

void check_random_loads(const std::string& storage) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    std::mt19937 random(seed);
    StoredModel store(storage);
    std::set<std::string> all;
    for (int load = 0; load < 6; ++load) {
      std::string quads;

      for (unsigned count = 1 + random() % 10; count > 0; --count)
        quads += *all.insert(random_quad(random)).first;
      // Some storages check a large load in another way.
      for (int i = 0; seed == 0 && load >= 4 && i < 120; ++i)
        quads +=
            *all.insert(concat("<urn:a> <urn:n> \"", std::to_string(i), "\" <urn:g> .\n")).first;
      store.add(quads).clean();
      std::string expected;
      for (const std::string& quad : all) expected += quad;
      CHECK_EQUAL(sorted_lines(expected), store.exported());
      CHECK_EQUAL(sorted_lines(expected), store.exported_from_stream());
    }
  }
}

const bool has_random_loads = add_for_storages("random loads leave the union", check_random_loads);

constexpr const char* kNamed = "<urn:s> <urn:p> \"1\" <urn:g> .\n";
constexpr const char* kUnnamed = "<urn:s> <urn:p> \"1\" .\n";

void check_transactions(const std::string& storage) {
  StoredModel store(storage);
  store.add(kNamed).clean();
  for (const bool commits : {false, true}) {
    CHECK_EQUAL(0, librdf_model_transaction_start(store.held()));
    store.add(concat(kUnnamed, kNamed, kUnnamed)).clean();
    CHECK_EQUAL(0, (commits ? librdf_model_transaction_commit
                            : librdf_model_transaction_rollback)(store.held()));
    CHECK_EQUAL(concat(commits ? kUnnamed : "", kNamed), store.exported());
  }
}

const bool has_transactions =
    add_for_storages("a rollback undoes just the load", check_transactions, {"sqlite", "mysql"});

void check_empty_literal(const std::string& storage) {
  const std::string empty = "<urn:a> <urn:p> \"\" .\n";
  StoredModel store(storage);
  const Result result = store.add(empty + kUnnamed);
  CHECK_EQUAL(0, result.status);
  if (storage != "postgresql") return CHECK_EQUAL(empty + kUnnamed, store.exported());
  CHECK_CONTAINS(result.warnings, "statement not stored");
  CHECK_EQUAL(kUnnamed, store.exported());

  librdf_parser_parse_string_into_model(store.parser("ntriples").get(), bytes_of(empty),
                                        store.uri(kBase).get(), store.held());
  CHECK(!librdf_serializer_serialize_model_to_string(store.serializer("jsonld").get(), nullptr,
                                                     store.held()));
  CHECK_CONTAINS(store.take_log(1).failure(), "the output is incomplete");
}

const bool has_empty_literal =
    add_for_storages("an empty literal hides nothing", check_empty_literal);

void check_skolemized_proof(const std::string& storage) {
  StoredModel store(storage);
  const LibrdfParser parser = store.parser("jsonld");
  CHECK_EQUAL(0, store.set(parser.get(), "jsonldSkolemize", "urn:made:"));
  const std::string credential = document(R"("@id": "e:c", "proof": {"@graph": {"by": "Zoë ☃"}})");
  for (int round = 0; round < 2; ++round)
    store.load(parser.get(), credential, store.held()).clean();
  CHECK_LACKS(store.exported(), "_:");
#ifdef __SANITIZE_ADDRESS__
  const __lsan::ScopedDisabler librdf_and_rasqal_leak_in_every_graph_query;
#endif
  const Handle<librdf_query, librdf_free_query> query(librdf_new_query(
      store.get(), "sparql", nullptr,
      bytes_of("SELECT DISTINCT ?g { GRAPH ?g { ?s <http://e.test/by> 'Zoë ☃' } }"), nullptr));
  const Handle<librdf_query_results, librdf_free_query_results> results(
      librdf_model_query_execute(store.held(), query.get()));
  int graphs = 0;
  for (; !librdf_query_results_finished(results.get()); librdf_query_results_next(results.get())) {
    const TermHandle graph(librdf_query_results_get_binding_value(results.get(), 0));
    CHECK_CONTAINS(text_of(librdf_uri_as_string(librdf_node_get_uri(graph.get()))), "urn:made:");
    ++graphs;
  }
  CHECK_EQUAL(2, graphs);
}

// librdf cannot list the graphs of a database server reliably, which GRAPH ?g needs.
const bool has_skolemized_proof =
    add_for_storages("SPARQL finds a skolemized graph", check_skolemized_proof,
                     {"memory", "hashes", "bdb", "sqlite"});

void check_changes_between_loads(const std::string& storage) {
  StoredModel store(storage);
  const auto quad = [](int number) {
    return concat("<urn:s> <urn:p> \"", std::to_string(number), "\" <urn:g> .\n");
  };
  const TermHandle graph(librdf_new_node_from_uri_string(store.get(), bytes_of("urn:g")));
  const auto change = [&](auto function, int number) {
    const StatementHandle triple(librdf_new_statement_from_nodes(
        store.get(), librdf_new_node_from_uri_string(store.get(), bytes_of("urn:s")),
        librdf_new_node_from_uri_string(store.get(), bytes_of("urn:p")),
        store.literal(std::to_string(number)).release()));
    CHECK_EQUAL(0, function(store.held(), graph.get(), triple.get()));
  };
  std::string all;
  for (int number = 0; number < 100; ++number) all += quad(number);
  for (const std::string& load : {all, quad(100), quad(101), quad(5)}) store.add(load).clean();
  change(librdf_model_context_add_statement, 102);
  store.add(quad(102) + quad(103)).clean();
  change(librdf_model_context_remove_statement, 103);
  change(librdf_model_context_add_statement, 104);
  change(librdf_model_context_add_statement, 103);
  store.add(quad(104) + quad(105)).clean();
  change(librdf_model_context_remove_statement, 7);
  store.add(quad(7)).clean();
  for (int number = 100; number <= 105; ++number) all += quad(number);
  CHECK_EQUAL(sorted_lines(all), store.exported());
}

const bool has_changes_between_loads =
    add_for_storages("the program may change a graph between loads", check_changes_between_loads);

TEST(stores, two_worlds_give_different_blank_nodes) {
  Redland worlds[2];
  std::string both;
  for (Redland& world : worlds)
    both +=
        world.load(world.parser("jsonld").get(), R"({"urn:p": 1})", world.model().get()).clean();
  CHECK_DATASET(statements("[] <urn:p> 1 . [] <urn:p> 1 ."), both);
}

}  // namespace
}  // namespace rjl::test
