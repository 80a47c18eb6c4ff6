#include "tests/support/operation.h"

#include <map>
#include <span>

#include "core/options/table.h"
#include "core/options/words.h"
#include "core/pipeline/conversion.h"
#include "core/pipeline/reshaping.h"
#include "tests/support/large_size.h"
#include "tests/support/test.h"

namespace rjl::test {
namespace {

Options options_for_flags(std::span<const std::string> flags) {
  Options options;
  for (const std::string& flag : flags) {
    const auto option = std::ranges::find(option_table(), before(flag, '='), [](const Option& row) {
      return flag_spelling(row.name);
    });
    CPPUNIT_ASSERT_MESSAGE(flag, option != option_table().end());
    apply_words(options, option_word(option->name, contains(flag, '=') ? after(flag, '=') : "1"));
  }
  options.large_size = ScopedLargeSize::current();
  options.jobs = 2;
  return options;
}

void operate_in_process(const Words& words, Output& output) {
  using enum jsonld::Operation;
  const std::map<std::string, jsonld::Operation> reshapings{
      {"expand", expand}, {"compact", compact}, {"flatten", flatten}, {"frame", frame}};
  const Options options = options_for_flags(std::span(words).subspan(2));
  pipeline::Monitor monitor;
  if (const auto found = reshapings.find(words[0]); found != reshapings.end()) {
    return pipeline::reshape(found->second, {options, {words[1]}, formats::Use::reading_documents},
                             formats::default_syntax(), monitor, output);
  }
  const formats::Syntax& target = *formats::find(
      words[0] == "to-rdf" ? "nquads" : "jsonld-expanded", formats::Use::writing_statements);
  pipeline::convert({options, {words[1]}}, {target.make_writer, target.output_can_be_concatenated},
                    monitor, output);
}

}  // namespace

bool has_unusual_large_size() { return ScopedLargeSize::current() != kUsualLargeSize; }

Run run_operation(const Words& words) {
  if (!has_unusual_large_size()) return run_tool(words);
  Run result{0, "", ""};
  Output output([&](std::string_view piece) { result.out += piece; });
  try {
    operate_in_process(words, output);
    output.flush();
  } catch (const Error& error) {
    result.status = 1;
    result.err = error.what();
  }
  return result;
}

}  // namespace rjl::test
