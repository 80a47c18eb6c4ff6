#include "cli/command_table.h"

namespace rjl::cli {
namespace {

constexpr auto kStatementsIn = formats::Use::reading_statements;
constexpr auto kStatementsOut = formats::Use::writing_statements;
constexpr auto kDocumentsIn = formats::Use::reading_documents;
constexpr auto kDocumentsOut = formats::Use::writing_documents;

constexpr EnumSet<Flag> kReshapingFlags{Flag::output, Flag::input, Flag::format, Flag::exclude,
                                        Flag::jobs};
constexpr EnumSet<Flag> kConvertingFlags{Flag::output,     Flag::input,    Flag::format,
                                         Flag::keep_going, Flag::exclude,  Flag::list_inputs,
                                         Flag::from_graph, Flag::to_graph, Flag::jobs};

// clang-format off
constexpr CommandInfo kCommands[] = {
    {Command::convert, "convert", "Write the statements of the inputs in another syntax",
     "convert dump.jsonld.gz -o dump.ttl",
     kConvertingFlags, kStatementsIn, kStatementsOut, {},
     "context frame prefix outputBase ordered sort stream indent expandContext base lenient strict catalog offline"},
    {Command::expand, "expand", "Write a document in expanded form",
     "expand data.jsonld",
     kReshapingFlags, kDocumentsIn, kDocumentsOut, {Stage::expanding},
     "expandContext base indent lenient strict catalog offline"},
    {Command::compact, "compact", "Compact a document to the context that --context names",
     "compact --context=context.jsonld data.jsonld",
     kReshapingFlags, kDocumentsIn, kDocumentsOut, {Stage::expanding, Stage::compacting},
     "context compactArrays expandContext base indent lenient strict catalog offline"},
    {Command::flatten, "flatten", "Write each node once, at the top; --context compacts it",
     "flatten --context=context.jsonld data.jsonld",
     kReshapingFlags, kDocumentsIn, kDocumentsOut, {Stage::expanding, Stage::compacting},
     "context expandContext base indent lenient strict catalog offline"},
    {Command::frame, "frame", "Give a document the shape of the frame that --frame names",
     "frame --frame=people.frame.jsonld data.jsonld",
     kReshapingFlags, kDocumentsIn, kDocumentsOut,
     {Stage::expanding, Stage::compacting, Stage::framing},
     "frame embed explicit requireAll omitDefault expandContext indent strict catalog offline"},
    {Command::to_rdf, "to-rdf", "Write the inputs as N-Quads, or as Turtle, TriG or RDF/XML",
     "to-rdf --keep-going pages/ -o pages.nq.zst",
     kConvertingFlags, kStatementsIn, kStatementsOut, {},
     "sort stream expandContext base lenient separateLines skolemize strict catalog offline"},
    {Command::from_rdf, "from-rdf", "Turn RDF into JSON-LD, which is expanded unless --context or --frame shapes it",
     "from-rdf --context=context.jsonld data.nq",
     kConvertingFlags, kStatementsIn, kStatementsOut,
     {Stage::from_rdf, Stage::compacting, Stage::framing},
     "context frame useNativeTypes ordered indent lenient strict catalog offline"},
    {Command::canonicalize, "canonicalize",
     "Write canonical N-Quads, to sign or compare; strict unless --strict=0",
     "canonicalize data.jsonld | sha256sum",
     {Flag::output, Flag::input, Flag::exclude, Flag::from_graph, Flag::to_graph, Flag::label_map,
      Flag::jobs}, kStatementsIn, kStatementsOut,
     {Stage::canonicalizing}, "hash expandContext base strict catalog offline"},
    {Command::diff, "diff", "Write the statements that only one of two datasets has",
     "diff old.ttl new.jsonld",
     {Flag::input, Flag::exclude, Flag::jobs}, kStatementsIn, kStatementsOut, {},
     "expandContext base lenient strict catalog offline"},
    {Command::check, "check", "Report every error, warning and hint, and write no data",
     "check --offline data/",
     {Flag::input, Flag::exclude, Flag::list_inputs, Flag::jobs, Flag::ignore, Flag::fail_on,
      Flag::report}, kStatementsIn, kStatementsOut, {},
     "expandContext base lenient catalog offline"},
    {Command::save_contexts, "save-contexts",
     "Save the contexts that documents need, with a catalog",
     "save-contexts --to contexts *.jsonld",
     {Flag::input, Flag::exclude, Flag::to}, kStatementsIn, kStatementsOut, {},
     "context frame expandContext catalog"},
};

constexpr FlagInfo kFlags[] = {
    {Flag::output, "--output", "-o", "FILE",
     "Write to FILE, which is replaced only on success. Its ending names the syntax, and .gz, "
     ".bz2, .xz or .zst compresses it"},
    {Flag::input, "--input", "-i", "SYNTAX", "Read this syntax, whatever the input's name says"},
    {Flag::format, "--format", "", "SYNTAX", "Write this syntax, whatever the output's name says"},
    {Flag::keep_going, "--keep-going", "", "",
     "Name and skip an input that cannot be read, and exit with 1 at the end"},
    {Flag::exclude, "--exclude", "", "GLOB",
     "Leave what matches out of folders and archives, as in .gitignore; may be repeated"},
    {Flag::list_inputs, "--list-inputs", "", "",
     "Only print the names of the files that would be read"},
    {Flag::from_graph, "--from-graph", "", "IRI",
     "Take this graph alone, as the default graph; the word default names the default graph"},
    {Flag::to_graph, "--to-graph", "", "IRI", "Put the default graph into this named graph"},
    {Flag::label_map, "--label-map", "", "",
     "Write the canonical label of each blank node, as a JSON object, instead"},
    {Flag::to, "--to", "", "DIR", "The folder for the contexts and their catalog"},
    {Flag::jobs, "--jobs", "-j", "N", "Share the work among N threads (default: one for each core)"},
    {Flag::ignore, "--ignore", "", "CODE",
     "Leave out the findings with this code, such as unknown-term; may be repeated"},
    {Flag::fail_on, "--fail-on", "", "LEVEL",
     "Exit with 1 after a finding of this level or worse: error, warning or hint (default: hint)"},
    {Flag::report, "--report", "", "FORMAT",
     "Write the findings to standard output, as json (one object on each line) or sarif"},
};
// clang-format on

}  // namespace

bool CommandInfo::can_read(const formats::Syntax& syntax) const {
  return syntax.serves(reads) &&
         (command != Command::from_rdf || syntax.reading_stages.has(Stage::reading_rdf));
}

bool CommandInfo::can_write(const formats::Syntax& syntax) const {
  if (!flags.has(Flag::format) || !syntax.serves(writes)) return false;
  if (command == Command::to_rdf) return syntax.reading_stages.has(Stage::reading_rdf);
  return command != Command::from_rdf || syntax.writing_stages.has(Stage::from_rdf);
}

Stages CommandInfo::stages(const formats::Syntax* input, const formats::Syntax* output) const {
  Stages all{Stage::checking, Stage::loading};
  all.add_all(own_stages);
  for (const formats::Syntax& row : formats::table()) {
    if (reads == kStatementsIn && (input ? input == &row : can_read(row)))
      all.add_all(row.reading_stages);
    if (writes != kStatementsOut || !can_write(row) || (output && output != &row)) continue;
    all.add_all(row.writing_stages);
    if (row.streaming_order) all.add(Stage::streaming);
  }
  return all;
}

std::span<const CommandInfo> commands() { return kCommands; }

std::span<const FlagInfo> flags() { return kFlags; }

}  // namespace rjl::cli
