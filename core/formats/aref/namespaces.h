#pragma once

#include "core/jsonld/context/environment.h"
#include "core/rdf/term.h"

namespace rjl::aref {

/// The namespaces of one document: those it declares, the built-in ones, and those of prefix.cc.
class Namespaces {
 public:
  enum class Source { declared, built_in, table };

  struct Entry {
    std::string_view iri;
    Source source = Source::declared;
    bool is_reported = false;
  };

  /// `sink` is told of each prefix that is declared or used.
  Namespaces(const jsonld::Environment& environment, const load::Origin& origin, rdf::Sink& sink);

  /// Reads the value of `_ns`.
  void declare(const json::Value& map);

  /// Null if the prefix is unknown, or known only to a source beyond `furthest`.
  const Entry* find(std::string_view prefix, Source furthest);
  OptionalText default_namespace() const { return default_; }

 private:
  void read_identifier(const json::Value& identifier);
  void take_from_context(const json::Value& url);
  void add(std::string_view prefix, std::string_view iri, Source source);
  bool load_table(std::string_view until);

  jsonld::Environment environment_;
  const load::Origin& origin_;
  rdf::Sink& sink_;
  Arena arena_;
  TextMap<Entry> entries_;
  OptionalText default_;
  bool has_tried_table_ = false;
};

}  // namespace rjl::aref
