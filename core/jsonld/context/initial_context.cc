// https://www.w3.org/TR/json-ld11-api/#dom-jsonldprocessor-expand, steps 5 to 7
#include "core/jsonld/context/initial_context.h"

#include "core/load/location.h"

namespace rjl::jsonld {

const Context& initial_context(ContextProcessor& contexts) {
  const Environment& environment = contexts.environment();
  const Options& options = environment.options;
  const load::Document* expand_context = environment.expand_context;
  std::shared_ptr<const load::Document> named;
  if (!expand_context && !options.expand_context.empty()) {
    named = load::context_named_by_user(options.expand_context, environment.loader, options);
    expand_context = named.get();
  }
  const Context* context = &contexts.empty_context();
  if (expand_context) context = &contexts.apply(*context, context_in(*expand_context), {}, {});
  for (const std::string& name : options.further_expand_contexts) {
    const auto further = load::context_named_by_user(name, environment.loader, options);
    context = &contexts.apply(*context, context_in(*further), {}, {});
  }
  if (const std::string& linked = contexts.origin().context_url; !linked.empty()) {
    const json::Value url = json::Value::string(linked);
    context = &contexts.apply(*context, {&url}, {}, {});
  }
  return *context;
}

}  // namespace rjl::jsonld
