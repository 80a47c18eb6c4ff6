#include "core/jsonld/context/input_context.h"

#include "core/base/error.h"
#include "core/json/object_builder.h"
#include "core/load/location.h"
#include "core/rdf/iri.h"

namespace rjl::jsonld {
namespace {

using json::Value;

/// Adds the items of a context to `items`, in the form that InputContext::offer() describes.
void add_portable_items(LocalContext local, std::string_view url, InputContext::Load load,
                        ArenaVector<Value>& items, Arena& arena) {
  ensure_stack_room();
  for (const Value& item : local.value->items()) {
    if (const Value* wrapped = item.find("@context")) {
      add_portable_items({wrapped, local.source}, url, load, items, arena);
    } else if (!item.is_string()) {
      items.push_back(arena,
                      json::deep_copy(with_absolute_references(item, false, url, arena), arena));
    } else if (rdf::is_absolute(trim(item.text()))) {
      items.push_back(arena, Value::string(arena.copy(load::without_password(trim(item.text())))));
    } else if (const load::Document& named = *load({&item, local.source});
               load::is_file_url(named.url)) {
      add_portable_items({named.root.find("@context"), &named}, named.url, load, items, arena);
    } else {
      items.push_back(arena, Value::string(arena.copy(load::without_password(named.url))));
    }
  }
}

}  // namespace

Value with_absolute_references(const Value& value, bool is_reference, std::string_view base,
                               Arena& arena) {
  if (!value.is_structured())
    return is_reference && value.is_string()
               ? Value::string(arena.copy(rdf::resolve_iri(value.text(), base)))
               : value;
  ensure_stack_room();
  if (value.is_array()) {
    const std::span<Value> items = json::copy_span(value.items(), arena);
    for (Value& item : items) item = with_absolute_references(item, is_reference, base, arena);
    return Value::array(items);
  }
  const std::span<json::Member> members = json::copy_span(value.members(), arena);
  for (json::Member& member : members) {
    member.value = with_absolute_references(
        member.value, member.name() == "@context" || member.name() == "@import", base, arena);
  }
  return Value::object(members);
}

void InputContext::offer(const Value& context, const load::Origin& origin, std::string_view base,
                         Load load) {
  const Position position = context.position();
  const auto is_too_late = [&] {
    return document_ &&
           std::pair(position_.line, position_.column) <= std::pair(position.line, position.column);
  };
  std::unique_lock lock(mutex_);
  if (is_too_late()) return;
  // Loading may wait for another worker.
  lock.unlock();
  auto copy = std::make_shared<load::Document>();
  Arena& arena = copy->arena;
  // A document with a URL loads from its own zone, so the writer can reach no more than the input.
  copy->url = origin.url.empty() ? "urn:input" : origin.url;
  copy->zone = origin.zone;
  ArenaVector<Value> items;
  if (!base.empty()) items.push_back(arena, context_with_base(base, arena));
  add_portable_items({&context}, origin.url, load, items, arena);
  copy->root = items.size() == 1 && !context.is_array() ? items[0] : Value::array(items.span());
  lock.lock();
  if (is_too_late()) return;
  document_ = std::move(copy);
  position_ = position;
}

void InputContext::offer(const InputContext& later) {
  const std::lock_guard lock(mutex_);
  if (!document_) document_ = later.get();
}

std::shared_ptr<const load::Document> InputContext::get() const {
  const std::lock_guard lock(mutex_);
  return document_;
}

void InputContext::clear() {
  const std::lock_guard lock(mutex_);
  document_.reset();
}

Value context_with_base(std::string_view base, Arena& arena) {
  json::ObjectBuilder context(arena, 1);
  context.set(name_of(Keyword::base), Value::string(arena.copy(base)));
  return context.build();
}

}  // namespace rjl::jsonld
