#pragma once

#include "core/jsonld/compact/generated_context.h"

namespace rjl::jsonld {

/// The shape that output is to have: a context to compact with, and perhaps a frame. The
/// constructor loads and checks both, so that an error in them is found before anything is written.
class OutputForm {
 public:
  enum class Kind { context, frame };

  using Documents = std::vector<std::shared_ptr<const load::Document>>;

  /// `document` may be null, for no context. `further_contexts` are applied after it, and then the
  /// option `outputBase`. Results go into `arena`.
  OutputForm(const Environment& environment, const load::Origin& origin, Kind kind,
             std::shared_ptr<const load::Document> document, Provenance provenance, Arena& arena,
             Documents further_contexts = {});

  /// This form if it was made with the same reporter. Otherwise a copy in `arena`, without a frame,
  /// for a worker on another thread.
  OutputForm& for_use_in(const Environment& environment, Arena& arena);

  bool has_frame() const { return frame_ != nullptr; }
  Compactor& compactor() { return *compactor_; }

  /// A whole document. A single node goes into @graph only if `needs_graph`.
  json::Value compact(const Elements& nodes, bool needs_graph);
  json::Value frame(const Elements& nodes);
  /// An array with a whole document for each node.
  json::Value compact_each(const Elements& nodes);
  /// The nodes that frame() writes.
  Elements framed(const Elements& nodes);

 private:
  void apply_contexts(LocalContext first, const Documents& further);
  void declare_base(LocalContext first, std::string_view base);
  void read_frame();
  /// Null if there is nothing to write as @context.
  const json::Value* written_context() const;
  bool can_stand_alone(const Elements& nodes) const;

  ContextProcessor contexts_;
  std::shared_ptr<const load::Document> document_;
  Documents further_contexts_;
  Provenance provenance_;
  Arena& arena_;
  Arena own_arena_;
  LocalContext local_;
  const Context* context_;
  const Node* frame_ = nullptr;
  bool frames_default_graph_ = false;
  std::optional<Compactor> compactor_;
};

/// Whether the option `context` asks for @auto, and whether for @input. An existing file with such
/// a name is meant instead.
bool generates_context(const Options& options);
bool keeps_input_context(const Options& options);
inline bool takes_context_from_data(const Options& options) {
  return generates_context(options) || keeps_input_context(options);
}

/// The form that the options `frame` or else `context` ask for. Null if they ask for none, or if it
/// takes form_for_data() to make it.
std::unique_ptr<OutputForm> form_from_options(const Environment& environment,
                                              const load::Origin& origin, bool may_frame,
                                              Provenance provenance, Arena& arena);

/// A form for statements, whose context only declares these prefixes and the option `outputBase`.
std::unique_ptr<OutputForm> form_declaring(const std::vector<rdf::Prefix>& prefixes,
                                           const Environment& environment,
                                           const load::Origin& origin, Arena& arena);

/// The form that the option `context` asks for, once the input has been read. See
/// generate_context() for `nodes` and `prefixes`.
std::unique_ptr<OutputForm> form_for_data(const Environment& environment,
                                          const load::Origin& origin, Provenance provenance,
                                          const Elements& nodes,
                                          const std::vector<rdf::Prefix>& prefixes, Arena& arena);

}  // namespace rjl::jsonld
