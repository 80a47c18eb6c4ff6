// https://www.w3.org/TR/json-ld11-api/#context-processing-algorithm
#include "core/jsonld/context/context_processor.h"

#include "core/base/error.h"
#include "core/jsonld/context/context_builder.h"
#include "core/jsonld/context/input_context.h"
#include "core/jsonld/model/refusal.h"
#include "core/load/location.h"
#include "core/rdf/iri.h"

namespace rjl::jsonld {
namespace {

/// Runs `work`. If that throws and `source` is a loaded document, adds the document's URL to the
/// error.
template <class Work>
decltype(auto) within(const load::Document* source, Position named_at, Work work) {
  try {
    return work();
  } catch (const Error& error) {
    if (!is_elsewhere(source)) throw;
    throw error.within(source->url, named_at);
  }
}

// Step 5.2.5.2
LocalContext context_entry_of(const load::Document& document, const json::Value& reference) {
  const json::Value* context = document.root.find("@context");
  if (!context)
    refuse(ErrorCode::invalid_remote_context, reference,
           "this document is no object with an @context entry");
  return {context, &document};
}

// Steps 5.6.6 and 5.6.7
const json::Value& importable_context_of(const load::Document& document,
                                         const json::Value& reference) {
  const json::Value& context = *context_entry_of(document, reference).value;
  if (!context.is_object())
    refuse(ErrorCode::invalid_remote_context, reference,
           "an imported context must be a single object");
  if (context.find("@import"))
    refuse(ErrorCode::invalid_context_entry, reference,
           "an imported context cannot have an @import of its own");
  return context;
}

[[noreturn]] void refuse_overflow(const json::Value& reference, size_t limit) {
  refuse(ErrorCode::context_overflow, reference,
         concat("remote contexts name one another in a loop, or number more than the limit of ",
                std::to_string(limit), " that ", option_hint("maxRemoteContexts"), " sets"));
}

std::shared_ptr<const Context> build_or_advise(ContextBuilder& builder) {
  try {
    return builder.build();
  } catch (const Error& error) {
    if (error.code() == ErrorCode::limit_exceeded || !builder.is_valid_in_1_0()) throw;
    throw Error(error.code(), concat(error.diagnostic().detail, kAllowedIn10),
                error.diagnostic().position);
  }
}

}  // namespace

LocalContext context_in(const load::Document& document) {
  const json::Value* entry = document.root.find("@context");
  return {entry ? entry : &document.root, &document};
}

ContextProcessor::ContextProcessor(const Environment& environment, load::Origin origin)
    : environment_(environment),
      origin_(std::move(origin)),
      document_serial_(environment.contexts.next_serial()),
      record_{document_serial_} {}

ContextProcessor::Record::Record(ContextProcessor& contexts)
    : contexts_(contexts), retained_count_(contexts.retained_.size()), outer_(contexts.record_) {
  contexts.record_.serial = contexts.environment_.contexts.next_serial();
}

ContextProcessor::Record::~Record() {
  contexts_.retained_.resize(retained_count_);
  contexts_.record_ = outer_;
  if (contexts_.loaded_.size() > contexts_.environment_.options.max_remote_contexts)
    contexts_.loaded_.clear();
}

const Context& ContextProcessor::apply(const Context& parent, LocalContext local,
                                       ContextFlags flags, Position used_at) {
  Walk walk;
  walk.used_at = used_at;
  walk.reports_prefixes = on_prefix_ && flags == ContextFlags();
  const Context& result = within(local.source, used_at, [&]() -> const Context& {
    return apply_all(parent, local, flags, walk);
  });
  if (input_context_ && !local.source && flags == ContextFlags()) {
    const bool needs_base = result.depends_on_document_base() &&
                            !environment_.options.compact_to_relative.value_or(false);
    std::exchange(input_context_, nullptr)
        ->offer(*local.value, origin_, needs_base ? std::string_view(origin_.base) : "",
                [this](LocalContext reference) { return &load(reference, nullptr); });
  }
  return result;
}

const Context& ContextProcessor::apply_all(const Context& parent, LocalContext local,
                                           ContextFlags flags, Walk& walk) {
  if (const json::Value* propagate = local.value->find("@propagate")) {  // Step 2
    flags.propagates = propagate->is_true();
  }
  const Context* result = &parent;
  for (const json::Value& item : local.value->items()) {  // Step 5
    if (item.is_string()) {
      result = &apply_remote(*result, {&item, local.source}, flags, walk);
    } else if (item.is_null() && !flags.overrides_protected && result->has_protected_terms()) {
      refuse(ErrorCode::invalid_context_nullification, item,
             "a context with protected terms cannot be reset");
    } else if (const json::Value* inner = unwrap({&item, local.source}, walk)) {
      result = &apply_all(*result, {inner, local.source}, flags, walk);
    } else if (item.is_null() || item.is_object()) {
      result = &apply_definition(*result, {&item, local.source}, flags, walk);
    } else {
      refuse(ErrorCode::invalid_local_context, item,
             "a context must be an object, a URL, null, or an array of those");
    }
  }
  return *result;
}

// Step 5.2
const Context& ContextProcessor::apply_remote(const Context& parent, LocalContext reference,
                                              ContextFlags flags, Walk& walk) {
  const json::Value& name = *reference.value;
  const load::Document& document = load(reference, walk.trial);
  const bool is_open = std::ranges::find(walk.open_remotes, &document) != walk.open_remotes.end();
  if (is_open && parent.is_1_0())
    refuse(ErrorCode::recursive_context_inclusion, name, "this context includes itself");
  // A trial applies each remote context only once. Otherwise contexts that name one another would
  // take exponential time.
  if (walk.trial && (is_open || !walk.tried_remotes.insert(&document).second)) return parent;
  const size_t limit = environment_.options.max_remote_contexts;
  if (is_open || (!walk.trial && ++walk.remote_count > limit)) refuse_overflow(name, limit);
  ensure_stack_room(name.position());

  const LocalContext loaded = context_entry_of(document, name);
  flags.is_remote = true;
  walk.open_remotes.push_back(&document);
  const Context& result = within(&document, name.position(), [&]() -> const Context& {
    return apply_all(parent, loaded, flags, walk);
  });
  walk.open_remotes.pop_back();
  return result;
}

const Context& ContextProcessor::apply_definition(const Context& parent, LocalContext local,
                                                  ContextFlags flags, Walk& walk) {
  if (walk.trial)
    return *walk.trial_contexts.emplace_back(build(parent, local, flags, *walk.trial, walk));

  const bool by_content = !local.source;
  const ContextCache::Key key{
      &parent, by_content ? json::hash_of(*local.value) : reinterpret_cast<uintptr_t>(local.value),
      by_content, flags};
  ContextCache::Entry* entry = environment_.contexts.find(key);
  if (entry && by_content && !json::equivalent(*entry->definition, *local.value)) entry = nullptr;
  if (!entry || entry->checked_in_document != document_serial_) {
    // The entry is copied, since a loader or a handler may use the cache before we store it again.
    ContextCache::Entry checked = entry ? *entry : ContextCache::Entry();
    const bool is_reusable = entry && checked.definition->position() == local.value->position() &&
                             is_still_valid(checked.footprint);
    if (!is_reusable) checked = make_entry(parent, local, flags, walk);
    announce(checked, walk);
    checked.checked_in_document = document_serial_;
    entry = &environment_.contexts.store(key, std::move(checked));
  }
  if (std::exchange(entry->retained_in_record, record_.serial) != record_.serial)
    retained_.push_back(entry->context);
  return *entry->context;
}

ContextCache::Entry ContextProcessor::make_entry(const Context& parent, LocalContext local,
                                                 ContextFlags flags, Walk& walk) {
  std::shared_ptr<load::Document> copy;
  if (!local.source) {
    copy = std::make_shared<load::Document>();
    copy->root = json::deep_copy(*local.value, copy->arena);
    local = {&copy->root, copy.get()};
  }
  ContextCache::Entry entry;
  entry.definition = local.value;
  entry.context = build(parent, local, flags, entry.footprint, walk);
  entry.bytes = entry.context->own_bytes() + (copy ? copy->arena.bytes_held() : 0);
  walk.tried_remotes.clear();
  return entry;
}

std::shared_ptr<const Context> ContextProcessor::build(const Context& parent, LocalContext local,
                                                       ContextFlags flags, Footprint& footprint,
                                                       Walk& walk) {
  const Options& options = environment_.options;
  if (record_.bytes > options.max_context_memory)
    throw context_memory_error(options, local.value->position());
  ContextBuilder builder({parent, *local.value, local.source, flags, options, origin_.base,
                          options.max_context_memory - record_.bytes},
                         footprint);
  if (const json::Value* reference = local.value->find("@import")) {  // Step 5.6
    if (!reference->is_string())
      refuse(ErrorCode::invalid_import_value, *reference, "@import must be a URL");
    const load::Document& imported = load({reference, local.source}, &footprint);
    builder.import(importable_context_of(imported, *reference), imported);
  }
  std::shared_ptr<const Context> context = build_or_advise(builder);
  record_.bytes += context->own_bytes();
  // Scoped contexts are tried after every term is defined, so that the order of the terms does not
  // matter.
  for (const LocalContext& scoped : builder.scoped_contexts())
    try_scoped_context(*context, scoped, footprint, walk);
  return context;
}

// Step 21.3 of Create Term Definition
void ContextProcessor::try_scoped_context(const Context& context, LocalContext scoped,
                                          Footprint& footprint, Walk& walk) {
  ensure_stack_room(scoped.value->position());
  Footprint* const outer = std::exchange(walk.trial, &footprint);
  const size_t warnings = footprint.warnings.size();
  const size_t hints = footprint.hints.size();
  const size_t contexts = walk.trial_contexts.size();
  try {
    apply_all(context, scoped, kPropertyScoped, walk);
  } catch (const Error& error) {
    if (error.code() == ErrorCode::limit_exceeded ||
        error.code() == ErrorCode::invalid_scoped_context)
      throw;
    throw Error(ErrorCode::invalid_scoped_context, error.what(), error.diagnostic().position);
  }
  // The warnings of a scoped context are reported when it is used, not when it is tried.
  footprint.warnings.resize(warnings);
  footprint.hints.resize(hints);
  walk.trial_contexts.resize(contexts);
  walk.trial = outer;
}

bool ContextProcessor::is_still_valid(const Footprint& footprint) {
  if (footprint.document_base && *footprint.document_base != origin_.base) return false;
  if (footprint.needs_lenient && !environment_.options.lenient) return false;
  return std::ranges::all_of(footprint.loads, [this](const Footprint::Load& earlier) {
    try {
      return &load({&earlier.reference, earlier.referrer}, nullptr) == earlier.result.get();
    } catch (const Error&) {
      return false;  // Building anew gives the error its proper code and place.
    }
  });
}

void ContextProcessor::announce(const ContextCache::Entry& entry, const Walk& walk) {
  for (const Footprint::Warning& warning : entry.footprint.warnings) {
    environment_.reporter.warn(
        warning.loss, warning.subject.text(),
        is_elsewhere(warning.source) ? walk.used_at : warning.subject.position());
  }
  for (const auto& [hint, position, source] : entry.footprint.hints) {
    if (hint.is_about_vocabulary) {
      if (is_elsewhere(source)) continue;
      open_vocabulary_ = hint.cause;
      open_vocabulary_at_ = position;
      continue;
    }
    std::optional<Reporter::Elsewhere> elsewhere;
    if (is_elsewhere(source)) elsewhere.emplace(environment_.reporter, source->url, walk.used_at);
    hint.report(environment_.reporter, position);
  }
  if (!walk.reports_prefixes) return;
  for (const ContextPrefix& prefix : entry.context->own_prefixes()) on_prefix_(prefix);
}

void ContextProcessor::report(const IriHint& hint, Position used_at) const {
  const bool is_in_input = hint.is_about_vocabulary && hint.cause == open_vocabulary_;
  hint.report(environment_.reporter, is_in_input ? open_vocabulary_at_ : used_at);
}

// Steps 5.2.1 and 5.2.4
const load::Document& ContextProcessor::load(LocalContext reference, Footprint* footprint) {
  const std::shared_ptr<const load::Document> document = load_with_repairs(reference);
  if (footprint) footprint->loads.push_back({*reference.value, reference.source, document});
  return *document;
}

std::shared_ptr<const load::Document> ContextProcessor::load_url(std::string_view url,
                                                                 LocalContext reference) {
  const load::Document* referrer = reference.source;
  const bool is_from_user = referrer && referrer->zone == load::Zone::user;
  const load::Request request{
      rdf::resolve_iri(url, is_elsewhere(referrer) ? referrer->url : origin_.url),
      is_elsewhere(referrer) || is_from_user ? referrer->zone : origin_.zone,
      load::kContextProfile,
      {},
      origin_.login};
  auto found = loaded_.find({request.from, request.url});
  if (found == loaded_.end()) {
    found = loaded_.emplace(std::pair(request.from, request.url), fetch(*reference.value, request))
                .first;
  }
  return found->second;
}

// Step 5.2.5
std::shared_ptr<const load::Document> ContextProcessor::fetch(const json::Value& reference,
                                                              const load::Request& request) {
  const size_t limit = environment_.options.max_remote_contexts;
  if (record_.loads >= limit) refuse_overflow(reference, limit);
  try {
    auto document = environment_.loader.load(request);
    ++record_.loads;
    return document;
  } catch (const Error& error) {
    const bool is_plain = error.code() == ErrorCode::loading_document_failed;
    throw Error(ErrorCode::loading_remote_context_failed,
                is_plain ? error.diagnostic().detail : error.what(), reference.position());
  }
}

namespace {

// The option `lenient` repairs these errors in the value of @context: a URL with spaces around it
// or without a scheme, and a context that is wrapped in a second @context.

/// True for `schema.org` or `//w3id.org/x`, but not for a file name such as `terms.jsonld`.
bool starts_with_host(std::string_view reference) {
  if (reference.starts_with("//")) reference.remove_prefix(2);
  const std::string_view host = reference.substr(0, reference.find_first_of("/?#"));
  const size_t dot = host.rfind('.');
  if (dot == std::string_view::npos || !is_alphanumeric(host[0])) return false;
  const std::string ending = lower_case(host.substr(dot + 1));
  return consists_of(host, [](char c) { return is_alphanumeric(c) || c == '-' || c == '.'; }) &&
         consists_of(ending, is_letter) && ending.size() > 1 &&
         !contains(" context ctx gz htm html js json jsonld php txt xhtml yaml yamlld yml ",
                   concat(" ", ending, " "));
}

}  // namespace

void ContextProcessor::warn_of_repair(Loss repair, const json::Value& subject,
                                      const load::Document* source, Position used_at) {
  environment_.reporter.warn(repair, subject.text(),
                             is_elsewhere(source) ? used_at : subject.position());
}

/// If the item is `{"@context": X}` and the option `lenient` is set, returns X. Otherwise returns
/// null.
const json::Value* ContextProcessor::unwrap(LocalContext item, Walk& walk) {
  if (!environment_.options.lenient || !item.value->is_object()) return nullptr;
  const auto members = item.value->members();
  if (members.size() != 1 || members[0].name() != "@context") return nullptr;
  if (walk.trial) {
    walk.trial->needs_lenient = true;
  } else {
    warn_of_repair(Loss::wrapped_context, members[0].key_as_value(), item.source, walk.used_at);
  }
  ensure_stack_room(members[0].position);
  return &members[0].value;
}

/// A reference that starts like a host name is tried as a relative URL first, so that valid input
/// keeps its meaning.
std::shared_ptr<const load::Document> ContextProcessor::load_with_repairs(LocalContext reference) {
  const bool is_lenient = environment_.options.lenient;
  const std::string_view written = reference.value->text();
  const std::string_view url = trim(written);
  const bool lacks_scheme = starts_with_host(url);
  if (is_lenient && url != written)
    warn_of_repair(Loss::repaired_iri, *reference.value, reference.source, {});
  try {
    return load_url(is_lenient ? url : written, reference);
  } catch (const Error& error) {
    const bool is_repairable = lacks_scheme || (!is_lenient && url != written);
    if (!is_repairable || error.code() != ErrorCode::loading_remote_context_failed) throw;
    if (!is_lenient) {
      throw Error(error.code(),
                  error.diagnostic().detail +
                      lenient_advice(lacks_scheme ? "reads it as an https URL" : "trims the URL"),
                  error.diagnostic().position);
    }
  }
  warn_of_repair(Loss::missing_scheme, *reference.value, reference.source, {});
  return load_url(concat(url.starts_with("//") ? "https:" : "https://", url), reference);
}

// https://www.w3.org/TR/json-ld11-api/#dom-jsonldprocessor-expand, steps 5 to 7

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
