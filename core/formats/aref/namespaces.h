#pragma once

#include <set>
#include <string>

#include "core/base/text.h"
#include "core/base/text_map.h"
#include "core/formats/aref/grammar.h"
#include "core/jsonld/context/environment.h"
#include "core/rdf/term.h"

namespace rjl::aref {

/// A table in the format of RDF::NS: lines of prefix, namespace and perhaps a date, where a later
/// line replaces an earlier one.
class PrefixTable {
 public:
  /// An empty `path` means the table of librdf-ns-perl, which need not be installed.
  explicit PrefixTable(const std::string& path);

  bool exists() const { return exists_; }
  /// The namespace of a prefix. Lines dated after `until` (YYYYMMDD) are left out, unless that is
  /// empty.
  OptionalText find(std::string_view prefix, std::string_view until) const;

 private:
  struct Line {
    std::string_view iri;
    std::string_view date;
  };

  bool exists_;
  std::string text_;
  Arena arena_;
  TextMap<ArenaVector<Line>> lines_;
};

/// The namespaces of the current record. A prefix is looked up among those that the record
/// declares, then in the user's table or that of the record's date, then among the built-in ones,
/// and last in the table of prefix.cc.
class Namespaces {
 public:
  enum class Source { declared, built_in, table };

  /// `sink` is told of each prefix that is declared or used.
  Namespaces(const jsonld::Environment& environment, load::Origin origin, rdf::Sink& sink)
      : environment_(environment), origin_(std::move(origin)), sink_(sink) {}

  /// Takes the `_ns` of the next record, which is a null value if it has none. Returns false if the
  /// namespaces stay as they were.
  bool begin_record(const json::Value& declaration);

  /// Absent if the prefix is unknown, or known only to a source beyond `furthest`.
  OptionalText namespace_of(const PrefixedName& name, Source furthest);
  OptionalText default_namespace() const { return default_; }

 private:
  struct Entry {
    std::string_view iri;
    Source source = Source::declared;
    /// Whether this is the built-in `geo`, which stands for two vocabularies.
    bool is_built_in_geo = false;
    bool is_reported = false;
  };

  void declare(const json::Value& map);
  void read_identifier(const json::Value& identifier);
  void take_from_context(const json::Value& url);
  Entry& add(std::string_view prefix, Entry entry);
  Entry* add_undeclared(std::string_view prefix, Source furthest);
  const PrefixTable& table();
  void report(std::string_view prefix, std::string_view iri);

  jsonld::Environment environment_;
  load::Origin origin_;
  rdf::Sink& sink_;
  std::optional<PrefixTable> table_;
  /// The prefixes that the sink has been told of, each with a space and its namespace.
  std::set<std::string> reported_;

  // Of the current record:
  Arena arena_;
  /// Absent if reading it has failed.
  std::optional<json::Value> declaration_;
  TextMap<Entry> entries_;
  OptionalText default_;
  std::string date_;
};

}  // namespace rjl::aref
