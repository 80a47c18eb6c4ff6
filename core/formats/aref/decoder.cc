// https://gbv.github.io/aREF/aREF.html#graphs
#include "core/formats/aref/decoder.h"

#include <optional>
#include <unordered_map>

#include "core/base/arena_vector.h"
#include "core/base/error.h"
#include "core/formats/aref/grammar.h"
#include "core/formats/aref/namespaces.h"
#include "core/json/value.h"
#include "core/rdf/blank_node_scope.h"
#include "core/rdf/iri.h"
#include "core/rdf/vocabulary.h"

namespace rjl::aref {

/// Reads aREF strings as RDF terms. A function that returns no term has given a warning.
class TermReader {
 public:
  using Result = std::optional<rdf::Term>;

  /// New text goes into `arena`.
  TermReader(Namespaces& namespaces, const jsonld::Environment& environment,
             const rdf::BlankLabels& labels, Arena& arena)
      : namespaces_(namespaces),
        reporter_(environment.reporter),
        dialect_(environment.options.aref_dialect),
        is_lenient_(environment.options.lenient),
        labels_(labels),
        arena_(arena) {}

  /// A subject, or the value of `_id`.
  Result read_resource(const json::Value& value);
  Result read_predicate(const json::Member& member);
  /// `value` must be a scalar.
  Result read_object(const json::Value& value);
  /// Call this when the namespaces change.
  void forget_predicates();

 private:
  Result read_iri(std::string_view text, Position position);
  std::optional<Result> try_name(std::string_view text, Position position, bool may_be_text);
  std::optional<Result> try_typed_literal(std::string_view text, Position position);
  Result checked_iri(std::string_view iri, std::string_view written, Position position);
  Result malformed(std::string_view text, Position position);

  Namespaces& namespaces_;
  Reporter& reporter_;
  ArefDialect dialect_;
  bool is_lenient_;
  const rdf::BlankLabels& labels_;
  Arena& arena_;
  Arena predicate_arena_;
  TextMap<std::string_view> predicates_;
};

using rdf::Term;
using Source = Namespaces::Source;

TermReader::Result TermReader::malformed(std::string_view text, Position position) {
  reporter_.warn(Loss::malformed_term, text, position);
  return std::nullopt;
}

TermReader::Result TermReader::checked_iri(std::string_view iri, std::string_view written,
                                           Position position) {
  if (rdf::is_well_formed_iri(iri)) return Term::iri(iri);
  // Text such as "note: call back" starts like an IRI too, and must not be made into one.
  const bool is_meant_as_iri = as_explicit_iri(written) || after(iri, ':').starts_with("//");
  const auto repaired = is_lenient_ && is_meant_as_iri ? rdf::repaired_iri(iri) : std::nullopt;
  if (!repaired || !rdf::is_absolute(*repaired)) return malformed(written, position);
  reporter_.warn(Loss::repaired_iri, written, position);
  return Term::iri(arena_.copy(*repaired));
}

/// Reads a prefixed name. Absent if the text is not one, so that the caller tries other readings.
/// An empty Result means that it is one, but is invalid.
std::optional<TermReader::Result> TermReader::try_name(std::string_view text, Position position,
                                                       bool may_be_text) {
  const auto name = as_prefixed_name(text);
  if (!name) return std::nullopt;
  const bool has_colon = name->separator == ':';
  if (has_colon && dialect_ == ArefDialect::current) return std::nullopt;
  Source furthest = has_colon ? Source::built_in : Source::table;
  // `report_final.pdf` is text, and `mailto:a.b` an IRI, unless the document declares the prefix.
  const bool is_invalid = name->has_full_stop && (has_colon || may_be_text);
  if (is_invalid) furthest = Source::declared;
  if (const OptionalText name_space = namespaces_.namespace_of(*name, furthest))
    return checked_iri(arena_.join(*name_space, name->local), text, position);
  if (has_colon || is_invalid) return std::nullopt;
  reporter_.warn(Loss::unknown_prefix, name->prefix, position);
  return Result();
}

TermReader::Result TermReader::read_iri(std::string_view text, Position position) {
  if (const OptionalText iri = as_explicit_iri(text)) return checked_iri(*iri, text, position);
  if (const auto name = try_name(text, position, false)) return *name;
  return checked_iri(text, text, position);
}

TermReader::Result TermReader::read_resource(const json::Value& value) {
  if (value.is_structured())
    return malformed(value.is_array() ? "[...]" : "{...}", value.position());
  if (is_blank_label(value.text()))
    return Term::blank(labels_.for_written(value.text().substr(2), arena_, value.position()));
  return read_iri(value.text(), value.position());
}

void TermReader::forget_predicates() {
  predicates_ = {};
  predicate_arena_.reset();
}

TermReader::Result TermReader::read_predicate(const json::Member& member) {
  if (const std::string_view* known = predicates_.find(member.key)) return Term::iri(*known);
  const std::string_view key = member.name();
  Result predicate = Term::iri(rdf::kType);
  if (key != "a") {
    predicate =
        namespaces_.default_namespace() && is_bare_name(key)
            ? checked_iri(arena_.join(*namespaces_.default_namespace(), key), key, member.position)
            : read_iri(key, member.position);
  }
  // The cache is capped, since a document may have any number of distinct predicates.
  constexpr size_t kMostRememberedBytes = size_t{1} << 20;
  if (predicate && predicate_arena_.bytes_held() < kMostRememberedBytes)
    predicates_.add(predicate_arena_, predicate_arena_.copy(key),
                    predicate_arena_.copy(predicate->text));
  return predicate;
}

std::optional<TermReader::Result> TermReader::try_typed_literal(std::string_view text,
                                                                Position position) {
  const auto* caret = static_cast<const char*>(memrchr(text.data(), '^', text.size()));
  if (!caret) return std::nullopt;
  std::string_view form(text.data(), caret);
  const std::string_view suffix = text.substr(form.size() + 1);
  const auto name = as_prefixed_name(suffix);
  const bool has_colon = name && name->separator == ':';
  if (name ? has_colon && (dialect_ == ArefDialect::current || name->local.empty())
           : !rdf::is_absolute(*as_explicit_iri(suffix)))
    return std::nullopt;
  const bool takes_two_carets = dialect_ == ArefDialect::draft_2013 ||
                                (dialect_ == ArefDialect::both && (!name || has_colon));
  if (takes_two_carets && form.ends_with('^')) form.remove_suffix(1);
  const Result datatype = read_iri(suffix, position);
  return datatype ? Result(Term::literal(form, rdf::unless_xsd_string(datatype->text)))
                  : std::nullopt;
}

TermReader::Result TermReader::read_object(const json::Value& value) {
  const std::string_view text = value.text();
  if (text.empty() || !value.is_string()) return Term::literal(text);
  if (as_explicit_iri(text) || is_blank_label(text)) return read_resource(value);
  if (const auto name = try_name(text, value.position(), true)) return *name;
  if (const OptionalText language = language_suffix(text))
    return Term::literal(text.substr(0, text.size() - language->size() - 1), {}, *language);
  if (const auto typed = try_typed_literal(text, value.position())) return *typed;
  return is_iri_like(text) ? checked_iri(text, text, value.position()) : Term::literal(text);
}

// `_id` and `_ns` may come last in a map that is too large to hold, so they are looked for before
// the map is read.

/// Keys such as `_ns` and `_comment`, which name no subject or predicate.
inline bool is_ignored_key(std::string_view key) {
  return key.starts_with('_') && !key.starts_with("_:");
}

/// What a first pass over the root map finds: the namespaces, and the evidence for whether the root
/// is a subject map or a predicate map.
struct RootSummary {
  /// The one `_ns`, which stands in the root or in a predicate map directly below it.
  std::optional<json::Member> namespaces;
  bool has_id = false;
  /// Whether some key is a blank node, or is repeated as the `_id` of its map.
  bool has_sure_subject = false;
  /// Whether some key is `a`, or holds something other than a map.
  bool has_sure_predicate = false;
  /// Whether some key is a bare name, which is a predicate if there is a default namespace.
  bool has_bare_key = false;
};

namespace {

/// Copies a scalar, but makes a list or a map empty. Its parts may be many or circular, and mean
/// nothing to the callers.
json::Value without_parts(const json::Value& value, Arena& arena) {
  return value.is_array()    ? json::Value::array({}, value.position())
         : value.is_object() ? json::Value::object({}, value.position())
                             : json::deep_copy(value, arena);
}

json::Member copy_namespaces(const json::Member& entry, Arena& arena) {
  ArenaVector<json::Member> members;
  entry.value.for_each_member([&](const json::Member& member) {
    members.push_back(
        arena, {arena.copy(member.name()), member.position, without_parts(member.value, arena)});
  });
  return {std::string_view("_ns"), entry.position,
          entry.value.is_object() ? json::Value::object(members.span(), entry.value.position())
                                  : without_parts(entry.value, arena)};
}

void survey_entry(const json::Member& entry, RootSummary& summary, Arena& arena) {
  const std::string_view key = entry.name();
  summary.has_sure_subject |= key.starts_with("_:");
  summary.has_sure_predicate |= key == "a" || !entry.value.is_object();
  summary.has_bare_key |= is_bare_name(key);
  entry.value.for_each_member([&](const json::Member& member) {
    if (member.name() == "_id") summary.has_sure_subject |= member.value.is_string(key);
    if (member.name() == "_ns" && !summary.namespaces)
      summary.namespaces = copy_namespaces(member, arena);
  });
}

/// Whether the root has its own `_ns`, and nothing in it could be a predicate. Then there is no
/// need to look into its maps.
bool is_plain_subject_map(const json::Value& root) {
  bool has_namespaces = false;
  bool is_plain = true;
  root.skim_members([&](const json::Member& entry) {
    const std::string_view key = entry.name();
    has_namespaces |= key == "_ns";
    is_plain &= is_ignored_key(key) ? key != "_id"
                                    : entry.value.is_object() && key != "a" && !is_bare_name(key);
  });
  return has_namespaces && is_plain;
}

}  // namespace

/// The value of a map's `_id`, which may be copied into `arena`. A list or a map is returned empty.
std::optional<json::Value> id_in(const json::Value& map, Arena& arena) {
  std::optional<json::Value> id;
  map.for_each_member([&](const json::Member& member) {
    if (member.name() == "_id") id = without_parts(member.value, arena);
  });
  return id;
}

/// The result may lie in `arena`.
RootSummary summarize_root(const json::Value& root, Arena& arena) {
  RootSummary summary;
  if (is_plain_subject_map(root)) {
    root.all_members([&](const json::Member& entry) {
      if (entry.name() == "_ns") summary.namespaces = copy_namespaces(entry, arena);
      return !summary.namespaces;
    });
    return summary;
  }
  root.for_each_member([&](const json::Member& entry) {
    if (entry.name() == "_ns") summary.namespaces = copy_namespaces(entry, arena);
    summary.has_id |= entry.name() == "_id";
    if (!is_ignored_key(entry.name()) && !entry.value.is_null())
      survey_entry(entry, summary, arena);
  });
  return summary;
}

class Decoder::Walk {
 public:
  explicit Walk(const jsonld::StatementSetup& setup)
      : sink_(setup.sink),
        reporter_(setup.environment.reporter),
        dialect_(setup.environment.options.aref_dialect),
        labels_(setup.labels),
        namespaces_(setup.environment, setup.origin, setup.sink),
        terms_(namespaces_, setup.environment, labels_, arena_) {}

  void decode(const json::Value& root, const yaml::SharedMaps& shared) {
    if (!root.is_object()) {
      throw Error(
          ErrorCode::invalid_aref,
          concat("an aREF record must be a map, not ", root.is_array()  ? "a list"
                                                       : root.is_null() ? "null"
                                                                        : quote(root.text())),
          root.position());
    }
    shared_ = &shared;
    if (!shared_names_.empty()) shared_names_ = SharedNames();
    tasks_.clear();
    arena_.reset();
    summary_ = summarize_root(root, arena_);
    if (namespaces_.begin_record(summary_.namespaces ? summary_.namespaces->value : json::Value()))
      terms_.forget_predicates();
    if (is_predicate_map()) {
      schedule(root);
      return describe_scheduled(0);
    }
    name_shared_subjects(root);
    root.for_each_member([this](const json::Member& entry) {
      if (is_ignored_key(entry.name())) return json::read_through(entry.value);
      finish_now([&] { read_subject_entry(entry); });
    });
  }

 private:
  using Name = TermReader::Result;
  using SharedNames = std::unordered_map<const json::Member*, Name>;

  struct Task {
    const json::Value* map;
    Name subject;
  };

  /// Whether the root is a predicate map. Otherwise it is a subject map, which holds only maps,
  /// under keys that can be subjects.
  bool is_predicate_map() const {
    const bool has_predicate =
        summary_.has_sure_predicate || (summary_.has_bare_key && namespaces_.default_namespace());
    return summary_.has_id ||
           (has_predicate && !summary_.has_sure_subject && dialect_ != ArefDialect::current);
  }

  /// Runs `read`, emits the maps that it has queued, and frees their memory.
  void finish_now(FunctionRef<void()> read) {
    std::optional<Arena::Scope> scope;
    if (shared_->empty()) scope.emplace(arena_);
    const size_t first = tasks_.size();
    read();
    describe_scheduled(first);
  }

  /// Runs `read` for one part of `whole`. A part of a lazy value exists only during its visit, so
  /// the maps in it cannot stay in the queue.
  template <class Read>
  void read_part_of(const json::Value& whole, Read read) {
    if (!whole.is_lazy()) return read();
    ensure_stack_room(whole.position());
    finish_now(read);
  }

  /// An alias of a subject's map means that subject, wherever it stands.
  void name_shared_subjects(const json::Value& root) {
    if (shared_->empty()) return;
    for (const json::Member& entry : root.members()) {
      if (is_shared(entry.value) && !is_ignored_key(entry.name()) && !entry.name().empty()) {
        shared_names_.try_emplace(entry.value.members().data(),
                                  terms_.read_resource(entry.key_as_value()));
      }
    }
  }

  bool is_shared(const json::Value& value) const {
    return !shared_->empty() && value.is_object() && shared_->contains(value.members().data());
  }

  /// As in RDF::aREF, a null or an empty name drops the entry that holds it. Only `strict` reports
  /// that.
  void note_empty(std::string_view key, Position position) {
    if (reporter_.is_strict()) reporter_.warn(Loss::ignored_null, key, position);
  }

  void read_subject_entry(const json::Member& entry) {
    if (entry.name().empty() || !entry.value.is_object()) json::read_through(entry.value);
    if (entry.name().empty() || entry.value.is_null())
      return note_empty(entry.name(), entry.position);
    if (!entry.value.is_object())
      return reporter_.warn(Loss::not_a_predicate_map, entry.name(), entry.position);
    Name subject = terms_.read_resource(entry.key_as_value());
    if (const auto id = id_in(entry.value, arena_); id && subject) {
      const Name own = id->is_null() ? std::nullopt : terms_.read_resource(*id);
      if (!own || own->kind != subject->kind || own->text != subject->text) {
        reporter_.warn(Loss::conflicting_id, id->is_structured() ? "_id" : id->text(),
                       id->position());
        subject.reset();
      }
    }
    tasks_.push_back({&entry.value, subject});
  }

  /// Names a predicate map and, the first time, queues it.
  Name schedule(const json::Value& map) {
    const bool is_remembered = is_shared(map);
    const auto known =
        is_remembered ? shared_names_.find(map.members().data()) : shared_names_.end();
    if (known != shared_names_.end()) return known->second;
    const auto id = id_in(map, arena_);
    Name name;
    if (!id) {
      name = rdf::Term::blank(labels_.fresh(arena_));
    } else if (id->is_null() || id->is_string("")) {
      note_empty("_id", id->position());
    } else {
      name = terms_.read_resource(*id);
    }
    if (is_remembered) shared_names_.emplace(map.members().data(), name);
    tasks_.push_back({&map, name});
    return name;
  }

  /// Emits the queued maps. This uses a queue instead of recursion, since aliases can chain any
  /// number of maps without nesting in the text.
  void describe_scheduled(size_t first) {
    for (size_t next = first; next < tasks_.size(); ++next) {
      const Task task = tasks_[next];
      task.map->for_each_member([&](const json::Member& member) {
        read_part_of(*task.map, [&] { read_entry(task.subject, member); });
      });
    }
    tasks_.resize(first);
  }

  void read_entry(const Name& subject, const json::Member& member) {
    if (is_ignored_key(member.name())) {
      const bool is_second_map =
          member.name() == "_ns" &&
          !(summary_.namespaces && summary_.namespaces->position == member.position);
      if (is_second_map) reporter_.warn(Loss::invalid_namespace, member.name(), member.position);
      return json::read_through(member.value);
    }
    if (member.value.is_null()) return note_empty(member.name(), member.position);
    const Name predicate = terms_.read_predicate(member);
    member.value.for_each_item([&](const json::Value& item) {
      if (item.is_null()) return note_empty(member.name(), item.position());
      read_part_of(member.value, [&] {
        const Name object = read_object(item);
        if (subject && predicate && object)
          sink_.add({*subject, *predicate, *object, nullptr, item.position()});
      });
    });
  }

  Name read_object(const json::Value& item) {
    if (item.is_object()) return schedule(item);
    json::read_through(item);
    return item.is_array() ? terms_.read_resource(item) : terms_.read_object(item);
  }

  const yaml::SharedMaps* shared_ = nullptr;
  rdf::Sink& sink_;
  Reporter& reporter_;
  ArefDialect dialect_;
  rdf::BlankLabels& labels_;
  Arena arena_;
  Namespaces namespaces_;
  TermReader terms_;
  RootSummary summary_;
  std::vector<Task> tasks_;
  SharedNames shared_names_;
};

Decoder::Decoder(const jsonld::StatementSetup& setup) : walk_(std::make_unique<Walk>(setup)) {}

Decoder::~Decoder() = default;

void Decoder::decode(const json::Value& record, const yaml::SharedMaps& shared) {
  walk_->decode(record, shared);
}

}  // namespace rjl::aref
