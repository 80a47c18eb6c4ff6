#pragma once

#include <map>
#include <set>

#include "core/base/text.h"
#include "core/options/options.h"
#include "core/rdf/namespace_index.h"

namespace rjl::aref {

/// Spells RDF terms as aREF strings that neither our reader nor RDF::aREF takes for anything else.
class TermWriter {
 public:
  /// Spellings go into `arena`. The IRIs that are passed to the functions below must outlive this
  /// object.
  TermWriter(const rdf::Dataset& dataset, const rdf::PrefixChoice& choice, ArefDialect dialect,
             Reporter& reporter, Arena& arena);

  /// The `_id` of a record, which has no prefix, so that it can serve as a key.
  std::string_view id(std::string_view iri);
  std::string_view subject(std::string_view iri);
  std::string_view predicate(std::string_view iri);
  std::string_view object(std::string_view iri);
  std::string_view literal(const rdf::Term& term);

  /// The namespaces that have been used, by prefix.
  const std::map<std::string_view, std::string_view>& used() const { return used_; }
  void forget_used() { used_.clear(); }

 private:
  OptionalText prefixed(std::string_view iri);
  OptionalText with_new_prefix(std::string_view iri);
  std::string_view use(const rdf::Prefix& prefix, std::string_view iri);
  bool can_stand_plain(std::string_view iri) const;
  std::string_view typed(const rdf::Term& term);

  bool is_2013_;
  Reporter& reporter_;
  Arena& arena_;
  /// For the names of prefixes, which outlive the spellings.
  Arena name_arena_;
  /// Every prefix that a reader of the output could know.
  std::set<std::string_view> known_;
  rdf::NamespaceIndex namespaces_;
  std::map<std::string_view, std::string_view> invented_by_namespace_;
  size_t last_invented_ = 0;
  std::map<std::string_view, std::string_view> used_;
};

}  // namespace rjl::aref
