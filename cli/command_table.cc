#include "cli/command_table.h"

namespace rjl::cli {
namespace {

using enum syntax::Use;

constexpr EnumSet<Flag> kReshapingFlags{Flag::output, Flag::input, Flag::format};

// clang-format off
constexpr CommandInfo kCommands[] = {
    {Command::convert, "convert", "Write the statements of the inputs in another syntax",
     "convert --format=jsonld-lines dump.jsonld.gz -o dump.ndjsonld",
     {Flag::output, Flag::input, Flag::format, Flag::keep_going},
     reading_statements, writing_statements, {}},
    {Command::expand, "expand", "Write a document in expanded form",
     "expand data.jsonld",
     kReshapingFlags, reading_documents, writing_documents, {Stage::expanding}},
    {Command::compact, "compact", "Compact a document to the context that --context names",
     "compact --context=context.jsonld data.jsonld",
     kReshapingFlags, reading_documents, writing_documents, {Stage::expanding, Stage::compacting}},
    {Command::flatten, "flatten", "Write each node once, at the top; --context compacts the result",
     "flatten --context=context.jsonld data.jsonld",
     kReshapingFlags, reading_documents, writing_documents, {Stage::expanding, Stage::compacting}},
    {Command::frame, "frame", "Shape a document after the frame that --frame names",
     "frame --frame=people.frame.jsonld data.jsonld",
     kReshapingFlags, reading_documents, writing_documents,
     {Stage::expanding, Stage::compacting, Stage::framing}},
    {Command::to_rdf, "to-rdf", "Write the statements of the inputs as N-Quads",
     "to-rdf --keep-going pages/*.html -o pages.nq",
     {Flag::output, Flag::input, Flag::keep_going}, reading_statements, writing_statements, {}},
    {Command::from_rdf, "from-rdf", "Turn N-Quads into JSON-LD: expanded, or after --context or --frame",
     "from-rdf --context=context.jsonld data.nq",
     {Flag::output}, reading_statements, writing_statements,
     {Stage::from_rdf, Stage::compacting, Stage::framing}},
    {Command::canonicalize, "canonicalize",
     "Write canonical N-Quads, to sign or compare; strict unless --strict=0",
     "canonicalize data.jsonld | sha256sum",
     {Flag::output, Flag::input, Flag::label_map}, reading_statements, writing_statements,
     {Stage::canonicalizing}},
    {Command::save_contexts, "save-contexts",
     "Save the contexts that documents need, with a catalog, in --to DIR",
     "save-contexts --to contexts *.jsonld",
     {Flag::input, Flag::to}, reading_statements, writing_statements, {}},
};

constexpr FlagInfo kFlags[] = {
    {Flag::output, "--output", "-o", "FILE",
     "Write to FILE, which is replaced only on success; gzip if it ends in .gz"},
    {Flag::input, "--input", "-i", "SYNTAX", "Read this syntax, whatever the input's name says"},
    {Flag::format, "--format", "", "SYNTAX",
     "Write this syntax; without it, the output's name decides, or else it is jsonld"},
    {Flag::keep_going, "--keep-going", "", "",
     "Name and skip an input that cannot be read, and exit with 1 at the end"},
    {Flag::label_map, "--label-map", "", "",
     "Write the canonical label of each blank node, as a JSON object, instead"},
    {Flag::to, "--to", "", "DIR", "The folder for the contexts and their catalog"},
};
// clang-format on

}  // namespace

Stages CommandInfo::stages(const syntax::Syntax* input, const syntax::Syntax* output) const {
  Stages all{Stage::checking, Stage::loading};
  all.add_all(own_stages);
  for (const syntax::Syntax& row : syntax::table()) {
    if (flags.has(Flag::input) && reads == reading_statements && (!input || input == &row))
      all.add_all(row.reading_stages);
    if (flags.has(Flag::format) && writes == writing_statements && (!output || output == &row))
      all.add_all(row.writing_stages);
  }
  return all;
}

std::span<const CommandInfo> commands() { return kCommands; }

std::span<const FlagInfo> flags() { return kFlags; }

}  // namespace rjl::cli
