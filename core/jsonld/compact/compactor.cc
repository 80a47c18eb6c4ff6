// https://www.w3.org/TR/json-ld11-api/#compaction-algorithm: the contexts of steps 5, 6 and 11
#include "core/jsonld/compact/compactor.h"

#include "core/jsonld/context/context_builder.h"
#include "core/jsonld/model/refusal.h"
#include "core/rdf/iri.h"

namespace rjl::jsonld {

using json::Value;

Compactor::Compactor(ContextProcessor& contexts, const Context& context, OptionalText document_base,
                     Provenance provenance, Arena& arena)
    : contexts_(contexts),
      options_(contexts.environment().options),
      document_base_(document_base),
      provenance_(provenance),
      arena_(arena),
      outermost_(iris_for(context)) {
  outermost_count_ = kept_.size();
}

Value Compactor::with_graph(const Elements& nodes, const Value* context) {
  release_contexts_after(outermost_count_);
  json::ObjectBuilder result(arena_, 2);
  if (context) result.set(name_of(Keyword::context), *context);
  result.set(outermost_.alias(Keyword::graph).text, compact_items({&outermost_.context()}, nodes));
  return result.build();
}

bool Compactor::all_members_of_lone(const Elements& nodes, const Value* context,
                                    Series<json::Member>::Visitor visit) {
  release_contexts_after(outermost_count_);
  const HashedText context_key = name_of(Keyword::context);
  const auto visit_context = [&] {
    return !context || visit({context_key, {}, *std::exchange(context, nullptr)});
  };
  // The context stands in the node itself, so it holds there even if it does not propagate.
  const Place place{.context = &outermost_.context(), .is_from_map = true};
  return all_of(nodes,
                [&](const Element* node) {
                  return compact_element(place, *node, {})
                      .all_members([&](const json::Member& member) {
                        if (!context || member.key != context_key)
                          return visit_context() && visit(member);
                        ArenaVector<Value> both;
                        both.append(arena_, std::exchange(context, nullptr)->items());
                        both.push_back(arena_, member.value);
                        return visit({context_key, {}, Value::array(both.span())});
                      });
                }) &&
         visit_context();
}

IriCompactor& Compactor::keep(const Context& context) {
  if (const auto known = by_context_.find(&context); known != by_context_.end())
    return *known->second;
  const IriCompactor* below = context.below() ? &keep(*context.below()) : nullptr;
  auto iris = std::make_unique<IriCompactor>(context, below, document_base_, near_misses_, arena_);
  size_t bytes = iris->own_bytes() + (kept_.empty() ? 0 : kept_.back().total_bytes);
  for (const Context* held = &context; held && !by_context_.contains(held); held = held->parent())
    bytes += held->own_bytes();
  kept_.push_back({std::move(iris), bytes});
  by_context_.emplace(&context, kept_.back().iris.get());
  if (outermost_count_ > 0 && bytes_kept_after(outermost_count_) > options_.max_context_memory)
    throw context_memory_error(options_, near_misses_.position);
  return *kept_.back().iris;
}

/// If the contexts after the first `count` take much memory, releases them. Nothing that was
/// compacted since there were `count` of them may be in use.
void Compactor::release_contexts_after(size_t count) {
  constexpr size_t kPartsOfLimit = 8;
  if (bytes_kept_after(count) <= options_.max_context_memory / kPartsOfLimit) return;
  last_iris_ = nullptr;
  for (; kept_.size() > count; kept_.pop_back()) by_context_.erase(&kept_.back().iris->context());
}

/// Returns the Place that `find` returns, and keeps its context alive.
template <class Find>
auto Compactor::kept_alive(Find find) {
  const ContextProcessor::Record record(contexts_);
  const Place place = find();
  iris_for(*place.context);
  return place;
}

Place Compactor::place_for_scalar(const Place& place) {
  return place.term->scoped ? kept_alive([&] { return scoping_.for_scalar(place, {}); }) : place;
}

Place Compactor::place_in_map(const Place& map, const HashedText& key) {
  return kept_alive([&] { return scoping_.for_map_entry(map, key, {}); });
}

const Context& Compactor::context_in_nest(const Context& context, const HashedText& key) {
  return *kept_alive([&] { return Place{&scoping_.for_nested_keys(context, key, {})}; }).context;
}

Compactor::Object Compactor::open_object(const Place& place, bool keeps_type_scope,
                                         std::span<const std::string_view> types,
                                         const Value* local_context) {
  const ContextProcessor::Record record(contexts_);
  const bool may_leave = place.ends_type_scope();
  IriCompactor& type_iris =
      iris_for(scoping_.for_types(place, may_leave && !keeps_type_scope, local_context, {}));
  Object object{
      place,         &type_iris, &type_iris, may_leave ? place.context : nullptr, keeps_type_scope,
      local_context, {}};
  ArenaVector<TypeName> scoped;
  for (const std::string_view type : types) {
    const OptionalText name = type == kJsonType ? type_iris.alias(Keyword::json).text.text()
                                                : type_iris.compact_name(type);
    if (!name) throw_conflict(type_iris, type);
    object.type_names.push_back(arena_, *name);
    if (type_iris.context().has_scoped_contexts()) scoped.push_back(arena_, {{}, *name, {}});
  }
  if (!scoped.empty()) object.iris = &iris_for(scoping_.for_keys(type_iris.context(), scoped));
  object.place.enter(object.iris->context());
  object.place.is_from_map = false;
  return object;
}

void Compactor::throw_conflict(const IriCompactor& iris, std::string_view iri) {
  throw TermConflict{std::string(iri), iris.is_like_compact_iri(iri)};
}

/// Calls `fill` to write an object. If `fill` throws a TermConflict, tries again with a local
/// context that redefines the conflicting term.
Value Compactor::make_object(const Place& place, bool keeps_type_scope,
                             std::span<const std::string_view> types,
                             FunctionRef<Value(const Object&, json::ObjectBuilder&)> fill) {
  json::ObjectBuilder redefinitions(arena_);
  for (const Value* local = nullptr;; local = &arena_.make<Value>(redefinitions.build())) {
    try {
      json::ObjectBuilder result(arena_);
      if (local) result.set(name_of(Keyword::context), *local);
      return fill(open_object(place, keeps_type_scope, types, local), result);
    } catch (const TermConflict& conflict) {
      const std::string_view iri = arena_.copy(conflict.iri);
      // Step 9 of IRI compaction prescribes an error if the scheme is a prefix. If the term has
      // been redefined already, a type-scoped context defines it, which a local context cannot
      // override.
      if (conflict.is_scheme || redefinitions.has(iri)) {
        refuse(ErrorCode::iri_confused_with_prefix, Value::string(iri),
               conflict.is_scheme ? concat("it would be read as a compact IRI; rename the prefix ",
                                           quote(rdf::scheme_of(iri)))
                                  : "a type's scoped context defines this IRI as a term that "
                                    "cannot hold its value; remove that term");
      }
      redefinitions.set(iri, Value::string(iri));
    }
  }
}

/// Whether a reader would take `key` for something other than `meant`. Before a reader knows the
/// context of an object's keys, it looks at them in two other contexts: in the outer one, to decide
/// whether a type's scope ends, and in that of the types, to find @type.
bool Compactor::is_misread(const Object& object, const HashedText& key, Keyword meant) {
  if (object.outer) {
    const Keyword seen = object.outer->definition_of(key).keyword;
    const bool matters =
        object.keeps_type_scope ? keeps_type_scope(meant, true) : keeps_type_scope(seen, true);
    if (matters && seen != meant) return true;
  }
  return object.iris != object.type_iris &&
         (object.type_iris->context().definition_of(key).keyword == Keyword::type) !=
             (meant == Keyword::type);
}

Name Compactor::alias(const Object& object, Keyword keyword) {
  const Name& name = object.iris->alias(keyword);
  if (name.term == &kNoDefinition || name.text.text().starts_with('@') ||
      !is_misread(object, name.text, keyword))
    return name;
  return {name_of(keyword)};
}

}  // namespace rjl::jsonld
