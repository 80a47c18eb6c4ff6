#include "core/formats/aref/namespaces.h"

#include "core/formats/aref/grammar.h"
#include "core/formats/aref/prefix_table.h"
#include "core/jsonld/context/context_processor.h"
#include "core/rdf/iri.h"

namespace rjl::aref {
namespace {

/// Returns a date written as YYYYMMDD or YYYY-MM-DD in the form YYYYMMDD. Empty for any other text.
std::string date_in(std::string_view text) {
  std::string date(text);
  std::erase(date, '-');
  return date.size() == 8 && consists_of(date, is_digit) ? date : std::string();
}

}  // namespace

Namespaces::Namespaces(const jsonld::Environment& environment, const load::Origin& origin,
                       rdf::Sink& sink)
    : environment_(environment), origin_(origin), sink_(sink) {
  for (const rdf::Prefix& prefix : rdf::common_prefixes())
    add(prefix.name, prefix.iri, Source::built_in);
}

void Namespaces::add(std::string_view prefix, std::string_view iri, Source source) {
  entries_.find_or_add(arena_, arena_.copy(prefix)) = {arena_.copy(iri), source};
}

void Namespaces::declare(const json::Value& map) {
  if (!map.is_object()) return read_identifier(map);
  if (const json::Value* identifier = map.find("_")) read_identifier(*identifier);
  for (const json::Member& member : map.members()) {
    if (member.name() == "_" || member.value.is_null()) continue;
    if (is_prefix(member.name()) && member.value.is_string() &&
        rdf::is_well_formed_iri(member.value.text())) {
      add(member.name(), member.value.text(), Source::declared);
      find(member.name(), Source::declared);
    } else {
      environment_.reporter.warn(Loss::invalid_namespace, member.name(), member.position);
    }
  }
}

void Namespaces::read_identifier(const json::Value& identifier) {
  if (identifier.is_null()) return;
  const ArefDialect dialect = environment_.options.aref_dialect;
  const std::string_view text = identifier.is_structured() ? "_ns" : identifier.text();
  if (rdf::is_well_formed_iri(text)) {
    const bool is_open_ended = text.ends_with('/') || text.ends_with('#');
    if (dialect == ArefDialect::current || (dialect == ArefDialect::both && !is_open_ended))
      return take_from_context(identifier);
    default_ = arena_.copy(text);
    sink_.declare_prefix("", text);
  } else if (const std::string date = date_in(text); date.empty() || !load_table(date)) {
    environment_.reporter.warn(Loss::invalid_namespace, text, identifier.position());
  }
}

void Namespaces::take_from_context(const json::Value& url) {
  jsonld::ContextProcessor contexts(environment_, origin_);
  contexts.apply(contexts.empty_context(), {&url}, {}, url.position())
      .for_each_term([this](const HashedText& name, const jsonld::TermDefinition& term) {
        // A term for a property is no prefix, or `name:x` and `url_y` would change their meaning.
        const bool is_namespace = term.is_prefix || (term.is_simple && term.iri->ends_with('_'));
        if (is_namespace && is_prefix(name.text()) && rdf::is_well_formed_iri(*term.iri))
          add(name.text(), *term.iri, Source::declared);
      });
}

/// Without a date, the table only fills gaps. A date asks for that day's table, built-in prefixes
/// included.
bool Namespaces::load_table(std::string_view until) {
  has_tried_table_ = true;
  return read_prefix_table(environment_.options.aref_prefix_file, until,
                           [&](const rdf::Prefix& prefix) {
                             const Entry* known = entries_.find(prefix.name);
                             if (known && known->source != Source::table && until.empty()) return;
                             add(prefix.name, prefix.iri, known ? known->source : Source::table);
                           });
}

const Namespaces::Entry* Namespaces::find(std::string_view prefix, Source furthest) {
  Entry* entry = entries_.find(prefix);
  if (!entry && furthest == Source::table && !has_tried_table_ && load_table({}))
    entry = entries_.find(prefix);
  if (!entry || entry->source > furthest) return nullptr;
  if (!std::exchange(entry->is_reported, true)) sink_.declare_prefix(prefix, entry->iri);
  return entry;
}

}  // namespace rjl::aref
