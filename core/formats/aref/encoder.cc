#include "core/formats/aref/encoder.h"

#include <map>
#include <set>

#include "core/base/arena_vector.h"
#include "core/base/containers.h"
#include "core/base/function_ref.h"
#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/formats/aref/grammar.h"
#include "core/options/options.h"
#include "core/rdf/blank_node_scope.h"
#include "core/rdf/iri.h"
#include "core/rdf/nesting.h"
#include "core/rdf/prefixes.h"
#include "core/rdf/vocabulary.h"

namespace rjl::aref {
namespace {

/// Serializes RDF terms as aREF strings that neither our reader nor RDF::aREF takes for anything
/// else.
class TermWriter {
 public:
  /// The results go into `arena`. The IRIs that are passed to the functions below must outlive this
  /// object.
  TermWriter(const rdf::Dataset& dataset, const rdf::PrefixChoice& choice, ArefDialect dialect,
             Reporter& reporter, Arena& arena);

  /// The `_id` of a record, which has no prefix, so that it can serve as a key.
  std::string_view id(std::string_view iri);
  std::string_view subject(std::string_view iri);
  std::string_view predicate(std::string_view iri);
  std::string_view object(std::string_view iri);
  std::string_view literal(const rdf::Term& term);

  /// The namespaces that have been used, by prefix.
  const std::map<std::string_view, std::string_view>& used() const { return used_; }
  void forget_used() { used_.clear(); }

 private:
  OptionalText prefixed(std::string_view iri);
  OptionalText with_new_prefix(std::string_view iri);
  std::string_view use(const rdf::Prefix& prefix, std::string_view iri);
  bool can_stand_plain(std::string_view iri) const;
  std::string_view typed(const rdf::Term& term);

  bool is_2013_;
  Reporter& reporter_;
  Arena& arena_;
  /// For the names of prefixes, which outlive the serialized terms.
  Arena name_arena_;
  /// Every prefix that a reader of the output could know.
  std::set<std::string_view> known_;
  rdf::NamespaceIndex namespaces_;
  std::map<std::string_view, std::string_view> invented_by_namespace_;
  size_t last_invented_ = 0;
  std::map<std::string_view, std::string_view> used_;
};

/// The start of the name for a prefix that has no better one.
inline constexpr std::string_view kInventedStem = "ns";

/// The nearest prefix that aREF allows: `Big-One` becomes `bigone`, and the empty name becomes
/// `ns`.
std::string nearest_valid_prefix(std::string_view name) {
  std::string prefix = lower_case(name);
  std::erase_if(prefix, [](char c) { return !is_alphanumeric(c); });
  return is_prefix(prefix) && !rdf::is_read_as_boolean(prefix) ? prefix
                                                               : concat(kInventedStem, prefix);
}

/// The namespaces in which a name would shorten many predicates and types.
std::vector<std::string_view> busy_namespaces(const rdf::Dataset& dataset) {
  constexpr size_t kFewestUses = 8;
  const rdf::ResourceId type = dataset.find_iri(rdf::kType);
  std::vector<uint32_t> uses(dataset.iri_count());
  for (const rdf::Description& description : dataset.descriptions()) {
    for (const rdf::Statement& statement : description.statements) {
      const rdf::ResourceId name =
          statement.predicate == type ? statement.object.resource() : statement.predicate;
      if (name < uses.size()) ++uses[name];
    }
  }
  std::map<std::string_view, size_t> uses_by_namespace;
  for (rdf::ResourceId id = 0; id < uses.size(); ++id) {
    const std::string_view iri = dataset.name_of(id).text();
    const size_t cut = uses[id] > 0 ? iri.find_last_of("/#") + 1 : 0;
    if (cut > 0 && is_iri_like(iri) && is_local_name(iri.substr(cut)))
      uses_by_namespace[iri.substr(0, cut)] += uses[id];
  }
  std::vector<std::string_view> busy;
  for (const auto& [name_space, count] : uses_by_namespace) {
    if (count >= kFewestUses && rdf::is_well_formed_iri(name_space)) busy.push_back(name_space);
  }
  return busy;
}

/// The prefixes to write a dataset with: declared and well-known ones, renamed as aREF requires,
/// and new ones for other namespaces that are much used. Adds their names, and those of the
/// built-in prefixes, to `names`.
std::vector<rdf::Prefix> choose_prefixes(const rdf::Dataset& dataset,
                                         const rdf::PrefixChoice& choice,
                                         std::set<std::string_view>& names, Arena& arena) {
  std::vector<rdf::Prefix> offers =
      choice.choose(dataset, [](const rdf::Prefix& prefix) { return is_iri_like(prefix.iri); });
  std::ranges::stable_sort(offers, {}, [&](const rdf::Prefix& prefix) {
    return std::pair(!choice.is_given(prefix.name), !is_prefix(prefix.name));
  });
  std::vector<rdf::Prefix> chosen;
  std::set<std::string_view> namespaces;
  for (const rdf::Prefix& offer : offers) {
    const std::string_view name = arena.copy(nearest_valid_prefix(offer.name));
    if (namespaces.insert(offer.iri).second && names.insert(name).second)
      chosen.push_back({name, offer.iri});
  }
  for (const rdf::Prefix& prefix : rdf::common_prefixes()) names.insert(prefix.name);
  std::map<std::string, size_t> homonyms;
  for (const std::string_view name_space : busy_namespaces(dataset)) {
    if (namespaces.contains(name_space)) continue;
    const std::string stem = rdf::prefix_for(name_space);
    std::string name = stem;
    while (names.contains(name)) name = stem + std::to_string(++homonyms[stem] + 1);
    chosen.push_back({*names.insert(arena.copy(name)).first, name_space});
  }
  return chosen;
}

bool has_datatype_suffix(std::string_view text) {
  const size_t caret = text.rfind('^');
  if (caret == std::string_view::npos) return false;
  const std::string_view suffix = text.substr(caret + 1);
  return as_prefixed_name(suffix) || suffix.starts_with('_') ||
         (text.ends_with('>') && contains(text, "^<"));
}

bool looks_like_another_term(std::string_view text) {
  // RDF::aREF's patterns cannot cross a line break, so it would keep an `@` added to such text.
  const bool is_bracketed = text.starts_with('<') && text.ends_with('>') && !contains(text, '\n');
  return is_bracketed || is_blank_label(text) || as_prefixed_name(text) || language_suffix(text) ||
         has_datatype_suffix(text) || is_iri_like(text);
}

bool needs_final_at_sign(std::string_view text) {
  // A Perl pattern's `$` also matches before a final line break.
  const std::string_view line = before(text, '\n');
  return looks_like_another_term(text) ||
         (line.size() + 1 == text.size() && looks_like_another_term(line));
}

TermWriter::TermWriter(const rdf::Dataset& dataset, const rdf::PrefixChoice& choice,
                       ArefDialect dialect, Reporter& reporter, Arena& arena)
    : is_2013_(dialect == ArefDialect::draft_2013),
      reporter_(reporter),
      arena_(arena),
      namespaces_(choose_prefixes(dataset, choice, known_, name_arena_)) {}

std::string_view TermWriter::use(const rdf::Prefix& prefix, std::string_view iri) {
  used_.try_emplace(prefix.name, prefix.iri);
  return arena_.join(prefix.name, is_2013_ ? ":" : "_", iri.substr(prefix.iri.size()));
}

OptionalText TermWriter::prefixed(std::string_view iri) {
  OptionalText name;
  namespaces_.for_each_match(iri, [&](const rdf::Prefix& prefix) {
    if (!name && is_local_name(iri.substr(prefix.iri.size()))) name = use(prefix, iri);
  });
  return name;
}

/// Invents a prefix for an IRI, for places where a reader would misread both the plain and the
/// `<explicit>` form.
OptionalText TermWriter::with_new_prefix(std::string_view iri) {
  if (!is_iri_like(iri)) return {};
  size_t start = iri.find_last_of(":/#.?=&%") + 1;
  while (start < iri.size() &&
         (utf8::is_continuation(iri[start]) || !is_local_name(iri.substr(start))))
    ++start;
  if (start == iri.size()) return {};
  std::string_view& name = invented_by_namespace_[iri.substr(0, start)];
  while (name.empty() || known_.contains(name))
    name = name_arena_.join(kInventedStem, std::to_string(++last_invented_));
  return use({name, iri.substr(0, start)}, iri);
}

bool TermWriter::can_stand_plain(std::string_view iri) const {
  const auto name = as_prefixed_name(iri);
  return is_iri_like(iri) &&
         !(name && (known_.contains(name->prefix) || name->prefix.starts_with(kInventedStem)));
}

std::string_view TermWriter::id(std::string_view iri) {
  return can_stand_plain(iri) ? iri : arena_.join("<", iri, ">");
}

std::string_view TermWriter::predicate(std::string_view iri) {
  const OptionalText name = prefixed(iri);
  return name ? *name : id(iri);
}

/// A key of a subject map cannot be an explicit IRI.
std::string_view TermWriter::subject(std::string_view iri) {
  const std::string_view serialized = predicate(iri);
  const OptionalText name = serialized.starts_with('<') ? with_new_prefix(iri) : OptionalText();
  return name ? *name : serialized;
}

std::string_view TermWriter::object(std::string_view iri) {
  return language_suffix(iri) || contains(iri, '^') ? arena_.join("<", iri, ">") : predicate(iri);
}

std::string_view TermWriter::typed(const rdf::Term& term) {
  OptionalText name = prefixed(term.datatype);
  const bool would_mislead = term.text.starts_with('<') || contains(term.text, '^');
  if (!name && would_mislead) name = with_new_prefix(term.datatype);
  const std::string_view carets = is_2013_ || (!name && term.text.ends_with('^')) ? "^^" : "^";
  return name ? arena_.join(term.text, carets, *name)
              : arena_.join(term.text, carets, "<", term.datatype, ">");
}

std::string_view TermWriter::literal(const rdf::Term& term) {
  if (!term.datatype.empty()) return typed(term);
  if (term.language.empty())
    return needs_final_at_sign(term.text) ? arena_.join(term.text, "@") : term.text;
  if (!is_language_tag(term.language)) reporter_.warn(Loss::unreadable_language_tag, term.language);
  return arena_.join(term.text, "@", term.language);
}

using json::Value;
using Statements = std::span<const rdf::Statement>;
using VisitMember = Series<json::Member>::Visitor;

/// Gives a blank node's label, with `_:`.
using LabelOf = FunctionRef<std::string(rdf::ResourceId)>;

/// Makes the maps of a dataset as they are visited.
class MapMaker {
 public:
  MapMaker(const rdf::Dataset& dataset, Layout layout, TermWriter& terms, LabelOf label_of,
           Arena& arena)
      : dataset_(dataset),
        terms_(terms),
        label_of_(label_of),
        arena_(arena),
        nesting_(dataset, {.nests_nodes = layout == Layout::document}),
        type_(dataset.find_iri(rdf::kType)) {}

  /// A predicate map if there is one subject, and otherwise a subject map.
  Value document() const {
    const size_t subject_count = std::ranges::count_if(
        dataset_.descriptions(), [this](const auto& each) { return stands_apart(each.subject()); });
    find_prefixes_of_document();
    return Value::lazy(make_series<json::Member>(arena_, [=, this](VisitMember visit) {
      return visit_namespaces(visit) &&
             std::ranges::all_of(dataset_.descriptions(), [&](const rdf::Description& each) {
               return !stands_apart(each.subject()) || visit_subject(each, subject_count, visit);
             });
    }));
  }

  Value records() const {
    return Value::lazy(make_series<Value>(arena_, [this](Series<Value>::Visitor visit) {
      return std::ranges::all_of(dataset_.descriptions(), [&](const rdf::Description& each) {
        const Arena::Scope scope(arena_);
        return visit(record_of(each));
      });
    }));
  }

 private:
  using Serialize = std::string_view (TermWriter::*)(std::string_view);

  bool stands_apart(rdf::ResourceId id) const {
    return nesting_.placement(id) == rdf::Placement::apart;
  }

  /// The record is valid until the next one is made.
  Value record_of(const rdf::Description& description) const {
    terms_.forget_used();
    rdf::ResourceId last_predicate = rdf::kNoResource;
    for (const rdf::Statement& statement : description.statements)
      find_prefixes(statement,
                    std::exchange(last_predicate, statement.predicate) != statement.predicate);
    return Value::lazy(make_series<json::Member>(arena_, [this, description](VisitMember visit) {
      const std::string_view id = name_of(description.subject(), &TermWriter::id);
      return visit({std::string_view("_id"), {}, Value::string(id)}) && visit_namespaces(visit) &&
             all_predicates(description.statements, visit);
    }));
  }

  bool visit_subject(const rdf::Description& description, size_t subject_count,
                     VisitMember visit) const {
    const Arena::Scope scope(arena_);
    const std::string_view subject = name_of(description.subject(), &TermWriter::subject);
    if (subject_count > 1) return visit({subject, {}, predicate_map(description.statements)});
    return visit({std::string_view("_id"), {}, Value::string(subject)}) &&
           all_predicates(description.statements, visit);
  }

  void find_prefixes_of_document() const {
    std::vector<bool> is_known_predicate(dataset_.iri_count());
    for (const rdf::Description& description : dataset_.descriptions()) {
      if (!dataset_.is_blank(description.subject())) {
        const Arena::Scope scope(arena_);
        name_of(description.subject(), &TermWriter::subject);
      }
      for (const rdf::Statement& statement : description.statements) {
        find_prefixes(statement, !is_known_predicate[statement.predicate]);
        is_known_predicate[statement.predicate] = true;
      }
    }
  }

  /// Serializes the terms and discards the results, to learn which prefixes they use. `_ns` must
  /// list those before any term is written.
  void find_prefixes(const rdf::Statement& statement, bool has_new_predicate) const {
    const Arena::Scope scope(arena_);
    if (has_new_predicate) key_for(statement.predicate);
    const rdf::Term object = dataset_.term(statement.object);
    if (object.is_iri() || !object.datatype.empty() || !object.language.empty())
      value_for(statement.object);
  }

  bool visit_namespaces(VisitMember visit) const {
    ArenaVector<json::Member> members;
    for (const auto& [prefix, iri] : terms_.used())
      members.push_back(arena_, {prefix, {}, Value::string(iri)});
    return members.empty() || visit({std::string_view("_ns"), {}, Value::object(members.span())});
  }

  std::string_view name_of(rdf::ResourceId resource, Serialize serialize) const {
    return dataset_.is_blank(resource) ? arena_.copy(label_of_(resource))
                                       : (terms_.*serialize)(dataset_.name_of(resource).text());
  }

  std::string_view key_for(rdf::ResourceId predicate) const {
    return predicate == type_ ? "a" : name_of(predicate, &TermWriter::predicate);
  }

  Value predicate_map(Statements statements) const {
    return Value::lazy(make_series<json::Member>(arena_, [this, statements](VisitMember visit) {
      return all_predicates(statements, visit);
    }));
  }

  /// The types come first.
  bool all_predicates(Statements statements, VisitMember visit) const {
    const auto visit_entry = [&](Statements alike) {
      const Arena::Scope scope(arena_);
      return visit({key_for(alike[0].predicate), {}, objects_of(alike)});
    };
    const Statements types = items_with_key(statements, type_, &rdf::Statement::predicate);
    if (!types.empty() && !visit_entry(types)) return false;
    while (!statements.empty()) {
      const rdf::ResourceId predicate = statements[0].predicate;
      size_t count = 1;
      while (count < statements.size() && statements[count].predicate == predicate) ++count;
      if (predicate != type_ && !visit_entry(statements.first(count))) return false;
      statements = statements.subspan(count);
    }
    return true;
  }

  Value objects_of(Statements alike) const {
    // A short list is made in memory, since the JSON writer puts only such lists on one line.
    constexpr size_t kLongestHeldList = 64;
    if (alike.size() == 1) return value_for(alike[0].object);
    if (alike.size() <= kLongestHeldList) {
      ArenaVector<Value> items;
      for (const rdf::Statement& each : alike) items.push_back(arena_, value_for(each.object));
      return Value::array(items.span());
    }
    return Value::lazy(make_series<Value>(arena_, [this, alike](Series<Value>::Visitor visit) {
      return std::ranges::all_of(alike, [&](const rdf::Statement& each) {
        const Arena::Scope scope(arena_);
        return visit(value_for(each.object));
      });
    }));
  }

  Value value_for(rdf::ObjectId object) const {
    if (object.is_literal) return Value::string(terms_.literal(dataset_.term(object)));
    return stands_apart(object.resource())
               ? Value::string(name_of(object.resource(), &TermWriter::object))
               : predicate_map(nesting_.statements_of(object.resource()));
  }

  const rdf::Dataset& dataset_;
  TermWriter& terms_;
  LabelOf label_of_;
  Arena& arena_;
  rdf::Nesting nesting_;
  rdf::ResourceId type_;
};

class DatasetEncoder : public rdf::DatasetWriter {
 public:
  DatasetEncoder(const Options& options, Reporter& reporter, Layout layout, UseValue use)
      : DatasetWriter(reporter, options),
        dialect_(options.aref_dialect),
        reporter_(reporter),
        layout_(layout),
        use_(std::move(use)) {}

 private:
  void write(const rdf::Dataset& dataset, const rdf::PrefixChoice& prefixes) override {
    Arena scratch;
    TermWriter terms(dataset, prefixes, dialect_, reporter_, scratch);
    rdf::WrittenLabels labels(dataset);
    const auto label_of = [&](rdf::ResourceId blank) { return labels.label_of(blank); };
    const MapMaker maps(dataset, layout_, terms, label_of, scratch);
    use_(layout_ == Layout::document ? maps.document() : maps.records());
  }

  ArefDialect dialect_;
  Reporter& reporter_;
  Layout layout_;
  UseValue use_;
};

/// A record names its own namespaces, so the records of each batch of descriptions can be made as
/// if that were the whole dataset.
class BatchEncoder : public rdf::DescriptionWriter {
 public:
  BatchEncoder(const Options& options, Reporter& reporter, Layout /*layout*/, UseValue use)
      : DescriptionWriter(reporter, most_held_statements(options)),
        dialect_(options.aref_dialect),
        reporter_(reporter),
        use_(std::move(use)),
        prefixes_(options) {
    batch_options_.ordered = false;
    begin_batch();
  }

  void declare_prefix(std::string_view name, std::string_view iri) override {
    prefixes_.declare_within_limit(name, iri);
  }

  void flush() override {
    end_run();
    if (batch_bytes_ > 0) write_batch();
  }

  void finish() override {
    flush();
    if (!has_written_) write_batch();
  }

 private:
  void begin_description(const rdf::Term& /*subject*/, const rdf::Term* /*graph*/) override {}

  void add_to_description(const rdf::Quad& quad) override {
    constexpr size_t kBytesOfStatement = 64;
    batch_->add({quad.subject, quad.predicate, quad.object, nullptr, quad.position});
    batch_bytes_ += kBytesOfStatement + quad.object.text.size();
  }

  void end_description() override {
    if (batch_bytes_ > kUsualLargeSize) write_batch();
  }

  void begin_batch() {
    batch_.emplace(reporter_, batch_options_, rdf::BlankNodeOrder::stable);
    batch_bytes_ = 0;
  }

  void write_batch() {
    batch_->seal();
    {
      Arena scratch;
      TermWriter terms(*batch_, prefixes_, dialect_, reporter_, scratch);
      // A label with more than letters and digits is escaped, as aREF requires.
      const auto label_of = [&](rdf::ResourceId blank) {
        return concat("_:", labels_.for_written(batch_->name_of(blank).text(), scratch, {}));
      };
      use_(MapMaker(*batch_, Layout::records, terms, label_of, scratch).records());
    }
    has_written_ = true;
    begin_batch();
  }

  ArefDialect dialect_;
  Reporter& reporter_;
  UseValue use_;
  rdf::PrefixChoice prefixes_;
  rdf::BlankLabels labels_;
  Options batch_options_;
  std::optional<rdf::Dataset> batch_;
  size_t batch_bytes_ = 0;
  bool has_written_ = false;
};

/// Gives either encoder only what aREF can hold.
template <class Writer>
class Encoder final : public Writer {
 public:
  Encoder(const Options& options, Reporter& reporter, Layout layout, UseValue use)
      : Writer(options, reporter, layout, std::move(use)), losses_(reporter) {}

  void add(const rdf::Quad& quad) override {
    if (quad.predicate.is_blank())
      return losses_.warn(Loss::blank_predicate, concat("_:", quad.predicate.text), quad.position);
    if (quad.graph) losses_.warn(Loss::graph_name, quad.graph->text, quad.position);
    rdf::Term object = quad.object;
    object.language = rdf::split_direction(object.language).language;
    if (object.language.size() != quad.object.language.size())
      losses_.warn(Loss::direction_in_aref, object.text, quad.position);
    Writer::add({quad.subject, quad.predicate, object, nullptr, quad.position, quad.is_unchecked});
  }

 private:
  Reporter& losses_;
};

}  // namespace

std::unique_ptr<rdf::Writer> make_encoder(const Options& options, Reporter& reporter, Layout layout,
                                          UseValue use) {
  if (options.stream && layout == Layout::records)
    return std::make_unique<Encoder<BatchEncoder>>(options, reporter, layout, std::move(use));
  return std::make_unique<Encoder<DatasetEncoder>>(options, reporter, layout, std::move(use));
}

}  // namespace rjl::aref
