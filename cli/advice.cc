#include "cli/advice.h"

#include "core/formats/guess.h"

namespace rjl::cli {
namespace {

struct Synonym {
  std::string_view typed;
  std::string_view meant;
};

constexpr Synonym kCommandSynonyms[] = {{"normalize", "canonicalize"},
                                        {"normalise", "canonicalize"},
                                        {"canonize", "canonicalize"},
                                        {"hash", "canonicalize"},
                                        {"validate", "check"},
                                        {"lint", "check"},
                                        {"format", "convert"},
                                        {"parse", "to-rdf"},
                                        {"nquads", "to-rdf"},
                                        {"serialize", "convert"},
                                        {"compare", "diff"}};

/// Flags of rapper and of other converters.
constexpr Synonym kFlagSynonyms[] = {
    {"-f", "give an option as --name=value, as in --max-depth=50, and a syntax as --format=SYNTAX"},
    {"-c", "a context is given with --context, and statements are counted with to-rdf | wc -l"},
    {"-q", "only problems are printed, so leave it out"},
    {"--quiet", "only problems are printed, so leave it out"},
    {"-g", "the syntax is guessed anyway, so leave it out"},
    {"--guess", "the syntax is guessed anyway, so leave it out"},
    {"-I", "did you mean --base?"},
    {"-b", "did you mean --base?"},
    {"-e", "did you mean --lenient or --keep-going?"},
    {"--ignore-errors", "did you mean --lenient or --keep-going?"},
    {"-t", "did you mean --format?"},
    {"--output-format", "did you mean --format?"},
    {"--from", "did you mean --input?"},
    {"--input-format", "did you mean --input?"},
    {"--pretty", "did you mean --indent?"},
    {"--safe", "did you mean --strict?"},
    {"--threads", "did you mean --jobs?"},
    {"-v", "did you mean --version?"},
    {"-r", "a folder is read at any depth anyway, so leave it out"}};

std::string_view meaning_in(std::span<const Synonym> synonyms, std::string_view typed) {
  const auto found = std::ranges::find(synonyms, typed, &Synonym::typed);
  return found == synonyms.end() ? "" : found->meant;
}

std::string letters_of(std::string_view word) {
  std::string letters = lower_case(word);
  std::erase_if(letters, std::not_fn(is_alphanumeric));
  return letters;
}

/// The choice that `typed` is a misspelling or else the start of. Empty if there is none.
std::string nearest(std::string_view typed, const std::vector<std::string>& choices) {
  constexpr size_t kLongest = 40;
  constexpr size_t kShortestStart = 3;
  const std::string letters = letters_of(typed.substr(0, kLongest));
  std::string best;
  size_t least = 1 + (letters.size() + 1) / 4;
  for (const std::string& choice : choices) {
    const size_t distance = edit_distance(letters, letters_of(choice));
    if (distance < least) std::tie(best, least) = std::pair(choice, distance);
  }
  for (const std::string& choice : choices) {
    if (best.empty() && letters.size() >= kShortestStart && letters_of(choice).starts_with(letters))
      best = choice;
  }
  return best;
}

std::string listed(const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names) text += concat(text.empty() ? "" : ", ", name);
  return text;
}

std::vector<std::string> command_names() {
  std::vector<std::string> names;
  for (const CommandInfo& command : commands()) names.emplace_back(command.name);
  return names;
}

}  // namespace

std::string advice_on_missing_command() { return "name a command: " + listed(command_names()); }

std::string advice_on_command(std::string_view unknown) {
  const std::string problem = concat("there is no command ", quote(unknown), "; ");
  if (unknown == "-" || contains(unknown, '.') || contains(unknown, '/'))
    return concat(problem, "the command comes first, as in: raptor-jsonld convert ",
                  printable(unknown));
  std::string meant(meaning_in(kCommandSynonyms, unknown));
  if (meant.empty()) meant = nearest(unknown, command_names());
  return problem +
         (meant.empty() ? advice_on_missing_command() : concat("did you mean ", meant, "?"));
}

std::string advice_on_option(std::string_view unknown) {
  const std::string problem = concat("there is no option ", quote(unknown), "; ");
  if (const std::string_view advice = meaning_in(kFlagSynonyms, unknown); !advice.empty())
    return concat(problem, advice);
  std::vector<std::string> names{"--help", "--help-all", "--version"};
  for (const FlagInfo& info : flags()) names.emplace_back(info.name);
  for (const Option& option : option_table()) names.push_back(flag_name(option.name));
  constexpr std::string_view kRappersStart = "--jsonld";
  const std::string meant =
      nearest(unknown.substr(unknown.starts_with(kRappersStart) ? kRappersStart.size() : 0), names);
  if (!meant.empty()) return concat(problem, "did you mean ", meant, "?");
  const std::string command = nearest(unknown, command_names());
  return problem + (command.empty() ? "raptor-jsonld --help-all lists them"
                                    : concat("did you mean the command ", command, "?"));
}

std::string_view command_writing(const formats::Syntax& syntax) {
  return syntax.reading_stages.has(Stage::reading_rdf) ? "to-rdf" : "convert";
}

std::string advice_on_syntax(std::string_view name, Flag flag, const CommandInfo& command) {
  const bool reads = flag == Flag::input;
  const formats::Use use =
      reads ? formats::Use::reading_statements : formats::Use::writing_statements;
  std::vector<std::string> choices;
  for (const formats::Syntax& row : formats::table()) {
    if (reads ? command.can_read(row) : command.can_write(row)) choices.emplace_back(row.name);
  }
  const std::string problem = concat("for this command, ", reads ? "--input" : "--format",
                                     " takes ", listed(choices), ", not ", quote(name));
  if (formats::find(name, use))
    return concat(problem, "; convert ", reads ? "reads" : "writes", " that");
  if (contains(name, '.'))
    return concat(problem, reads ? "; an input file needs no flag" : "; -o names the output file");
  const formats::Syntax* by_ending = formats::named_by({{}, concat(".", name), {}}, use);
  const std::string meant = nearest(by_ending ? by_ending->name : name, choices);
  return meant.empty() ? problem : concat(problem, "; did you mean ", meant, "?");
}

std::string advice_on_idle(std::string_view flag, const CommandInfo& command) {
  const std::string problem = concat(flag, " does nothing here; ");
  if (flag == "--context" && command.command == Command::frame)
    return problem + "the frame's own @context is used";
  if (flag == "--context")
    return problem +
           "it shapes JSON-LD output. To read the input with a context, give --expand-context";
  if (flag == "--expand-context" && command.command == Command::from_rdf)
    return problem + "to compact the output, give --context";
  if (flag == "--sort" && command.flags.has(Flag::format) && command.takes_several_inputs())
    return problem +
           "it is for N-Triples, N-Quads and RDF/XML. Turtle, JSON-LD and aREF are sorted anyway";
  if (flag == "--frame") return problem + "frame and convert take a frame";
  if (flag == "--format") return problem + "convert writes every syntax";
  return concat(problem, "see raptor-jsonld ", command.name, " --help");
}

std::string advice_on_input(const pipeline::Input& input, const Arguments& arguments) {
  const CommandInfo& command = *arguments.command;
  if (arguments.input_syntax || input.has_failed()) return {};
  const formats::Sample sample = input.sample();
  const formats::Syntax* found = formats::guess(sample, formats::Use::reading_statements);
  if (!found || command.can_read(*found) ||
      (sample.is_json() && command.command != Command::from_rdf))
    return {};
  return concat("this is ", found->label, ", which ", command.name, " does not read; ",
                found->reading_stages.has(Stage::reading_rdf)
                    ? "from-rdf turns it into JSON-LD, and takes --context and --frame"
                    : "convert reads every syntax");
}

}  // namespace rjl::cli
