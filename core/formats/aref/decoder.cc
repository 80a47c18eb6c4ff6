// https://gbv.github.io/aREF/aREF.html#graphs
#include "core/formats/aref/decoder.h"

#include <unordered_map>

#include "core/base/stack_guard.h"
#include "core/formats/aref/outline.h"
#include "core/formats/aref/term_reader.h"

namespace rjl::aref {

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
    outline_ = outline_of(root, arena_);
    if (namespaces_.begin_record(outline_.namespaces ? outline_.namespaces->value : json::Value()))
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
        outline_.has_sure_predicate || (outline_.has_bare_key && namespaces_.default_namespace());
    return outline_.has_id ||
           (has_predicate && !outline_.has_sure_subject && dialect_ != ArefDialect::current);
  }

  /// Runs `read`, emits the maps that it has queued, and frees their memory.
  void finish_now(FunctionRef<void()> read) {
    std::optional<Arena::Scope> scope;
    if (shared_->empty()) scope.emplace(arena_);
    const size_t first = tasks_.size();
    read();
    describe_scheduled(first);
  }

  /// Runs `read` for one part of `whole`. A part of a waiting value exists only during its visit,
  /// so the maps in it cannot stay in the queue.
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
          !(outline_.namespaces && outline_.namespaces->position == member.position);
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
  rdf::BlankLabels labels_;
  Arena arena_;
  Namespaces namespaces_;
  TermReader terms_;
  Outline outline_;
  std::vector<Task> tasks_;
  SharedNames shared_names_;
};

Decoder::Decoder(const jsonld::StatementSetup& setup) : walk_(std::make_unique<Walk>(setup)) {}

Decoder::~Decoder() = default;

void Decoder::decode(const json::Value& record, const yaml::SharedMaps& shared) {
  walk_->decode(record, shared);
}

}  // namespace rjl::aref
