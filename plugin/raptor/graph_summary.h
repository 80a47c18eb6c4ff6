#pragma once

#include <unordered_set>

#include "c_interop/raptor_handles.h"
#include "core/base/hash.h"

namespace rjl::plugin {

/// Equal triples have equal hashes. The value differs between runs.
inline size_t hash_of(const raptor_statement& triple) {
  uint64_t hash = 0;
  for (const raptor_term* term : {triple.subject, triple.predicate, triple.object}) {
    if (term->type == RAPTOR_TERM_TYPE_LITERAL) {
      const raptor_term_literal_value& literal = term->value.literal;
      hash = mix_hash(hash, hash_text(text_of(literal.string)));
      if (literal.language) hash = mix_hash(hash, hash_text(text_of(literal.language)));
      if (literal.datatype) hash = mix_hash(hash, hash_text(text_of(literal.datatype)));
    } else {
      hash = mix_hash(hash, hash_text(name_text_of(*term)));
    }
  }
  return hash;
}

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

  const void* storage_;
  TermHandle name_;
  int references_ = 0;
  StatementHandle newest_;
  std::unordered_set<size_t> hashes_;
};

}  // namespace rjl::plugin
