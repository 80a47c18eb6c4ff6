// Hosts with threads, with dlsym, and with worlds that lack the module.
#include <raptor-jsonld.h>

#include "tests/hosts/redland.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

namespace rjl::test {
namespace {

/// Builds embedder.c, and runs a script beside it.
Run run_embedder(const std::string& script) {
  skip_if_sanitized();
  const Scratch scratch;
  return run_script(
      concat("cc '", source_path("tests/hosts/embedder.c"),
             "' -o embedder -pthread $(pkg-config --cflags --libs redland raptor2)\n", script),
      scratch.path());
}

TEST(embedding, worlds_that_open_at_once_keep_graph_names) {
  // libltdl, with which librdf loads modules, is not safe for threads, so a run may crash.
  CHECK_EQUAL("kept\n", run_embedder("for _ in $(seq 20); do with-jsonld ./embedder worlds || :; "
                                     "done | sort -u")
                            .output());
}

TEST(embedding, the_launcher_serves_a_world_that_has_not_loaded_the_module) {
  CHECK_EQUAL(repeated("kept\n", 4),
              run_embedder("with-jsonld env REDLAND_MODULE_PATH=$PWD ./embedder worlds").output());
}

TEST(embedding, a_world_with_the_generic_glue_is_told_once) {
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

TEST(embedding, a_host_that_uses_dlsym_has_every_parser_in_every_world) {
  const Run run = run_embedder("with-jsonld ./embedder dlsym");
  CHECK_EQUAL("40\n", run.output());
  CHECK_EQUAL("", run.err);
}

TEST(embedding, the_child_of_a_fork_meets_no_lock) {
  CHECK_EQUAL("0\n", run_embedder("with-jsonld ./embedder fork").output());
}

TEST(embedding, a_thread_can_be_cancelled) {
  CHECK_EQUAL(repeated("cancelled\n", 4), run_embedder("with-jsonld ./embedder cancel").output());
}

TEST(embedding, the_launcher_keeps_the_module_folders_of_librdf) {
  const std::string path =
      run_script("unset REDLAND_MODULE_PATH; with-jsonld printenv REDLAND_MODULE_PATH", "/")
          .output();
  CHECK_CONTAINS(path, concat(":/usr/local/lib/redland:", LIBRDF_MODULE_FOLDER));
}

}  // namespace
}  // namespace rjl::test
