// librdf streams, which are parsed on another thread's stack as they are consumed.
#include <sys/wait.h>
#include <unistd.h>

#include <thread>

#include "core/io/file.h"
#include "tests/plugin/librdf/redland.h"
#include "tests/support/isomorphism.h"

namespace rjl::test {
namespace {

constexpr size_t kRecords = 6000;

/// kRecords records in a top-level @graph, so no statement is emitted until all the input is read.
/// Only the last record causes a warning.
std::string long_document(std::string_view last_record = R"({"@id": "e:z", "@odd": 1, "p": 0})") {
  std::string records;
  for (size_t i = 1; i < kRecords; ++i)
    records += concat(R"({"@id": "e:s)", std::to_string(i), R"(", "p": "some text"},)");
  return document(concat(R"("@graph": [)", records, last_record, "]"));
}

LibrdfStream stream_of(const LibrdfParser& parser, const UriHandle& source) {
  return LibrdfStream(librdf_parser_parse_as_stream(parser.get(), source.get(), nullptr));
}

TEST(stream, is_produced_as_it_is_consumed) {
  Redland redland;
  const UriHandle file = redland.file("long.jsonld", long_document());
  const UriHandle warnings = redland.uri(LIBRDF_PARSER_FEATURE_WARNING_COUNT);
  for (const char* syntax : {"jsonld", "guess"}) {
    const LibrdfParser parser = redland.parser(syntax);
    const LibrdfStream stream = stream_of(parser, file);
    CHECK(!librdf_stream_end(stream.get()));
    CHECK_EQUAL("0", text_in(librdf_parser_get_feature(parser.get(), warnings.get())));
    const Result result = redland.drain(stream);
    CHECK_EQUAL(kRecords, count_lines(result.text));
    CHECK_CONTAINS(result.warnings, "@odd");
    CHECK_EQUAL("1", text_in(librdf_parser_get_feature(parser.get(), warnings.get())));
  }
}

TEST(stream, gives_what_a_pipe_has_brought_before_it_ends) {
  Redland redland;
  int ends[2];
  CHECK_EQUAL(0, pipe(ends));
  std::optional<File> writer = File::duplicate(ends[1], "the pipe");
  close(ends[1]);
  writer->write(concat(document(R"("p": 1)"), repeated("\n", 2000)));
  const LibrdfParser parser = redland.parser("jsonld-lines");
  const LibrdfStream stream(
      librdf_parser_parse_file_handle_as_stream(parser.get(), fdopen(ends[0], "r"), 1, nullptr));
  CHECK(!librdf_stream_end(stream.get()));
  writer->write(document(R"("p": 2)"));
  writer.reset();
  CHECK_DATASET(statements("[] e:p 1 . [] e:p 2 ."), redland.drain(stream).clean());
}

TEST(stream, gives_the_good_lines_around_a_bad_one_and_logs_that_in_its_place) {
  Redland redland;
  const UriHandle file =
      redland.file("lines", concat(document(R"("p": 1)"), "\n{,\n", document(R"("p": 2)")));
  const LibrdfStream stream = stream_of(redland.parser("jsonld-lines"), file);
  CHECK_EQUAL("", redland.take_log().errors);
  const Result result = redland.drain(stream);
  CHECK_DATASET(statements("[] e:p 1 . [] e:p 2 ."), result.text);
  CHECK_CONTAINS(result.errors, "line 2");
}

TEST(stream, several_can_be_open_outlive_their_parser_and_be_left_unfinished) {
  Redland redland;
  const UriHandle file = redland.file("long", long_document());
  LibrdfParser parser = redland.parser("jsonld");
  const LibrdfStream first = stream_of(parser, file);
  const LibrdfStream second = stream_of(parser, file);
  const LibrdfStream abandoned = stream_of(parser, file);
  parser.reset();
  for (size_t i = 0; i < kRecords / 2; ++i) {
    CHECK(librdf_statement_equals(librdf_stream_get_object(first.get()),
                                  librdf_stream_get_object(second.get())));
    librdf_stream_next(first.get());
    librdf_stream_next(second.get());
  }
  size_t rest = 0;
  std::thread([&] { rest = count_lines(redland.drain(first).text); }).join();
  CHECK_EQUAL(kRecords / 2, rest);
}

TEST(stream, calls_the_filter_and_the_log_on_the_consumers_thread) {
  Redland redland;
  std::vector<std::thread::id> callers;
  static constexpr auto kNote = [](void* list, auto* /*what*/) {
    static_cast<std::vector<std::thread::id>*>(list)->push_back(std::this_thread::get_id());
    return 0;
  };
  librdf_world_set_logger(redland.get(), &callers, [](void* list, librdf_log_message* what) {
    return kNote(list, what) + 1;
  });
  const LibrdfParser parser = redland.parser("jsonld");
  librdf_parser_set_uri_filter(parser.get(), kNote, &callers);
  redland.file("context", R"({"@context": {}})");
  const UriHandle file =
      redland.file("long", long_document(R"({"@context": "context", "@odd": 1})"));
  redland.drain(stream_of(parser, file));
  CHECK_EQUAL(3, callers.size());
  CHECK_EQUAL(3, std::ranges::count(callers, std::this_thread::get_id()));
}

TEST(stream, refuses_nesting_that_its_stack_cannot_hold) {
#ifdef __SANITIZE_THREAD__
  skip("ThreadSanitizer cannot follow more than 65,536 nested calls");
#endif
  constexpr size_t kDepth = 1'000'000;
  Redland redland;
  const LibrdfParser parser = redland.parser("jsonld");
  redland.set(parser.get(), "jsonldMaxDepth", "10000000");
  const UriHandle file = redland.file("deep", repeated("[", kDepth) + repeated("]", kDepth));
  CHECK_CONTAINS(redland.drain(stream_of(parser, file)).errors, "stack");
}

TEST(stream, ends_with_an_error_in_the_child_of_a_fork) {
  Redland redland;
  LibrdfStream stream = stream_of(redland.parser("jsonld"), redland.file("long", long_document()));
  const pid_t child = fork();
  if (child == 0) {
    const bool is_told = contains(redland.drain(stream).errors, "fork");
    stream.reset();
    _exit(is_told ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  CHECK_EQUAL(0, status);
  CHECK_EQUAL(kRecords, count_lines(redland.drain(stream).text));
}

TEST(stream, worlds_on_several_threads_do_not_meet) {
  Redland worlds[3];
  const std::string input = long_document();
  size_t counts[3] = {};
  {
    std::vector<std::jthread> threads;
    for (size_t i = 0; i < std::size(worlds); ++i) {
      threads.emplace_back([&world = worlds[i], &count = counts[i], &input] {
        count = count_lines(
            world.drain(stream_of(world.parser("guess"), world.file("long", input))).text);
      });
    }
  }
  for (const size_t count : counts) CHECK_EQUAL(kRecords, count);
}

}  // namespace
}  // namespace rjl::test
