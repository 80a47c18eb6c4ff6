// https://www.w3.org/TR/json-ld11-api/#dom-jsonldprocessor-compact
// https://www.w3.org/TR/json-ld11-framing/#dom-jsonldprocessor-frame
#include "core/jsonld/operations/output_form.h"

#include <filesystem>

#include "core/jsonld/compact/prefix_context.h"
#include "core/jsonld/context/input_context.h"
#include "core/jsonld/expand/expander.h"
#include "core/jsonld/frame/framer.h"
#include "core/jsonld/model/refusal.h"
#include "core/load/location.h"
#include "core/rdf/iri.h"

namespace rjl::jsonld {
namespace {

constexpr std::string_view kGeneratedContext = "@auto";
constexpr std::string_view kInputContext = "@input";

bool stands_for(std::string_view name, std::string_view special) {
  std::error_code ignored;
  return name == special && !std::filesystem::exists(name, ignored);
}

bool asks_for(const Options& options, std::string_view special) {
  return stands_for(options.context, special) ||
         std::ranges::any_of(options.further_contexts,
                             [&](const std::string& name) { return stands_for(name, special); });
}

std::shared_ptr<const load::Document> context_of_input(const Environment& environment) {
  auto document = environment.input_context ? environment.input_context->get() : nullptr;
  if (document) return document;
  throw Error(ErrorCode::loading_document_failed,
              concat(option_hint("context"),
                     " is @input, but no JSON-LD or YAML-LD input has a "
                     "context; name one, or have one made with @auto"));
}

/// The contexts that a form applies are not those of the input.
Environment for_output(Environment environment) {
  environment.input_context = nullptr;
  return environment;
}

using ContextFinder = FunctionRef<std::shared_ptr<const load::Document>(std::string_view name)>;

std::unique_ptr<OutputForm> form_with_contexts(const Environment& environment,
                                               const load::Origin& origin, Provenance provenance,
                                               ContextFinder find, Arena& arena) {
  auto first = find(environment.options.context);
  OutputForm::Documents further;
  for (const std::string& name : environment.options.further_contexts)
    further.push_back(find(name));
  return std::make_unique<OutputForm>(environment, origin, OutputForm::Kind::context,
                                      std::move(first), provenance, arena, std::move(further));
}

}  // namespace

OutputForm::OutputForm(const Environment& environment, const load::Origin& origin, Kind kind,
                       std::shared_ptr<const load::Document> document, Provenance provenance,
                       Arena& arena, Documents further_contexts)
    : contexts_(for_output(environment), origin),
      document_(std::move(document)),
      further_contexts_(std::move(further_contexts)),
      provenance_(provenance),
      arena_(arena),
      context_(&contexts_.empty_context()) {
  if (document_)
    local_ = kind == Kind::frame ? LocalContext{document_->root.find("@context"), document_.get()}
                                 : context_in(*document_);
  const LocalContext first = local_;
  apply_contexts(first, further_contexts_);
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
  const std::string_view asked_base = rdf::output_base_of(environment.options);
  if (!asked_base.empty() && context_->base({}) != asked_base) declare_base(first, asked_base);
  // The context's own @base is written with the output, so IRIs can safely be relative to it. The
  // document's base is not written. So by default it is not used for output from RDF, nor where it
  // is a page's <base>, which whoever reads the output cannot know.
  const bool is_base_known = provenance == Provenance::document && !origin.has_base_element;
  OptionalText base;
  if (environment.options.compact_to_relative.value_or(true)) base = std::string_view();
  if (environment.options.compact_to_relative.value_or(is_base_known))
    base = std::string_view(contexts_.origin().base);
  // Readers disagree on references to a base without an authority, such as a URN.
  if (!asked_base.empty() && !rdf::split_iri(asked_base).authority) base = OptionalText();
  compactor_.emplace(contexts_, *context_, base, provenance, arena);
}

OutputForm& OutputForm::for_use_in(const Environment& environment, Arena& arena) {
  if (&environment.reporter == &contexts_.environment().reporter) return *this;
  auto& copy = arena.own<OutputForm>(environment, contexts_.origin(), Kind::context, document_,
                                     provenance_, arena, further_contexts_);
  copy.compactor_->take_settings_of(*compactor_);
  return copy;
}

/// Applies several contexts as the items of one array, which is how they are written.
void OutputForm::apply_contexts(LocalContext first, const Documents& further) {
  context_ = &contexts_.empty_context();
  if (further.empty()) {
    if (first) context_ = &contexts_.apply(*context_, first, {}, {});
    return;
  }
  ArenaVector<json::Value> items;
  const auto apply = [&](LocalContext local) {
    const json::Value array = json::Value::array(local.value->items());
    context_ = &contexts_.apply(*context_, {&array, local.source}, {}, {});
    items.append(own_arena_, array.items());
  };
  if (first) apply(first);
  for (const auto& document : further) apply(context_in(*document));
  local_ = {&own_arena_.make<json::Value>(
      first || items.size() != 1 ? json::Value::array(items.span()) : items[0])};
}

/// The base comes last, so that it changes the meaning of no other context, nor of the frame.
void OutputForm::declare_base(LocalContext first, std::string_view base) {
  auto declaration = std::make_shared<load::Document>();
  declaration->root = context_with_base(base, declaration->arena);
  Documents& further = own_arena_.own<Documents>(further_contexts_);
  further.push_back(std::move(declaration));
  apply_contexts(first, further);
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

bool generates_context(const Options& options) { return asks_for(options, kGeneratedContext); }

bool keeps_input_context(const Options& options) { return asks_for(options, kInputContext); }

std::unique_ptr<OutputForm> form_from_options(const Environment& environment,
                                              const load::Origin& origin, bool may_frame,
                                              Provenance provenance, Arena& arena) {
  const Options& options = environment.options;
  std::unique_ptr<OutputForm> form;
  if (may_frame && !options.frame.empty()) {
    form = std::make_unique<OutputForm>(
        environment, origin, OutputForm::Kind::frame,
        load::frame_named_by_user(options.frame, environment.loader, options), provenance, arena);
  } else if (!options.context.empty() && !takes_context_from_data(options)) {
    const auto find = [&](std::string_view name) {
      return load::context_named_by_user(name, environment.loader, options);
    };
    form = form_with_contexts(environment, origin, provenance, find, arena);
  }
  if (form) form->compactor().hint_at_other_schemes();
  return form;
}

std::unique_ptr<OutputForm> form_declaring(const std::vector<rdf::Prefix>& prefixes,
                                           const Environment& environment,
                                           const load::Origin& origin, Arena& arena) {
  auto context = std::make_shared<load::Document>();
  json::ObjectBuilder definitions(context->arena);
  declare_prefixes(prefixes, environment.options, definitions, context->arena);
  context->root = definitions.build();
  return std::make_unique<OutputForm>(environment, origin, OutputForm::Kind::context, context,
                                      Provenance::statements, arena);
}

std::unique_ptr<OutputForm> form_for_data(const Environment& environment,
                                          const load::Origin& origin, Provenance provenance,
                                          const Elements& nodes,
                                          const std::vector<rdf::Prefix>& prefixes, Arena& arena) {
  const Options& options = environment.options;
  const GeneratedContext* generated = nullptr;
  const auto find = [&](std::string_view name) -> std::shared_ptr<const load::Document> {
    if (stands_for(name, kInputContext)) return context_of_input(environment);
    if (!stands_for(name, kGeneratedContext))
      return load::context_named_by_user(name, environment.loader, options);
    generated =
        &arena.own<GeneratedContext>(generate_context(nodes, prefixes, provenance, options));
    return generated->document;
  };
  auto form = form_with_contexts(environment, origin, provenance, find, arena);
  if (generated) form->compactor().keep_uniform(generated->shapes);
  return form;
}

}  // namespace rjl::jsonld
