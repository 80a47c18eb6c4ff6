// https://www.w3.org/TR/json-ld11-api/#dom-jsonldprocessor-compact
// https://www.w3.org/TR/json-ld11-framing/#dom-jsonldprocessor-frame
#include "core/jsonld/operations/output_form.h"

#include "core/jsonld/expand/expander.h"
#include "core/jsonld/frame/framer.h"
#include "core/jsonld/model/refusal.h"
#include "core/load/location.h"

namespace rjl::jsonld {

OutputForm::OutputForm(const Environment& environment, const load::Origin& origin, Kind kind,
                       std::shared_ptr<const load::Document> document, Provenance provenance,
                       Arena& arena, Documents further_contexts)
    : contexts_(environment, origin),
      document_(std::move(document)),
      further_contexts_(std::move(further_contexts)),
      provenance_(provenance),
      arena_(arena),
      context_(&contexts_.empty_context()) {
  if (document_)
    local_ = kind == Kind::frame ? LocalContext{document_->root.find("@context"), document_.get()}
                                 : context_in(*document_);
  if (!further_contexts_.empty()) {
    apply_several_contexts();
  } else if (local_) {
    context_ = &contexts_.apply(*context_, local_, {}, {});
  }
  if (document_ && kind == Kind::frame) {
    const std::string_view name =
        document_->url.empty() ? "the frame" : std::string_view(document_->url);
    try {
      const Reporter::Elsewhere in_frame(environment.reporter, name);
      read_frame();
    } catch (const Error& error) {
      throw error.within(name, {});
    }
  }
  // The context's own @base is written with the output, so IRIs can safely be relative to it. The
  // document's base is not written. So by default it is not used for output from RDF, nor where it
  // is a page's <base>, which whoever reads the output cannot know.
  const bool is_base_known = provenance == Provenance::document && !origin.has_base_element;
  OptionalText base;
  if (environment.options.compact_to_relative.value_or(true)) base = std::string_view();
  if (environment.options.compact_to_relative.value_or(is_base_known))
    base = std::string_view(contexts_.origin().base);
  compactor_.emplace(contexts_, *context_, base, provenance, arena);
}

OutputForm::OutputForm(const OutputForm& model, const Environment& environment, Arena& arena)
    : OutputForm(environment, model.contexts_.origin(), Kind::context, model.document_,
                 model.provenance_, arena, model.further_contexts_) {
  compactor_->take_settings_of(*model.compactor_);
}

/// Applies the contexts as the items of one array, which is how they are written.
void OutputForm::apply_several_contexts() {
  ArenaVector<json::Value> items;
  const auto apply = [&](LocalContext local) {
    const json::Value array = json::Value::array(local.value->items());
    context_ = &contexts_.apply(*context_, {&array, local.source}, {}, {});
    items.append(own_arena_, array.items());
  };
  apply(local_);
  for (const auto& further : further_contexts_) apply(context_in(*further));
  local_ = {&own_arena_.make<json::Value>(json::Value::array(items.span()))};
}

// Steps 7 and 13 of frame()
void OutputForm::read_frame() {
  const json::Value& root = document_->root;
  if (root.items().size() != 1 || !root.items()[0].is_object())
    refuse(ErrorCode::invalid_frame, root, "a frame must be one object");
  ArenaVector<json::Member> entries;
  for (const json::Member& member : root.items()[0].members()) {
    if (!local_ || member.name() != "@context") entries.push_back(own_arena_, member);
    frames_default_graph_ |=
        context_->resolve_key(member.key, own_arena_).keyword == Keyword::graph;
  }
  const json::Value object = json::Value::object(entries.span(), root.position());
  const Elements frames =
      Expander(contexts_, own_arena_, Expander::Mode::frame).expand_document(*context_, object);
  if (frames.size() > 1) refuse(ErrorCode::invalid_frame, root, "a frame must be one object");
  frame_ = frames.empty() ? &own_arena_.make<Node>() : frames[0]->as<Node>();
}

const json::Value* OutputForm::written_context() const {
  if (!local_ || local_.value->is_null() || local_.value->items().empty()) return nullptr;
  return local_.value->is_object() && local_.value->members().empty() ? nullptr : local_.value;
}

/// Whether there is at most one node, and the document can be that node.
bool OutputForm::can_stand_alone(const Elements& nodes) const {
  size_t room = contexts_.environment().options.compact_arrays ? 1 : 0;
  return all_of(nodes, [&](const Element* element) {
    // A graph without a name would be read as the default graph.
    const Node& node = *element->as<Node>();
    return room-- > 0 && !(node.is_graph_object() && !node.id && !node.index);
  });
}

// Step 9 of compact()
json::Value OutputForm::compact(const Elements& nodes, bool needs_graph) {
  const bool is_bare = !needs_graph && can_stand_alone(nodes);
  return json::Value::lazy(make_series<json::Member>(arena_, [this, nodes, is_bare](auto visit) {
    return is_bare ? compactor_->all_members_of_lone(nodes, written_context(), visit)
                   : compactor_->with_graph(nodes, written_context()).all_members(visit);
  }));
}

json::Value OutputForm::compact_each(const Elements& nodes) {
  return array_of(nodes, arena_,
                  [this](Element& node) { return compact(single(node, arena_), false); });
}

json::Value OutputForm::frame(const Elements& nodes) {
  const Options& options = contexts_.environment().options;
  return compact(framed(nodes), !options.omit_graph.value_or(!options.is_1_0()));
}

Elements OutputForm::framed(const Elements& nodes) {
  const Options& options = contexts_.environment().options;
  if (!options.is_ordered()) compactor_->sort_keys();
  return frame_nodes(nodes,
                     {*frame_, frames_default_graph_ || options.frame_default, provenance_, options,
                      contexts_.environment().reporter},
                     arena_);
}

std::unique_ptr<OutputForm> form_from_options(const Environment& environment,
                                              const load::Origin& origin, bool may_frame,
                                              Provenance provenance, Arena& arena) {
  const Options& options = environment.options;
  const bool frames = may_frame && !options.frame.empty();
  if (!frames && options.context.empty()) return nullptr;
  auto document = frames
                      ? load::frame_named_by_user(options.frame, environment.loader, options)
                      : load::context_named_by_user(options.context, environment.loader, options);
  OutputForm::Documents further;
  for (const std::string& name : options.further_contexts) {
    if (!frames) further.push_back(load::context_named_by_user(name, environment.loader, options));
  }
  auto form = std::make_unique<OutputForm>(
      environment, origin, frames ? OutputForm::Kind::frame : OutputForm::Kind::context,
      std::move(document), provenance, arena, std::move(further));
  form->compactor().hint_at_other_schemes();
  return form;
}

}  // namespace rjl::jsonld
