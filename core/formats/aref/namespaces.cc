#include "core/formats/aref/namespaces.h"

#include <unistd.h>

#include "core/base/error.h"
#include "core/base/text_decoder.h"
#include "core/io/file.h"
#include "core/jsonld/context/context_processor.h"
#include "core/rdf/iri.h"
#include "core/rdf/prefixes.h"

namespace rjl::aref {
namespace {

constexpr const char* kDebianTable = "/usr/share/perl5/auto/share/dist/RDF-NS/prefix.cc";

std::string_view take_field(std::string_view& line) {
  const std::string_view field = line.substr(0, line.find_first_of(" \t"));
  line = trim(line.substr(field.size()));
  return field;
}

/// Returns a date written as YYYYMMDD or YYYY-MM-DD in the form YYYYMMDD. Empty for any other text.
std::string date_in(std::string_view text) {
  std::string date(text);
  std::erase(date, '-');
  return date.size() == 8 && consists_of(date, is_digit) ? date : std::string();
}

/// The aREF draft of 2013 has `geo` for WGS84. Catmandu has it for GeoSPARQL, as prefix.cc does,
/// and leaves it undeclared. The two vocabularies have no term in common.
constexpr std::string_view kGeoSparql = "http://www.opengis.net/ont/geosparql#";
constexpr std::string_view kWgs84Terms[] = {"Point",    "SpatialThing", "alt", "lat",
                                            "lat_long", "location",     "long"};

bool is_of_geosparql(const PrefixedName& name) {
  return name.separator == '_' && std::ranges::count(kWgs84Terms, name.local) == 0;
}

}  // namespace

PrefixTable::PrefixTable(const std::string& path)
    : exists_(!path.empty() || access(kDebianTable, R_OK) == 0) {
  if (exists_) text_ = decode_text(read_file(path.empty() ? kDebianTable : path));
  for (std::string_view line : split(text_, '\n')) {
    line = trim(line);
    if (line.starts_with('#')) continue;
    const std::string_view prefix = take_field(line);
    const std::string_view iri = take_field(line);
    if (rdf::is_well_formed_iri(iri))
      lines_.find_or_add(arena_, prefix).push_back(arena_, {iri, take_field(line)});
  }
  if (lines_.empty() && !trim(text_).empty()) {
    throw Error(ErrorCode::invalid_option,
                concat(printable(path), " has no line of a prefix, a tab and a namespace, as ",
                       option_hint("arefPrefixFile"), " needs"));
  }
}

OptionalText PrefixTable::find(std::string_view prefix, std::string_view until) const {
  const ArenaVector<Line>* lines = lines_.find(prefix);
  if (!lines) return {};
  OptionalText iri;
  for (const Line& line : *lines) {
    if (until.empty() || line.date <= until) iri = line.iri;
  }
  return iri;
}

bool Namespaces::begin_record(const json::Value& declaration) {
  if (declaration_ && json::equivalent(*declaration_, declaration)) return false;
  declaration_.reset();
  entries_ = {};
  default_ = {};
  date_.clear();
  arena_.reset();
  declare(declaration);
  declaration_ = json::deep_copy(declaration, arena_);
  return true;
}

Namespaces::Entry& Namespaces::add(std::string_view prefix, Entry entry) {
  entry.iri = arena_.copy(entry.iri);
  return entries_.find_or_add(arena_, arena_.copy(prefix)) = entry;
}

void Namespaces::declare(const json::Value& map) {
  if (!map.is_object()) return read_identifier(map);
  if (const json::Value* identifier = map.find("_")) read_identifier(*identifier);
  for (const json::Member& member : map.members()) {
    if (member.name() == "_" || member.value.is_null()) continue;
    if (is_prefix(member.name()) && member.value.is_string() &&
        rdf::is_well_formed_iri(member.value.text())) {
      add(member.name(), {.iri = member.value.text(), .is_reported = true});
      report(member.name(), member.value.text());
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
    report("", text);
  } else if (std::string date = date_in(text); !date.empty() && table().exists()) {
    date_ = std::move(date);
  } else {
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
          add(name.text(), {*term.iri});
      });
}

const PrefixTable& Namespaces::table() {
  if (!table_) table_.emplace(environment_.options.aref_prefix_file);
  return *table_;
}

/// Null if the prefix is unknown. A built-in prefix counts as such even where a table replaces its
/// namespace.
Namespaces::Entry* Namespaces::add_undeclared(std::string_view prefix, Source furthest) {
  const std::span<const rdf::Prefix> common = rdf::common_prefixes();
  const auto built_in = std::ranges::find(common, prefix, &rdf::Prefix::name);
  if (built_in == common.end()) {
    const OptionalText iri =
        furthest == Source::table ? table().find(prefix, date_) : OptionalText();
    return iri ? &add(prefix, {*iri, Source::table}) : nullptr;
  }
  const bool table_wins = !date_.empty() || !environment_.options.aref_prefix_file.empty();
  const OptionalText iri = table_wins ? table().find(prefix, date_) : OptionalText();
  return &add(prefix, {iri ? *iri : built_in->iri, Source::built_in, !iri && prefix == "geo"});
}

OptionalText Namespaces::namespace_of(const PrefixedName& name, Source furthest) {
  Entry* entry = entries_.find(name.prefix);
  if (!entry && furthest != Source::declared) entry = add_undeclared(name.prefix, furthest);
  if (!entry || entry->source > furthest) return {};
  if (entry->is_built_in_geo && is_of_geosparql(name)) {
    report("gsp", kGeoSparql);
    return kGeoSparql;
  }
  if (!std::exchange(entry->is_reported, true)) report(name.prefix, entry->iri);
  return entry->iri;
}

void Namespaces::report(std::string_view prefix, std::string_view iri) {
  // The set is capped, since each record may declare other prefixes.
  constexpr size_t kMostRemembered = 4096;
  std::string key = concat(prefix, " ", iri);
  if (reported_.contains(key)) return;
  if (reported_.size() < kMostRemembered) reported_.insert(std::move(key));
  sink_.declare_prefix(prefix, iri);
}

}  // namespace rjl::aref
