#pragma once

#include <span>
#include <vector>

#include "core/formats/sample.h"
#include "core/formats/setup.h"
#include "core/options/options.h"
#include "core/rdf/sorting.h"

namespace rjl::formats {

/// What a syntax is wanted for.
enum class Use { reading_statements, reading_documents, writing_statements, writing_documents };

/// How a large input can be cut into chunks for workers.
enum class Splitting {
  none,
  /// At line ends, with a new reader for each chunk.
  lines,
  /// Between the items of the large arrays of one JSON-LD document.
  items,
};

/// The *marks* of a syntax are the file endings and media types that name it.
struct Marks {
  std::vector<std::string_view> endings = {};
  /// A media type has to end with one of these.
  std::vector<std::string_view> media_types = {};
};

/// One row of the table of syntaxes. A function is null if the syntax does not support that use.
/// All text is in string literals, so it ends with a null and can be passed to C.
struct Syntax {
  std::string_view name;
  std::string_view label;
  /// The label of its serializer, where that differs.
  std::string_view writer_label = label;
  /// The media type and the URIs that Raptor lists for the syntax.
  std::string_view media_type = {};
  /// One more media type that is listed for its parser.
  std::string_view second_media_type = {};
  std::vector<std::string_view> uris = {};
  /// Leaves out what Raptor already has.
  EnumSet<Use> offered_to_raptor = {Use::reading_statements, Use::writing_statements};

  /// Marks that are enough to guess the syntax. Where several syntaxes share a mark, the first that
  /// recognises the content wins, or else the last.
  Marks own_marks = {};
  /// Marks that unrelated files have too, such as .json.
  Marks common_marks = {};
  bool (*recognises)(const Sample&) = nullptr;
  /// Its part of the Accept header, when raptor-jsonld asks for an input. Every syntax of data
  /// ranks above pages, since the page of a vocabulary seldom holds its statements.
  std::string_view accept = {};

  /// The stages that reading and writing this syntax go through, which tell what options apply.
  Stages reading_stages = {};
  Stages writing_stages = {};
  /// Set if `make_writer` streams under the option `stream`: what the option `sort` then sorts by.
  std::optional<rdf::SortKey> streaming_order = {};

  Splitting splitting = Splitting::none;
  rdf::BlankNodeScope::Unlabelled unlabelled_nodes = rdf::BlankNodeScope::Unlabelled::possible;

  /// Only pipeline::read() calls these two. The second is for a JSON text that is parsed already.
  std::unique_ptr<rdf::Reader> (*make_reader)(const ReaderSetup&) = nullptr;
  void (*read_value)(const json::Value&, const ReaderSetup&) = nullptr;
  /// Gives an array of the JSON-LD documents in the input. They live as long as the arena.
  json::Value (*read_documents)(ByteSource, const DocumentSetup&, Arena&) = nullptr;
  std::unique_ptr<rdf::Writer> (*make_writer)(const WriterSetup&) = nullptr;
  /// For the option `sort`, where `make_writer` writes statements as they come.
  std::unique_ptr<rdf::Writer> (*make_sorted_writer)(const WriterSetup&) = nullptr;
  WriteDocument write_document = nullptr;

  /// The writer that the options `stream` and `sort` ask for.
  std::unique_ptr<rdf::Writer> open_writer(const WriterSetup& setup) const;
  /// Throws if the option `stream` is set, but this syntax or another option needs all the data.
  void check_streaming(const Options& options) const;

  bool serves(Use use) const;
  bool is_offered_to_raptor(Use use) const { return offered_to_raptor.has(use) && serves(use); }
};

std::span<const Syntax> table();

/// jsonld, which is read and written where nothing names another.
const Syntax& default_syntax();
/// Null if there is none of that name for that use.
const Syntax* find(std::string_view name, Use use);
std::vector<std::string_view> names_for(Use use);
/// The syntax that the user has `named`, if any, is asked for before all others.
std::string accept_header_for(Use use, const Syntax* named = nullptr);

}  // namespace rjl::formats
