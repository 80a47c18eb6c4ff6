#pragma once

#include <raptor2.h>

#include <array>
#include <memory>
#include <utility>

#include "c_interop/raptor_handles.h"
#include "core/base/error.h"
#include "core/base/hash.h"
#include "core/base/reporter.h"
#include "core/rdf/term.h"

namespace rjl::parser {

/// The *host* of a DocumentParser receives its statements, prefixes and messages. It is one of our
/// Raptor parsers, or one of our librdf parsers.
class Host {
 public:
  virtual ~Host() = default;

  /// Returns false if the parse has been aborted.
  virtual bool deliver(raptor_statement& statement) = 0;
  virtual bool wants_namespaces() const = 0;
  virtual void declare(raptor_namespace& name_space) = 0;
  virtual bool wants_graph_marks() const = 0;
  virtual void mark_graph(raptor_uri* graph, int flags) = 0;
  virtual void log(raptor_log_level level, const Diagnostic& diagnostic) = 0;
  virtual bool filter_refuses(raptor_uri& uri) = 0;
  virtual bool is_aborted() const = 0;
  /// Returns the prefix for the labels of this document's blank nodes, and no other's.
  virtual std::string new_label_stem() = 0;
  /// A filter that rewrites terms as the host will hold them, and passes the statements on to
  /// `next`. It is null if the host keeps every term as it is.
  virtual std::unique_ptr<rdf::Sink> make_normalizer(rdf::Sink& /*next*/, Reporter& /*reporter*/) {
    return nullptr;
  }
};

/// This is thrown to leave a parse that the host has aborted.
struct Aborted {};

/// A Raptor term that is overwritten for each statement, to save allocations. If the handler has
/// kept a reference to the term, a new one is made. A result is valid until the next call. Use each
/// object for only one kind of term.
class ReusableTerm {
 public:
  /// `datatype` may be null.
  raptor_term* literal(raptor_world* world, const rdf::Term& term, raptor_uri* datatype);
  raptor_term* iri(raptor_world* world, std::string_view iri);
  raptor_term* blank(raptor_world* world, std::string_view label);

 private:
  bool can_hold(std::string_view text) const {
    return term_ && term_->usage == 1 && text.size() <= capacity_;
  }

  TermHandle term_;
  size_t capacity_ = 0;
  size_t language_capacity_ = 0;
};

/// Keeps the Raptor terms of recent IRIs, because Raptor looks up every new one in a tree.
template <size_t kSets>
class UriTermCache {
 public:
  /// `iri` must not be empty. The result is valid until the cache is next used.
  raptor_term* term_for(raptor_world* world, std::string_view iri) {
    const HashedText key = iri;
    auto& [newer, older] = sets_[key.hash() % kSets];
    if (newer.iri == key) return newer.term.get();
    if (older.iri == key) return older.term.get();
    TermHandle term(
        required(raptor_new_term_from_counted_uri_string(world, bytes_of(iri), iri.size())));
    const HashedText kept = text_of(term->value.uri);
    older = std::exchange(newer, {kept, std::move(term)});
    return newer.term.get();
  }

 private:
  struct Slot {
    HashedText iri;
    TermHandle term;
  };

  std::array<std::array<Slot, 2>, kSets> sets_;
};

/// Hands statements, prefixes and graph marks to Raptor. Throws Aborted once the host says so.
///
/// Raptor keeps all live URIs in a tree, and making a URI costs more than all our other work on a
/// statement. So the URIs of properties, types and datatypes are cached. Other URIs are freed at
/// once, which keeps the tree shallow.
class StatementEmitter : public rdf::Sink {
 public:
  StatementEmitter(raptor_world* world, raptor_locator& locator, Host& host, Reporter& reporter);

  void add(const rdf::Quad& quad) override;
  bool wants_prefixes() const override { return host_.wants_namespaces(); }
  void declare_prefix(std::string_view prefix, std::string_view iri) override;

  /// Marks the end of the graphs that are open.
  void close_graphs();

 private:
  /// The terms for one place in a statement.
  struct TermSlot {
    ReusableTerm blank;
    ReusableTerm iri;
    raptor_term* current = nullptr;
    std::string_view text;

    bool holds(const rdf::Term& term) const;
  };

  raptor_term* put(const rdf::Term& term, TermSlot& slot);
  raptor_term* object_for(const rdf::Quad& quad);
  raptor_term* literal_for(const rdf::Term& term, Position position);
  void enter_graph(const rdf::Term* graph);
  void mark_named_graph(int flags);

  raptor_world* world_;
  raptor_locator& locator_;
  Host& host_;
  Reporter& reporter_;
  UriTermCache<512> vocabulary_;
  TermSlot subject_;
  TermSlot object_;
  TermSlot graph_;
  TermHandle type_;
  ReusableTerm untagged_literal_;
  ReusableTerm tagged_literal_;
  bool is_default_graph_open_ = false;
  Handle<raptor_namespace_stack, raptor_free_namespaces> namespace_stack_;
};

}  // namespace rjl::parser
