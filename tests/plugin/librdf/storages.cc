#include "tests/plugin/librdf/storages.h"

#include <algorithm>

#include "tests/support/test.h"

namespace rjl::test {
namespace {

std::string options_for(const std::string& storage, const Scratch& folder) {
  if (storage == "memory" || storage == "trees" || storage == "file") return "new='yes'";
  if (storage == "hashes") return "hash-type='memory'";
  if (storage == "bdb") return concat("hash-type='bdb',new='yes',dir='", folder.path(), "'");
  if (storage == "sqlite") {
    if (!exists(concat(LIBRDF_MODULE_FOLDER, "/librdf_storage_sqlite.so")))
      skip_unless_in_ci("the package librdf-storage-sqlite is not installed");
    return "new='yes',synchronous='off'";
  }
  const char* const server = getenv(storage == "mysql" ? "MYSQL_STORE" : "POSTGRESQL_STORE");
  if (!server) skip("the tests that need a database server are run by scripts/test-databases");
  return concat("new='yes',", server);
}

}  // namespace

StoredModel::StoredModel(const std::string& storage, Contexts contexts) {
  const std::string options =
      concat(options_for(storage, folder_), contexts == Contexts::on ? ",contexts='yes'" : "");
  const std::string name = storage == "bdb" ? "store" : folder_.path("store");
  const Handle<librdf_storage, librdf_free_storage> store(librdf_new_storage(
      get(), storage == "bdb" ? "hashes" : storage.c_str(), name.c_str(), options.c_str()));
  CPPUNIT_ASSERT_MESSAGE(take_log().errors, store);
  model_.reset(librdf_new_model(get(), store.get(), nullptr));
}

LibrdfModel StoredModel::second_connection() const {
  const Handle<librdf_storage, librdf_free_storage> store(
      librdf_new_storage(get(), "sqlite", folder_.path("store").c_str(), "synchronous='off'"));
  return LibrdfModel(librdf_new_model(get(), store.get(), nullptr));
}

std::string StoredModel::contents() {
  return sorted_lines(drain(LibrdfStream(librdf_model_as_stream(held()))).clean());
}

Result StoredModel::add(std::string_view nquads) {
  const std::string input = write("jsonld-lines", nquads).clean();
  return take_log(librdf_parser_parse_string_into_model(parser("jsonld-lines").get(),
                                                        bytes_of(input), uri(kBase).get(), held()));
}

std::string StoredModel::sorted_export(unsigned char* text) {
  const RaptorText owned(text);
  take_log(text ? 0 : 1).clean();
  return sorted_lines(read("jsonld-lines", text_of(text)).clean());
}

std::string StoredModel::exported() {
  return sorted_export(librdf_serializer_serialize_model_to_string(serializer("jsonld-lines").get(),
                                                                   nullptr, held()));
}

std::string StoredModel::exported_from_stream() {
  const LibrdfStream stream(librdf_model_as_stream(held()));
  return sorted_export(librdf_serializer_serialize_stream_to_string(
      serializer("jsonld-lines").get(), nullptr, stream.get()));
}

std::string sorted_lines(std::string_view text) {
  std::vector<std::string_view> lines = split(text, '\n');
  std::ranges::sort(lines);
  std::string sorted;
  for (const std::string_view line : lines) sorted += line.empty() ? "" : concat(line, "\n");
  return sorted;
}

bool add_for_storages(const std::string& name, const StorageTest& test,
                      const std::vector<std::string>& storages) {
  return add_generator([=] {
    for (const std::string& storage : storages)
      add_test("stores", concat(name, " in ", storage), [=] { test(storage); });
  });
}

}  // namespace rjl::test
