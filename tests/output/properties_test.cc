// What must hold for any context, document and frame, tried on seeded random ones.
#include <json/writer.h>

#include "core/formats/jsonld/jsonld.h"
#include "core/jsonld/operations/operations.h"
#include "core/pipeline/job.h"
#include "tests/output/random_documents.h"
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/large_size.h"
#include "tests/support/world.h"

namespace rjl::test {
namespace {

/// Set RAPTOR_JSONLD_TEST_SEEDS to try more documents.
unsigned seed_count() {
  const char* const count = getenv("RAPTOR_JSONLD_TEST_SEEDS");
  return parse_unsigned(count ? count : "").value_or(300);
}

std::string text_of(const Json::Value& value) {
  Json::StreamWriterBuilder rules;
  rules["indentation"] = "";
  return Json::writeString(rules, value);
}

std::string in_context_entry(const Json::Value& context) {
  return concat(R"({"@context": )", text_of(context), "}");
}

/// Does what raptor-jsonld does, but in this process, since one for each seed would be slow.
Result reshaped(jsonld::Operation operation, const std::string& document,
                const std::string& shape) {
  const Scratch scratch;
  const bool frames = operation == jsonld::Operation::frame;
  Options options;
  options.large_size = ScopedLargeSize::current();
  (frames ? options.frame : options.context) = shape.empty() ? "" : scratch.write("shape", shape);
  Result result;
  Workspace workspace;
  Job job(options, workspace,
          [&](const Diagnostic& warning) { result.warnings += warning.message(); });
  load::Origin origin{kBase, kBase, load::Zone::local_file, {}};
  Arena input_arena;
  const json::Value documents =
      formats::read_jsonld_document([&](const ByteSink& sink) { sink(document); },
                                    {options, job.reporter(), origin}, input_arena);
  Arena arena;
  const auto form = jsonld::form_from_options(job.environment(), origin, frames,
                                              jsonld::Provenance::document, arena);
  Output output([&](std::string_view piece) { result.text += piece; });
  formats::write_json(jsonld::ExpandedDocument(job.environment(), origin, documents)
                          .reshaped(operation, form.get()),
                      output);
  output.flush();
  return result;
}

std::string statements_in(World& world, const char* syntax, const std::string& text) {
  const Result result = world.read(syntax, text, {"rdfDirection=i18n-datatype"});
  CPPUNIT_ASSERT_MESSAGE(concat(result.errors, " in ", text), result.errors.empty());
  return result.text;
}

TEST(properties, a_compacted_document_says_the_same_or_warns) {
  World world;
  unsigned warned = 0;
  for (unsigned seed = 0; seed < seed_count(); ++seed) {
    RandomDocuments random(seed);
    const std::string document = text_of(random.document());
    const std::string context = in_context_entry(random.context());
    const Result compacted = reshaped(
        seed % 4 ? jsonld::Operation::compact : jsonld::Operation::flatten, document, context);
    // A warning excuses a difference, but only a few seeds may need that excuse.
    if (contains(compacted.warnings, "lossy compaction")) {
      ++warned;
      continue;
    }
    CPPUNIT_ASSERT_MESSAGE(concat("seed ", std::to_string(seed), ": ", document, " became ",
                                  text_of(parse_json(compacted.text))),
                           is_same_dataset(statements_in(world, "jsonld", document),
                                           statements_in(world, "jsonld", compacted.text)));
  }
  CHECK(warned < seed_count() / 20);
}

TEST(properties, the_serializers_lose_nothing_under_any_context) {
  const Scratch scratch;
  for (unsigned seed = 0; seed < seed_count(); ++seed) {
    World world;
    RandomDocuments random(seed);
    const std::string nquads = statements_in(world, "jsonld", text_of(random.document()));
    const char* const syntax =
        std::array{"jsonld", "jsonld", "jsonld-flattened", "jsonld-lines"}[seed % 4];
    const std::string written =
        world
            .write(syntax, nquads,
                   "context=" + scratch.write("context", in_context_entry(random.context())))
            .clean();
    CPPUNIT_ASSERT_MESSAGE(
        concat("seed ", std::to_string(seed), ": ", nquads, " became ", written),
        is_same_dataset(nquads, statements_in(world, reader_for(syntax), written)));
  }
}

/// The suites named -large count every value as large. This also tries thresholds in between, at
/// which one document has both large and small values.
TEST(sizes, no_result_depends_on_what_counts_as_large) {
  using enum jsonld::Operation;
  for (unsigned seed = 0; seed < seed_count(); ++seed) {
    RandomDocuments random(seed);
    const std::string context = in_context_entry(random.context());
    const std::string document = reshaped(compact, text_of(random.document()), context).text;
    const jsonld::Operation operation = std::array{expand, compact, flatten, frame}[seed % 4];
    const std::string shape = operation == frame     ? text_of(random.frame())
                              : operation == compact ? context
                                                     : "";
    // Framing embeds in the order of labels, so those must not depend on the size.
    const std::string input = operation == frame ? reshaped(flatten, document, "").text : document;
    const auto result = [&] {
      return comparable(parse_json(reshaped(operation, input, shape).text));
    };
    const std::string usual = result();
    for (const size_t size : {0, 70, 400}) {
      const ScopedLargeSize large(size);
      CPPUNIT_ASSERT_EQUAL_MESSAGE(
          concat("seed ", std::to_string(seed), ", size ", std::to_string(size)), usual, result());
    }
  }
}

TEST(sizes, a_slip_anywhere_gives_the_same_error_at_any_size) {
  World world;
  for (unsigned seed = 0; seed < seed_count(); ++seed) {
    std::string text = concat(R"({"dropped": [[1], {"a": "b"}], "@graph": )",
                              text_of(RandomDocuments(seed).document()), "}");
    std::mt19937 chance(seed);
    const size_t at = chance() % (seed % 3 ? text.size() : 30);
    if (seed % 5 == 0) {
      text.resize(at);
    } else {
      text.insert(at, 1, R"("[]{},:\)"[chance() % 8]);
    }
    const std::string usual = world.read("jsonld", text).errors;
    const ScopedLargeSize large(seed % 2 ? 0 : 50);
    CHECK_EQUAL(usual, world.read("jsonld", text, {"", kBase, 1 + seed % 90}).errors);
  }
}

}  // namespace
}  // namespace rjl::test
