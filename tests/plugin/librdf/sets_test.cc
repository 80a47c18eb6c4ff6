// A model is a set, and a load that was not stored says so. These tests read the model's own stream
// and size, since most serializers would hide a repeat.
#include <raptor-jsonld.h>

#include <map>

#include "core/formats/table.h"
#include "tests/plugin/librdf/storages.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

namespace rjl::test {
namespace {

/// Two books with one author, who is described under each: six statements, four of them distinct.
constexpr const char* kBooks =
    R"({"@context": {"@vocab": "http://e.test/"}, "@graph": [)"
    R"({"@id": "urn:b1", "by": {"@id": "urn:ada", "@type": "Person", "name": "Ada"}},)"
    R"({"@id": "urn:b2", "by": {"@id": "urn:ada", "@type": "Person", "name": "Ada"}}]})";
constexpr const char* kBooksInAref =
    R"({"urn:b1": {"http://e.test/by": {"_id": "urn:ada", "a": "<http://e.test/Person>",)"
    R"( "http://e.test/name": "Ada"}}, "urn:b2": {"http://e.test/by": {"_id": "urn:ada",)"
    R"( "a": "<http://e.test/Person>", "http://e.test/name": "Ada"}}})";
constexpr const char* kAdasName = "<urn:ada> <http://e.test/name> \"Ada\" .\n";

std::string books_statements() {
  return sorted_lines(statements(
      R"(<urn:b1> e:by <urn:ada> . <urn:b2> e:by <urn:ada> . <urn:ada> a e:Person; e:name "Ada" .)"));
}

/// The books for each of our parsers, and for `guess`.
std::map<std::string, std::string> books_by_parser() {
  std::map<std::string, std::string> books{{"guess", kBooks}};
  for (const formats::Syntax& row : formats::table()) {
    if (row.is_offered_to_raptor(formats::Use::reading_statements))
      books[std::string(row.name)] = row.name.starts_with("aref") ? kBooksInAref : kBooks;
  }
  books.at("jsonld-html") = concat("<script type='application/ld+json'>", kBooks, "</script>");
  books.at("yamlld-markdown") = concat("---\n", kBooks, "\n---\n");
  return books;
}

enum class Way { uri, string, counted_string, handle, iostream, stream, model_load, c_api };

int load_by(Way way, StoredModel& store, const std::string& syntax, const std::string& text) {
  const LibrdfParser owned = store.parser(syntax.c_str());
  librdf_parser* const parser = owned.get();
  librdf_model* const model = store.held();
  const UriHandle file = store.file("input", text);
  raptor_uri* const uri = file.get();
  switch (way) {
    case Way::uri: return librdf_parser_parse_into_model(parser, uri, nullptr, model);
    case Way::string:
      return librdf_parser_parse_string_into_model(parser, bytes_of(text), uri, model);
    case Way::counted_string:
      return librdf_parser_parse_counted_string_into_model(parser, bytes_of(text), text.size(), uri,
                                                           model);
    case Way::handle:
      return librdf_parser_parse_file_handle_into_model(
          parser, fmemopen(const_cast<char*>(text.data()), text.size(), "r"), 1, uri, model);
    case Way::iostream: {
      const IostreamHandle in(raptor_new_iostream_from_string(
          librdf_world_get_raptor(store.get()), const_cast<char*>(text.data()), text.size()));
      return librdf_parser_parse_iostream_into_model(parser, in.get(), uri, model);
    }
    case Way::stream:
      return librdf_model_add_statements(
          model, LibrdfStream(librdf_parser_parse_as_stream(parser, uri, nullptr)).get());
    case Way::model_load: return librdf_model_load(model, uri, syntax.c_str(), nullptr, nullptr);
    case Way::c_api:
      return raptor_jsonld_parse_into_model(store.get(), model, syntax.c_str(), uri, nullptr, "");
  }
  return 1;
}

void check_holds(StoredModel& store, const std::string& nquads) {
  CHECK_EQUAL(sorted_lines(nquads), store.contents());
  // The hashes storage cannot always tell its size.
  const int size = librdf_model_size(store.held());
  if (size >= 0) CHECK_EQUAL(count_lines(nquads), size);
}

void remove_all(StoredModel& store) {
  std::vector<StatementHandle> triples;
  for (const LibrdfStream all(librdf_model_as_stream(store.held())); !librdf_stream_end(all.get());
       librdf_stream_next(all.get()))
    triples.emplace_back(librdf_new_statement_from_statement(librdf_stream_get_object(all.get())));
  for (const StatementHandle& triple : triples)
    librdf_model_remove_statement(store.held(), triple.get());
  check_holds(store, "");
}

void check_every_way_of_loading(const std::string& storage) {
  const std::string expected = books_statements();
  for (const Contexts contexts : {Contexts::off, Contexts::on}) {
    StoredModel store(storage, contexts);
    for (const auto& [syntax, text] : books_by_parser()) {
      for (int number = 0; number <= static_cast<int>(Way::c_api); ++number) {
        // Every other load finds a statement that Raptor's own parser has stored.
        if (number % 2) CHECK_EQUAL(0, load_by(Way::string, store, "ntriples", kAdasName));
        for (int round = 0; round < 2; ++round) {
          store.take_log(load_by(static_cast<Way>(number), store, syntax, text)).clean();
          check_holds(store, expected);
        }
        remove_all(store);
      }
    }
  }
}

const bool has_every_way = add_for_storages("every parser and way of loading leaves a set",
                                            check_every_way_of_loading, kEveryStorage);

std::string numbered(int from, int to, std::string_view graph = "") {
  std::string nquads;
  for (int number = from; number < to; ++number)
    nquads += concat("<urn:s> <urn:p> \"", std::to_string(number), "\" ", graph, ".\n");
  return nquads;
}

/// The parser lets all repeats through here, as it does beyond its limit.
void check_repeats_from_the_parser(const std::string& storage) {
  const ScopedVariable options("RAPTOR_JSONLD_OPTIONS", "jsonldDuplicateLimit=0");
  for (const Contexts contexts : {Contexts::off, Contexts::on}) {
    StoredModel store(storage, contexts);
    for (const auto& [from, to] : {std::pair(0, 2), {1, 30}, {0, 3}, {20, 60}, {0, 60}})
      store.add(numbered(from, to) + numbered(from, to)).clean();
    check_holds(store, numbered(0, 60));
    if (librdf_model_supports_contexts(store.held())) continue;
    const Result merged = store.add(numbered(50, 70, "<urn:g> ") + numbered(60, 80, "<urn:h> "));
    CHECK_CONTAINS(merged.warnings, "graph name dropped");
    check_holds(store, numbered(0, 80));
  }
}

const bool has_repeats = add_for_storages("a model drops the repeats that a parser lets through",
                                          check_repeats_from_the_parser, kEveryStorage);

TEST(stores, the_memory_storage_keeps_the_order_of_the_document) {
  Redland redland;
  const std::string input = write("jsonld-lines", numbered(0, 40), "ordered=0").clean();
  CHECK_EQUAL(
      numbered(0, 40),
      redland.load(redland.parser("jsonld-lines").get(), input, redland.model("").get()).clean());
}

TEST(stores, a_stream_gives_once_what_librdf_takes_for_one_literal) {
  Redland redland;
  const std::string input = document(R"("@id": "e:s", "p": [true, "a", "a\u0000b", false,
      {"@value": "1", "@type": "http://www.w3.org/2001/XMLSchema#boolean"},
      {"@value": "no", "@type": "http://www.w3.org/2001/XMLSchema#boolean"}])");
  const Result result = redland.drain(LibrdfStream(librdf_parser_parse_string_as_stream(
      redland.parser("jsonld").get(), bytes_of(input), redland.uri(kBase).get())));
  CHECK_EQUAL(sorted_lines(statements(R"(e:s e:p true, "a", false .)")), sorted_lines(result.text));
  CHECK_CONTAINS(result.warnings, "invalid boolean");
  CHECK_CONTAINS(result.warnings, "U+0000");
}

/// Each statement is loaded beside a sound one. It must be stored, or else be reported.
void check_awkward_statements(const std::string& storage) {
  const std::string iri = concat("<urn:", repeated("x", 70'000), ">");
  const std::string sound = "<urn:s> <urn:p> \"x\"@en .\n";
  for (const Contexts contexts : {Contexts::off, Contexts::on}) {
    for (const std::string& awkward :
         {concat(iri, " <urn:p> <urn:o> .\n"), concat("<urn:s> ", iri, " <urn:o> .\n"),
          concat("<urn:s> <urn:p> ", iri, " .\n"), concat("<urn:s> <urn:p> \"x\"^^", iri, " .\n"),
          concat("<urn:s> <urn:p> ", iri, " <urn:g> .\n"),
          concat("<urn:s> <urn:p> <urn:o> ", iri, " .\n"),
          concat("<urn:s> <urn:p> \"", repeated("x", 70'000), "\" .\n"),
          concat("<urn:s> <urn:p> \"x\"@en-gb .\n")}) {
      StoredModel store(storage, contexts);
      store.add(sound).clean();
      for (int round = 0; round < 2; ++round) {
        const Result result = store.add(awkward);
        const bool is_reported =
            result.status != 0 || contains(result.warnings, "statement not stored");
        CHECK_EQUAL(is_reported ? 1 : 2, count_lines(store.contents()));
        if (!is_reported && result.warnings.empty())
          CHECK(sorted_lines(sound + awkward) == store.exported());
      }
    }
  }
}

const bool has_awkward =
    add_for_storages("a statement is stored or reported", check_awkward_statements, kEveryStorage);

TEST(stores, the_hashes_storage_takes_an_iri_of_65535_bytes_and_reports_a_longer_one) {
  StoredModel store("hashes", Contexts::off);
  const auto with_iri_of = [](size_t size) {
    return concat("<urn:s> <urn:p> <urn:", repeated("x", size - 4), "> .\n");
  };
  store.add(with_iri_of(65'535)).clean();
  CHECK_CONTAINS(store.add(with_iri_of(65'536) + kAdasName).warnings, "statement not stored");
  CHECK(sorted_lines(with_iri_of(65'535) + kAdasName) == store.contents());
}

TEST(stores, a_load_into_a_locked_sqlite_database_fails_and_can_be_made_again) {
  for (const std::string& nquads :
       {numbered(2, 4), numbered(2, 4, "<urn:g> "), numbered(2, 1100)}) {
    for (const bool other_writes : {false, true}) {
      StoredModel store("sqlite");
      store.add(numbered(0, 2)).clean();
      const LibrdfModel other = store.second_connection();
      {
        // An open stream holds a read lock.
        const LibrdfStream reading(other_writes ? nullptr : librdf_model_as_stream(other.get()));
        CHECK_EQUAL(0, other_writes ? librdf_model_transaction_start(other.get())
                                    : librdf_stream_end(reading.get()));
        const Result result = store.add(nquads);
        CHECK(result.status != 0);
        CHECK_CONTAINS(result.errors, "were not stored");
      }
      if (other_writes) CHECK_EQUAL(0, librdf_model_transaction_rollback(other.get()));
      check_holds(store, numbered(0, 2));
      store.add(nquads).clean();
      CHECK_EQUAL(2 + count_lines(nquads), librdf_model_size(other.get()));
    }
  }
}

}  // namespace
}  // namespace rjl::test
