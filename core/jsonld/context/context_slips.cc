// The slips that the option `lenient` mends in the value of @context: a URL with spaces around it
// or without a scheme, and a context that is wrapped in a second @context.
#include "core/base/stack_guard.h"
#include "core/jsonld/context/context_processor.h"

namespace rjl::jsonld {
namespace {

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

void ContextProcessor::warn_of_slip(Loss slip, const json::Value& subject,
                                    const load::Document* source, Position used_at) {
  environment_.reporter.warn(slip, subject.text(),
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
    warn_of_slip(Loss::wrapped_context, members[0].key_as_value(), item.source, walk.used_at);
  }
  ensure_stack_room(members[0].position);
  return &members[0].value;
}

/// A reference that starts like a host name is tried as a relative URL first, so that valid input
/// keeps its meaning.
std::shared_ptr<const load::Document> ContextProcessor::load_despite_slips(LocalContext reference) {
  const bool is_lenient = environment_.options.lenient;
  const std::string_view written = reference.value->text();
  const std::string_view url = trim(written);
  const bool lacks_scheme = starts_with_host(url);
  if (is_lenient && url != written)
    warn_of_slip(Loss::mended_iri, *reference.value, reference.source, {});
  try {
    return load_url(is_lenient ? url : written, reference);
  } catch (const Error& error) {
    const bool is_mendable = lacks_scheme || (!is_lenient && url != written);
    if (!is_mendable || error.code() != ErrorCode::loading_remote_context_failed) throw;
    if (!is_lenient) {
      throw Error(error.code(),
                  error.diagnostic().detail +
                      lenient_advice(lacks_scheme ? "reads it as an https URL" : "trims the URL"),
                  error.diagnostic().position);
    }
  }
  warn_of_slip(Loss::missing_scheme, *reference.value, reference.source, {});
  return load_url(concat(url.starts_with("//") ? "https:" : "https://", url), reference);
}

}  // namespace rjl::jsonld
