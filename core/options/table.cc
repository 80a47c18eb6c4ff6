#include "core/options/table.h"

#include "core/base/error.h"
#include "core/base/text.h"

namespace rjl {
namespace {

namespace rows {

using enum OptionScope;
using enum Stage;

// rapper takes the first name that its argument starts with, so frameDefault precedes frame.
// clang-format off
constexpr Option kTable[] = {
    {"processingMode", both, {expanding, from_rdf}, &Options::processing_mode, "MODE",
     "json-ld-1.1 (the default) or json-ld-1.0"},
    {"base", processor, {expanding, compacting, resolving_iris}, &Options::base, "IRI",
     "Resolve relative IRIs against this, not the input's location; empty for no base"},
    {"expandContext", reading, {expanding}, &Options::expand_context, "FILE|URL",
     "Context to apply before the document's own: a file, a URL or JSON text"},
    {"context", writing, {compacting}, &Options::context, "FILE|URL",
     "Context for the output: a file or JSON text, which is copied into it, or a URL, which is only named; @auto makes one from the data, and @input keeps the input's"},
    {"frameDefault", writing, {framing}, &Options::frame_default, "",
     "Frame the default graph alone, not the merge of all graphs"},
    {"frame", writing, {framing}, &Options::frame, "FILE|URL",
     "Frame that shapes the output: a file, a URL or JSON text"},
    {"rdfDirection", both, {to_rdf, from_rdf}, &Options::rdf_direction, "FORM",
     "How RDF holds @direction: i18n-datatype, compound-literal, rdf-1.2 or none"},
    {"extractAllScripts", reading, {expanding}, &Options::extract_all_scripts, "",
     "Read every script of a page or document of a YAML stream (on when reading to RDF)"},
    {"produceGeneralizedRdf", processor, {to_rdf}, &Options::produce_generalized_rdf, "",
     "Keep statements whose predicate is a blank node"},
    {"useNativeTypes", writing, {from_rdf}, &Options::use_native_types, "",
     "Write all integers, doubles and booleans as JSON numbers and booleans, even if their lexical form changes"},
    {"useRdfType", writing, {from_rdf}, &Options::use_rdf_type, "",
     "Write rdf:type as a property, not as @type"},
    {"compactArrays", writing, {compacting}, &Options::compact_arrays, "",
     "Write an array of one item as that item"},
    {"compactToRelative", writing, {compacting}, &Options::compact_to_relative, "",
     "Write IRIs relative to the base (off when writing from RDF, otherwise on)"},
    {"ordered", both, {expanding, from_rdf, writing_aref, writing_turtle}, &Options::ordered, "",
     "1 sorts keys and nodes by code point; 0 keeps nodes and values in the order of the input"},
    {"sort", processor, {sorting}, &Options::sort, "",
     "Sort N-Triples, N-Quads or RDF/XML and drop repeats, so that the same data gives the same bytes"},
    {"stream", writing, {streaming}, &Options::stream, "",
     "Write statements as they arrive, in constant memory; with --sort, sort them on disk first"},
    {"maxMemory", processor, {streaming}, &Options::max_memory, "N",
     "Most bytes of memory for the sort of --stream --sort; the rest goes to TMPDIR"},
    {"indent", writing, {expanding, from_rdf, writing_aref}, &Options::indent, "N",
     "Spaces for each level of JSON or YAML; 0 writes one line"},
    {"prefix", writing, {shortening_iris, writing_aref}, &Options::prefixes, "NAME=IRI",
     "Write this namespace with this prefix, whatever the input calls it; may be repeated"},
    {"outputBase", writing, {shortening_iris, compacting}, &Options::output_base, "IRI",
     "Declare this base in the output, and write IRIs relative to it"},
    {"embed", writing, {framing}, &Options::embed, "WHEN",
     "When framing embeds a node: @once, @always or @never"},
    {"explicit", writing, {framing}, &Options::explicit_inclusion, "",
     "Frame only the properties that the frame names"},
    {"omitDefault", writing, {framing}, &Options::omit_default, "",
     "Leave out framed properties that a node lacks"},
    {"omitGraph", writing, {compacting}, &Options::omit_graph, "",
     "Write a single node without @graph (on, except when flattening or framing as 1.0)"},
    {"requireAll", writing, {framing}, &Options::require_all, "",
     "A node must match every property of the frame"},
    {"lenient", reading, {expanding, reading_aref, reading_rdf}, &Options::lenient, "",
     "Repair common syntax errors, and skip a bad line, statement or script, with a warning each"},
    {"hash", writing, {canonicalizing}, &Options::hash, "NAME",
     "Hash for canonical N-Quads: sha256 or sha384"},
    {"blankPrefix", reading, {to_rdf, reading_aref}, &Options::blank_prefix, "WORD",
     "Keep the input's blank node labels, escaping all but letters and digits; start new ones with WORD"},
    {"skolemize", reading, {to_rdf, reading_aref, reading_rdf}, &Options::skolemize, "PREFIX",
     "Replace each blank node by a new, unique IRI that starts with PREFIX"},
    {"separateLines", reading, {to_rdf, reading_aref, reading_rdf}, &Options::separate_lines, "",
     "Give each line of jsonld-lines or N-Quads, and each aREF record, its own blank nodes"},
    {"duplicateLimit", reading, {delivering}, &Options::duplicate_limit, "N",
     "How many distinct statements of a document a parser remembers, to drop their repeats; 0 keeps all repeats"},
    {"arefDialect", both, {reading_aref, writing_aref}, &Options::aref_dialect, "FORM",
     "The form of aREF to write, and the only one to read: current or 2013"},
    {"arefPrefixFile", reading, {reading_aref}, &Options::aref_prefix_file, "FILE",
     "Look up undeclared aREF prefixes in this file first, and not in the table from librdf-ns-perl"},
    {"catalog", both, {loading}, &Options::catalog, "FILE",
     "JSON file that maps URLs to local files"},
    {"offline", both, {loading}, &Options::offline, "",
     "Use the catalog and the cache, but no network"},
    {"allowLocal", both, {loading}, &Options::allow_local, "",
     "Let any document load local files and private addresses"},
    {"cache", both, {loading}, &Options::cache, "",
     "Keep downloaded contexts on disk"},
    {"maxDepth", both, {checking}, &Options::max_depth, "N",
     "Deepest nesting"},
    {"maxRemoteContexts", both, {loading}, &Options::max_remote_contexts, "N",
     "Most remote contexts for one record"},
    {"maxRemoteBytes", both, {loading}, &Options::max_remote_bytes, "N",
     "Largest remote context or frame"},
    {"maxDocumentBytes", processor, {loading}, &Options::max_document_bytes, "N",
     "Largest input to download"},
    {"maxCompressionRatio", reading, {checking}, &Options::max_compression_ratio, "N",
     "How many times its size a compressed input or an archive may expand to, once past 256 MB; 0 for no limit"},
    {"maxRedirects", both, {loading}, &Options::max_redirects, "N",
     "Most redirects and alternate links for one load"},
    {"timeout", both, {loading}, &Options::timeout, "SECONDS",
     "Longest time for one request"},
    {"maxTermChain", both, {checking}, &Options::max_term_chain, "N",
     "Longest chain of terms defined by one another"},
    {"maxContextMemory", both, {checking}, &Options::max_context_memory, "N",
     "Most bytes of processed contexts for one record"},
    {"maxAliasExpansion", reading, {checking}, &Options::max_alias_expansion, "N",
     "Most values that YAML aliases may repeat"},
    {"maxFrameGrowth", writing, {framing}, &Options::max_frame_growth, "N",
     "Largest size of framed output, as a multiple of its input"},
    {"maxCanonicalWork", writing, {canonicalizing}, &Options::max_canonical_work, "N",
     "Most steps spent on telling similar blank nodes apart, per 250,000 statements"},
    {"maxWarnings", both, {checking}, &Options::max_warnings, "N",
     "Most distinct warnings, and most hints, for one document"},
    {"strict", raptor, {checking}, &Options::strict, "",
     "Make every warning an error"},
    {"noNet", raptor, {loading}, &Options::no_net, "",
     "Refuse every web load, cached or not"},
    {"noFile", raptor, {loading}, &Options::no_file, "",
     "Refuse every file that a document names"},
    {"wwwTimeout", raptor, {loading}, &Options::www_timeout, "SECONDS",
     "Raptor's name for timeout; it wins unless it is 0"},
    {"wwwHttpCacheControl", raptor, {loading}, &Options::www_cache_control, "TEXT",
     "Cache-Control header to send; no-cache also revalidates our cache"},
    {"wwwHttpUserAgent", raptor, {loading}, &Options::www_user_agent, "TEXT",
     "User-Agent header to send"},
    {"wwwCertFilename", raptor, {loading}, &Options::www_cert_filename, "FILE",
     "TLS client certificate"},
    {"wwwCertType", raptor, {loading}, &Options::www_cert_type, "TYPE",
     "Type of the client certificate"},
    {"wwwCertPassphrase", raptor, {loading}, &Options::www_cert_passphrase, "TEXT",
     "Passphrase of the client certificate"},
    {"wwwSslVerifyPeer", raptor, {loading}, &Options::www_verify_peer, "",
     "Verify the server's certificate"},
    {"wwwSslVerifyHost", raptor, {loading}, &Options::www_verify_host, "N",
     "If 0, accept a certificate for another host"},
};
// clang-format on

}  // namespace rows

template <class T>
using Choices = std::initializer_list<std::pair<std::string_view, T>>;

/// Reads the text of one value into a field of any type.
class ValueReader {
 public:
  ValueReader(const Option& option, std::string_view text) : option_(option), text_(text) {}

  void read(bool& field) const {
    field = choose<bool>({{"1", true}, {"0", false}, {"true", true}, {"false", false}});
  }

  void read(size_t& field) const {
    const auto number = parse_unsigned(text_);
    if (!number || *number > SIZE_MAX) refuse("a whole number");
    const auto limit = [&](size_t Options::*member, size_t most) {
      if (option_.field == Option::Field(member) && *number > most)
        refuse(concat("a number up to ", std::to_string(most)));
    };
    constexpr size_t kWidestIndent = 100;
    limit(&Options::indent, kWidestIndent);
    limit(&Options::duplicate_limit, Options::kLargestDuplicateLimit);
    field = *number;
  }

  void read(std::string& field) const {
    const bool is_label = option_.field == Option::Field(&Options::blank_prefix);
    if (is_label && !std::ranges::all_of(text_, is_alphanumeric)) {
      refuse("letters and digits");
    }
    const bool adds = option_.field == Option::Field(&Options::prefixes) && !text_.empty();
    field = adds && !field.empty() ? concat(field, " ", text_) : std::string(text_);
  }

  void read(ProcessingMode& field) const {
    field = choose<ProcessingMode>({{"json-ld-1.1", ProcessingMode::json_ld_1_1},
                                    {"json-ld-1.0", ProcessingMode::json_ld_1_0}});
  }

  void read(RdfDirection& field) const {
    field = choose<RdfDirection>({{"i18n-datatype", RdfDirection::i18n_datatype},
                                  {"compound-literal", RdfDirection::compound_literal},
                                  {"rdf-1.2", RdfDirection::rdf_1_2},
                                  {"none", RdfDirection::none}});
  }

  void read(Embed& field) const {
    field = choose<Embed>({{"@once", Embed::once},
                           {"@always", Embed::always},
                           {"@never", Embed::never},
                           {"true", Embed::once},
                           {"false", Embed::never},
                           {"1", Embed::once},
                           {"0", Embed::never}});
  }

  void read(ArefDialect& field) const {
    field =
        choose<ArefDialect>({{"current", ArefDialect::current}, {"2013", ArefDialect::draft_2013}});
  }

  void read(HashAlgorithm& field) const {
    field = choose<HashAlgorithm>(
        {{"sha256", HashAlgorithm::sha256}, {"sha384", HashAlgorithm::sha384}});
  }

  template <class T>
  void read(std::optional<T>& field) const {
    T value{};
    read(value);
    field = std::move(value);
  }

 private:
  template <class T>
  T choose(Choices<T> choices) const {
    std::string expected = "one of";
    for (const auto& [text, value] : choices) {
      if (text == text_) return value;
      expected += concat(" ", text);
    }
    refuse(expected);
  }

  [[noreturn]] void refuse(std::string_view expected) const {
    throw Error(ErrorCode::invalid_option,
                concat(option_.raptor_name(), " (", flag_name(option_.name), ") takes ", expected,
                       ", not ", quote(text_)));
  }

  const Option& option_;
  std::string_view text_;
};

/// Null for an option that holds only one value.
std::vector<std::string>* further_values(const Option& option, Options& options) {
  if (option.field == Option::Field(&Options::context)) return &options.further_contexts;
  if (option.field == Option::Field(&Options::expand_context))
    return &options.further_expand_contexts;
  return nullptr;
}

}  // namespace

std::span<const Option> option_table() { return rows::kTable; }

std::string Option::raptor_name() const {
  return scope == OptionScope::raptor ? std::string(name) : raptor_option_name(name);
}

std::string Option::description() const {
  const Options defaults;
  if (const auto* number = std::get_if<size_t Options::*>(&field)) {
    return concat(help, " (default ", std::to_string(defaults.**number), ")");
  }
  const auto* flag = std::get_if<bool Options::*>(&field);
  return concat(help, flag && defaults.**flag ? " (default 1)" : "");
}

void Option::set(Options& options, std::string_view value) const {
  std::visit([&](auto member) { ValueReader(*this, value).read(options.*member); }, field);
  if (auto* const further = further_values(*this, options)) further->clear();
}

void Option::repeat(Options& options, std::string_view value) const {
  auto* const further = further_values(*this, options);
  if (!further || value.empty() || (options.*std::get<std::string Options::*>(field)).empty())
    return set(options, value);
  further->emplace_back(value);
}

const Option& option_named(std::string_view name) {
  const bool is_flag = name.starts_with("--");
  for (const Option& option : rows::kTable) {
    if (name == option.name || name == (is_flag ? flag_name(option.name) : option.raptor_name())) {
      return option;
    }
  }
  throw Error(ErrorCode::invalid_option,
              concat("there is no option ", quote(name),
                     "; raptor-jsonld --help and with-jsonld rapper -f help list them"));
}

}  // namespace rjl
