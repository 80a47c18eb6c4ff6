// The output, the messages and the outcome are the same on any number of threads.
#include <json/writer.h>

#include <random>

#include "core/pipeline/conversion.h"
#include "core/pipeline/reshaping.h"
#include "tests/output/random_documents.h"
#include "tests/support/files.h"
#include "tests/support/isomorphism.h"
#include "tests/support/json.h"
#include "tests/support/test.h"

namespace rjl::test {
namespace {

struct Transcript : pipeline::Monitor {
  void begin_input(const std::string& name, bool /*is_one_of_several*/) override {
    messages += name + '\n';
  }
  void report(pipeline::Severity /*severity*/, const Diagnostic& diagnostic) override {
    messages += concat(to_string(diagnostic.position), ": ", diagnostic.message(), "\n");
  }

  std::string output;
  std::string messages;
  bool has_failed = false;
};

/// What is done with the inputs: an operation, or else a conversion to a syntax, or else a check.
struct Work {
  std::optional<jsonld::Operation> operation = {};
  std::string_view syntax = {};
  bool keeps_going = false;
};

Transcript transcript_of(const Work& work, const std::vector<std::string>& inputs, Options options,
                         size_t jobs) {
  options.jobs = jobs;
  Transcript transcript;
  Output output([&](std::string_view piece) { transcript.output += piece; }, 256);
  const formats::Syntax* syntax = formats::find(work.syntax, formats::Use::writing_statements);
  pipeline::Writing writing{.keeps_going = work.keeps_going};
  if (syntax)
    writing = {syntax->make_writer, syntax->output_can_be_concatenated, work.keeps_going, true};
  try {
    if (work.operation) {
      pipeline::reshape(*work.operation, {options, inputs, formats::Use::reading_documents},
                        formats::default_syntax(), transcript, output);
    } else {
      pipeline::convert({options, inputs}, writing, transcript, output);
    }
  } catch (const Error& error) {
    transcript.report(pipeline::Severity::error, error.diagnostic());
    transcript.has_failed = true;
  }
  return transcript;
}

class RandomInputs {
 public:
  RandomInputs(unsigned seed, bool has_errors) : chance_(seed), has_errors_(has_errors) {}

  std::string document() {
    constexpr std::string_view kOutlines[] = {
        "#", R"({"@graph": #, "@context": {"@vocab": "e:"}})",
        R"({"e:a": #, "e:one": {}, "e:b": {"@list": #}, "@included": #})",
        R"([{}, {"@graph": #, "@id": "e:g"}, [#]])",
        R"({"@reverse": {"e:r": #}, "e:none": [{"@value": null}, {"@value": null}, {"@value": null}, {"@value": null}]})"};
    std::string text;
    for (const char c : kOutlines[chance_() % std::size(kOutlines)])
      text += c == '#' ? concat("[", records(",\n"), "]") : std::string(1, c);
    return spoiled(text);
  }

  std::string lines() { return spoiled(records("\n")); }

  std::string nquads() {
    std::string text;
    for (size_t count = chance_() % 40; count-- > 0;)
      text += concat("_:b", number(), " <e:p> \"", number(), "\" .\n");
    return spoiled(text);
  }

 private:
  std::string number() { return std::to_string(chance_() % 9); }

  std::string record() {
    switch (chance_() % (has_errors_ ? 61 : 60) / 10) {
      case 0: return concat(R"({"lost)", number(), R"(": 1, "e:p": {"e:q": [1, {}]}})");
      case 1:
        return concat(R"({"@context": {"p)", number(), R"(": "e:)", number(),
                      R"(/"}, "@type": "foaf:T", "e:1/p": "é"})");
      case 2:
        return concat(R"({"@id": "_:x)", number(),
                      R"(", "http://xmlns.com/foaf/0.1/p": ["b", "a"]})");
      case 3: return R"({"@id": "e:free"})";
      case 6: return R"({"@id": 5})";
      default: {
        Json::StreamWriterBuilder one_line;
        one_line["indentation"] = "";
        const Json::Value nodes = RandomDocuments(chance_()).document();
        return nodes.empty() ? "{}" : Json::writeString(one_line, nodes[0]);
      }
    }
  }

  std::string records(std::string_view separator) {
    std::string text = record();
    for (size_t count = chance_() % 16; count-- > 0;) text += concat(separator, record());
    return text;
  }

  std::string spoiled(std::string text) {
    if (has_errors_ && chance_() % 2)
      text.insert(chance_() % (text.size() + 1), 1, R"("[]{},:)"[chance_() % 7]);
    return text;
  }

  std::mt19937 chance_;
  bool has_errors_;
};

constexpr size_t kLargeSizes[] = {0, 30, 200};
constexpr Work kConversions[] = {
    {{}, "nquads"},       {{}, "turtle"}, {{}, "jsonld-lines"},    {{}, "nquads", true},
    {{}, "jsonld", true}, {{}, {}, true}, {{}, "nquads-canonical"}};

/// Returns the transcript of one job.
Transcript check_same_on_any_jobs(unsigned seed, const Work& work,
                                  const std::vector<std::string>& inputs, Options options) {
  options.large_size = kLargeSizes[seed % std::size(kLargeSizes)];
  options.max_warnings = seed % 5 ? 100 : 3;
  Transcript one = transcript_of(work, inputs, options, 1);
  const Transcript several = transcript_of(work, inputs, options, 2 + seed % 4);
  const std::string heading = concat("seed ", std::to_string(seed), "\n");
  CHECK_EQUAL(heading + one.messages + one.output, heading + several.messages + several.output);
  return one;
}

TEST(jobs, a_shared_document_gives_the_same_statements) {
  const Scratch scratch;
  size_t failures = 0;
  for (unsigned seed = 0; seed < 140; ++seed) {
    const std::vector inputs{
        scratch.write("a.jsonld", RandomInputs(seed, seed % 2 == 0).document())};
    const Work& work = kConversions[seed % std::size(kConversions)];
    const Transcript split = check_same_on_any_jobs(seed, work, inputs, {});
    failures += split.has_failed;
    if (work.syntax == "nquads" && !split.has_failed)
      CHECK_DATASET(transcript_of(work, inputs, {}, 1).output, split.output);
  }
  CHECK(failures >= 10 && failures <= 70);
}

TEST(jobs, a_shared_document_is_reshaped_as_a_whole_one_is) {
  const Scratch scratch;
  for (unsigned seed = 0; seed < 100; ++seed) {
    const std::vector inputs{
        scratch.write("a.jsonld", RandomInputs(seed, seed % 5 == 0).document())};
    Options options;
    options.context = scratch.write("context", RandomDocuments(seed).context().toStyledString());
    options.indent = seed % 7 ? 2 : 0;
    const Work work{seed % 2 ? jsonld::Operation::expand : jsonld::Operation::compact};
    const Transcript split = check_same_on_any_jobs(seed, work, inputs, options);
    const Transcript whole = transcript_of(work, inputs, options, 1);
    CHECK_EQUAL(whole.has_failed, split.has_failed);
    if (!whole.has_failed)
      CHECK_EQUAL(comparable(parse_json(whole.output)), comparable(parse_json(split.output)));
  }
}

TEST(jobs, a_shared_document_is_flattened_and_framed_as_a_whole_one_is) {
  const Scratch scratch;
  for (unsigned seed = 0; seed < 90; ++seed) {
    const std::vector inputs{
        scratch.write("a.jsonld", RandomInputs(seed, seed % 7 == 0).document())};
    Options options;
    if (seed % 4 == 0) options.frame = scratch.write("frame", R"({"@embed": "@never"})");
    const Work work{seed % 4 ? jsonld::Operation::flatten : jsonld::Operation::frame};
    const Transcript split = check_same_on_any_jobs(seed, work, inputs, options);
    const Transcript whole = transcript_of(work, inputs, options, 1);
    CHECK_EQUAL(whole.has_failed, split.has_failed);
    // In a document that is large at every level, blank nodes get their labels in another order.
    if (!whole.has_failed && seed % 3 == 2)
      CHECK_EQUAL(comparable(parse_json(whole.output)), comparable(parse_json(split.output)));
  }
}

TEST(jobs, lines_give_the_same) {
  const Scratch scratch;
  for (unsigned seed = 0; seed < 140; ++seed) {
    RandomInputs random(seed, seed % 4 < 2);
    const std::vector inputs{seed % 2 ? scratch.write("a.ndjsonld", random.lines())
                                      : scratch.write("a.nq", random.nquads())};
    Options options;
    options.lenient = seed % 8 < 2;
    options.separate_lines = seed % 5 == 1;
    const Work& work = kConversions[seed % std::size(kConversions)];
    const Transcript split = check_same_on_any_jobs(seed, work, inputs, options);
    if (work.syntax != "nquads" || split.has_failed || seed % 5 == 0) continue;
    const Transcript whole = transcript_of(work, inputs, options, 1);
    CHECK_EQUAL(whole.messages, split.messages);
    CHECK_DATASET(whole.output, split.output);
  }
}

std::vector<std::string_view> whole_lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (contains(text, '\n')) lines.push_back(take_front(text, text.find('\n') + 1));
  return lines;
}

TEST(jobs, a_dataset_that_threads_sort_comes_back_whole_and_in_order) {
  constexpr size_t kSubjects = 34'000;
  const std::string xsd = "\"^^<http://www.w3.org/2001/XMLSchema#";
  const auto subject = [](size_t n) {
    return concat(n % 2 ? "<urn:odd:" : "<urn:even:", std::to_string(n * 7919 % kSubjects), ">");
  };
  std::string quads;
  for (size_t n = 0; n < kSubjects; ++n) {
    quads += concat(subject(n), " <urn:p> \"", std::to_string(n), xsd, "integer> .\n", subject(n),
                    " <urn:q> \"true", xsd, "boolean> .\n");
    if (n % 50 == 0) quads += concat(subject(n / 3), " <urn:r> ", subject(n / 2), " .\n");
  }
  quads += concat("<urn:z> <urn:p> \"007", xsd, "integer> .\n");
  const Scratch scratch;
  const std::vector inputs{scratch.write("a.nq", quads)};
  const std::string written = transcript_of({{}, "jsonld"}, inputs, {}, 3).output;
  CHECK_CONTAINS(written, R"("xsd:integer")");
  const std::vector result{scratch.write("a.jsonld", written)};
  const std::string read = transcript_of({{}, "nquads"}, result, {}, 3).output;
  const auto iri_of = [](std::string_view line) { return before(line, '>'); };
  std::vector expected = whole_lines_of(quads);
  std::vector found = whole_lines_of(read);
  CHECK(std::ranges::is_sorted(found, {}, iri_of));
  std::ranges::sort(expected);
  std::ranges::sort(found);
  CHECK(expected == found);
}

TEST(jobs, many_inputs_give_the_same) {
  const Scratch scratch;
  for (unsigned seed = 0; seed < 28; ++seed) {
    std::vector<std::string> inputs;
    for (unsigned i = 0; i < 16; ++i) {
      RandomInputs random(seed * 16 + i, i > 9 && seed % 2);
      const std::string name = std::to_string(i);
      inputs.push_back(i % 5 == 4 ? scratch.write(name + ".jsonld", random.document())
                                  : scratch.write(name + ".nq", random.nquads()));
    }
    if (seed % 4 == 1) inputs[12] = scratch.path("absent");
    check_same_on_any_jobs(3 * seed + 2, kConversions[seed % std::size(kConversions)], inputs, {});
  }
}

}  // namespace
}  // namespace rjl::test
