#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/containers.h"
#include "core/base/large_memory.h"

namespace rjl {

/// The parts of the work that options act on. An option does nothing in a job that has none of its
/// stages. Help lists options by stage, in this order.
enum class Stage {
  expanding,
  to_rdf,
  reading_aref,
  /// N-Quads, Turtle and their relatives.
  reading_rdf,
  /// Turtle, TriG and RDF/XML, which may have relative IRIs.
  resolving_iris,
  from_rdf,
  compacting,
  framing,
  writing_aref,
  writing_turtle,
  /// Writing a syntax that can declare prefixes and a base.
  shortening_iris,
  /// Writing a syntax that streams unless it is asked to sort.
  sorting,
  /// Writing a syntax that can be written in constant memory.
  streaming,
  canonicalizing,
  /// Handing statements to Raptor or librdf, which no command does.
  delivering,
  /// The last two stages are part of every job.
  checking,
  loading,
};

using Stages = EnumSet<Stage>;

enum class ProcessingMode { json_ld_1_0, json_ld_1_1 };
enum class RdfDirection { none, i18n_datatype, compound_literal, rdf_1_2 };
enum class Embed { once, always, never, last };
enum class HashAlgorithm { sha256, sha384 };
enum class ArefDialect { both, current, draft_2013 };

/// The values of the options, which core/options/table.cc names and describes. A field is a
/// std::optional where the default depends on the task.
struct Options {
  ProcessingMode processing_mode = ProcessingMode::json_ld_1_1;
  /// An empty base means that there is none.
  std::optional<std::string> base;
  std::string expand_context;
  std::string context;
  /// The contexts to apply after `expand_context` and after `context`; see Option::repeat().
  std::vector<std::string> further_expand_contexts;
  std::vector<std::string> further_contexts;
  std::string frame;
  RdfDirection rdf_direction = RdfDirection::none;
  std::optional<bool> extract_all_scripts;
  bool produce_generalized_rdf = false;
  std::optional<bool> use_native_types;
  bool use_rdf_type = false;
  bool compact_arrays = true;
  std::optional<bool> compact_to_relative;
  std::optional<bool> ordered;
  bool sort = false;
  bool stream = false;
  size_t max_memory = size_t{256} << 20;
  size_t indent = 2;
  /// Words of the form NAME=IRI, with spaces between; see rdf::PrefixChoice.
  std::string prefixes;
  /// Empty for none; see rdf::output_base_of().
  std::string output_base;

  Embed embed = Embed::once;
  bool explicit_inclusion = false;
  bool omit_default = false;
  std::optional<bool> omit_graph;
  bool require_all = false;
  bool frame_default = false;

  bool lenient = false;
  HashAlgorithm hash = HashAlgorithm::sha256;
  std::string blank_prefix;
  std::string skolemize;
  bool separate_lines = false;
  size_t duplicate_limit = 250'000;
  static constexpr size_t kLargestDuplicateLimit = 50'000'000;
  ArefDialect aref_dialect = ArefDialect::both;
  std::string aref_prefix_file;

  std::string catalog;
  bool offline = false;
  bool allow_local = false;
  bool cache = true;

  size_t max_depth = 1000;
  size_t max_remote_contexts = 256;
  size_t max_remote_bytes = size_t{16} << 20;
  size_t max_document_bytes = size_t{256} << 20;
  size_t max_compression_ratio = 1000;
  size_t max_redirects = 10;
  size_t timeout = 30;
  size_t max_term_chain = 100;
  size_t max_context_memory = size_t{256} << 20;
  size_t max_alias_expansion = 1'000'000;
  size_t max_frame_growth = 100;
  size_t max_canonical_work = 20'000'000;
  size_t max_warnings = 100;

  // Not in the table
  /// Keeps blank node labels exactly as written, for `canonicalize --label-map`.
  bool keeps_labels_verbatim = false;
  /// Warns of a type or a property that only the location of a local file makes absolute.
  bool refuses_located_vocabulary = false;
  /// Gives a hint if the location of a local file becomes part of an IRI.
  bool hints_at_file_iris = false;
  /// Whether the input is only checked. Readers then also give hints at what strict parsers refuse.
  bool is_checking = false;
  /// Whether N-Triples may have graph names even under `strict`.
  bool takes_quads_in_ntriples = false;
  /// Has a writer give a hint if it puts the values of a property in another order.
  bool hints_at_reordering = false;
  /// How many threads may work at once. Only the command raises it.
  size_t jobs = 1;
  size_t large_size = kUsualLargeSize;
  /// What a host has asked of Raptor's Turtle serializer, for ours.
  std::optional<bool> relative_uris;
  std::optional<bool> write_base_uri;

  // Raptor's own
  bool strict = false;
  bool no_net = false;
  bool no_file = false;
  size_t www_timeout = 0;
  std::optional<std::string> www_cache_control;
  std::string www_user_agent;
  std::string www_cert_filename;
  std::string www_cert_type;
  std::string www_cert_passphrase;
  bool www_verify_peer = true;
  size_t www_verify_host = 2;

  bool is_1_0() const { return processing_mode == ProcessingMode::json_ld_1_0; }
  /// Whether keys and nodes are processed in code point order, as the W3C's `ordered` asks.
  bool is_ordered() const { return ordered.value_or(false); }
  /// Whether the writers that sort by default are asked not to.
  bool keeps_order() const { return !ordered.value_or(true); }
};

}  // namespace rjl
