#pragma once

#include <unordered_set>

#include "common/raptor_handles.h"

namespace rjl::plugin {

/// Hashes of the triples in one named graph of librdf's `memory` storage, which has no index. It
/// spares reading the whole graph for each document that is added to it.
///
/// The program may change the graph between two documents. That shows, because the storage lists a
/// graph's newest triple first, and holds a reference to the name that each triple was added with.
class GraphSummary {
 public:
  GraphSummary(const void* storage, const raptor_term& name)
      : storage_(storage), name_(required(unshared_copy(name))) {}

  bool is_of(const void* storage, const raptor_term& name) const {
    return storage == storage_ && raptor_term_equals(name_.get(), const_cast<raptor_term*>(&name));
  }
  /// The term with which to add triples.
  raptor_term& name() const { return *name_; }

  void note_held(const raptor_statement& triple) { hashes_.insert(hash_of(triple)); }
  void note_added(raptor_statement& triple) {
    note_held(triple);
    newest_.reset(required(raptor_statement_copy(&triple)));
    references_ = name_->usage;
  }

  /// Whether the graph, which lists `first` first, has gained nothing since note_added().
  bool is_current(const raptor_statement& first) const {
    return newest_ && name_->usage == references_ && raptor_statement_equals(&first, newest_.get());
  }
  bool may_hold(const raptor_statement& triple) const { return hashes_.contains(hash_of(triple)); }
  size_t size() const { return hashes_.size(); }

 private:
  static raptor_term* unshared_copy(const raptor_term& name) {
    return name.type == RAPTOR_TERM_TYPE_URI
               ? raptor_new_term_from_uri(name.world, name.value.uri)
               : raptor_new_term_from_blank(name.world, name.value.blank.string);
  }

  static size_t hash_of(const raptor_statement& triple) {
    size_t hash = 0;
    for (const raptor_term* term : {triple.subject, triple.predicate, triple.object}) {
      const std::string_view text = term->type == RAPTOR_TERM_TYPE_URI ? text_of(term->value.uri)
                                    : term->type == RAPTOR_TERM_TYPE_BLANK
                                        ? text_of(term->value.blank.string)
                                        : text_of(term->value.literal.string);
      hash = hash * 31 + std::hash<std::string_view>()(text);
    }
    return hash;
  }

  const void* storage_;
  TermHandle name_;
  int references_ = 0;
  StatementHandle newest_;
  std::unordered_set<size_t> hashes_;
};

}  // namespace rjl::plugin
