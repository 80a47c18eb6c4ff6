#pragma once

#include <span>
#include <vector>

#include "core/options/stage.h"
#include "core/syntax/reading.h"
#include "core/syntax/sample.h"
#include "core/syntax/writing.h"

namespace rjl::syntax {

/// What a syntax is wanted for.
enum class Use { reading_statements, reading_documents, writing_statements, writing_documents };

/// Ways in which a file's name, or a server, names a syntax.
struct Marks {
  std::vector<std::string_view> endings = {};
  /// A media type has to end with one of these.
  std::vector<std::string_view> media_types = {};
};

/// One row of the table. A function is null where the syntax cannot do that. All text is in string
/// literals, so it can be given to C.
struct Syntax {
  std::string_view name;
  std::string_view label;
  /// For its serializer, where that has more to say.
  std::string_view writer_label = label;
  /// What Raptor lists for it.
  std::string_view media_type = {};
  std::vector<std::string_view> uris = {};
  /// False for one that Raptor has itself.
  bool is_offered_to_raptor = true;

  /// These are enough to guess the syntax. Where syntaxes share one, the first that recognises the
  /// content is taken, or else the last.
  Marks own_marks = {};
  /// Files that are none of ours bear these too, such as .json.
  Marks common_marks = {};
  bool (*recognises)(const Sample&) = nullptr;
  /// Its part of the Accept header, when raptor-jsonld asks for an input.
  std::string_view accept = {};

  /// Those that its statements go through when they are read, and when they are written.
  Stages reading_stages = {};
  Stages writing_stages = {};

  /// Use open_reader(), which also unpacks.
  std::unique_ptr<rdf::Reader> (*make_reader)(const ReaderSetup&) = nullptr;
  /// Gives an array of the JSON-LD documents in the input. They live as long as the arena.
  json::Value (*read_documents)(ByteSource, const DocumentSetup&, Arena&) = nullptr;
  std::unique_ptr<rdf::Writer> (*make_writer)(const WriterSetup&) = nullptr;
  WriteDocument write_document = nullptr;

  bool serves(Use use) const;
};

std::span<const Syntax> table();

/// jsonld, which is read and written where nothing names another.
const Syntax& default_syntax();
/// Null if there is none of that name for that use.
const Syntax* find(std::string_view name, Use use);
std::vector<std::string_view> names_for(Use use);
std::string accept_header_for(Use use);

/// A reader for the syntax, or for gzip that holds it.
std::unique_ptr<rdf::Reader> open_reader(const Syntax& syntax, const ReaderSetup& setup);

}  // namespace rjl::syntax
