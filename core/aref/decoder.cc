// https://gbv.github.io/aREF/aREF.html#graphs
#include "core/aref/decoder.h"

#include <unordered_map>

#include "core/aref/term_reader.h"

namespace rjl::aref {
namespace {

using Name = TermReader::Result;

bool is_ignored_key(std::string_view key) { return key.starts_with('_') && !key.starts_with("_:"); }

class Decoder {
 public:
  Decoder(const yaml::SharedMaps& shared, const jsonld::StatementSetup& setup)
      : shared_(shared),
        sink_(setup.sink),
        reporter_(setup.environment.reporter),
        dialect_(setup.environment.options.aref_dialect),
        labels_(setup.labels),
        namespaces_(setup.environment, setup.origin, setup.sink),
        terms_(namespaces_, setup.environment, labels_, arena_) {}

  void decode(const json::Value& root) {
    if (!root.is_object()) {
      throw Error(ErrorCode::invalid_aref,
                  concat("an aREF document must be a map, not ",
                         root.is_array() ? "a list" : quote(root.text())),
                  root.position());
    }
    declare_namespaces(root);
    if (root.find("_id") || is_anonymous_predicate_map(root)) {
      schedule(root);
      return describe_scheduled();
    }
    name_shared_subjects(root);
    for (const json::Member& entry : root.members()) {
      if (shared_.empty()) arena_.reset();
      if (!is_ignored_key(entry.name())) read_subject_entry(entry);
    }
  }

 private:
  struct Task {
    const json::Value* map;
    Name subject;
  };

  /// The one `_ns` stands in the root, or in a predicate map directly below it.
  void declare_namespaces(const json::Value& root) {
    namespace_map_ = root.find("_ns");
    for (const json::Member& entry : root.members()) {
      if (namespace_map_) break;
      if (!is_ignored_key(entry.name())) namespace_map_ = entry.value.find("_ns");
    }
    if (namespace_map_) namespaces_.declare(*namespace_map_);
  }

  /// A subject map holds only maps, under keys that can be subjects.
  bool is_anonymous_predicate_map(const json::Value& root) const {
    bool has_predicate = false;
    for (const json::Member& entry : root.members()) {
      if (is_ignored_key(entry.name()) || entry.value.is_null()) continue;
      const json::Value* id = entry.value.find("_id");
      if (entry.name().starts_with("_:") || (id && id->is_string(entry.name()))) return false;
      has_predicate |= !entry.value.is_object() || terms_.is_only_a_predicate(entry.name());
    }
    return has_predicate && dialect_ != ArefDialect::current;
  }

  /// An alias of a subject's map means that subject, wherever it stands.
  void name_shared_subjects(const json::Value& root) {
    if (shared_.empty()) return;
    for (const json::Member& entry : root.members()) {
      if (is_shared(entry.value) && !is_ignored_key(entry.name()) && !entry.name().empty()) {
        shared_names_.try_emplace(entry.value.members().data(),
                                  terms_.read_resource(entry.key_as_value()));
      }
    }
  }

  bool is_shared(const json::Value& value) const {
    return !shared_.empty() && value.is_object() && shared_.contains(value.members().data());
  }

  /// As in RDF::aREF, a null or an empty name leaves out what it belongs to, and only strict minds.
  void note_empty(std::string_view key, Position position) {
    if (reporter_.is_strict()) reporter_.warn(Loss::ignored_null, key, position);
  }

  void read_subject_entry(const json::Member& entry) {
    if (entry.name().empty() || entry.value.is_null())
      return note_empty(entry.name(), entry.position);
    if (!entry.value.is_object())
      return reporter_.warn(Loss::not_a_predicate_map, entry.name(), entry.position);
    Name subject = terms_.read_resource(entry.key_as_value());
    if (const json::Value* id = entry.value.find("_id"); id && subject) {
      const Name own = id->is_null() ? std::nullopt : terms_.read_resource(*id);
      if (!own || own->kind != subject->kind || own->text != subject->text) {
        reporter_.warn(Loss::conflicting_id, id->is_structured() ? "_id" : id->text(),
                       id->position());
        subject.reset();
      }
    }
    tasks_.push_back({&entry.value, subject});
    describe_scheduled();
  }

  /// Names a predicate map and, the first time, queues it.
  Name schedule(const json::Value& map) {
    const bool is_remembered = is_shared(map);
    if (const auto known = shared_names_.find(map.members().data());
        is_remembered && known != shared_names_.end())
      return known->second;
    const json::Value* id = map.find("_id");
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

  /// A queue and not recursion, since aliases can chain maps without any depth in the text.
  void describe_scheduled() {
    for (size_t next = 0; next < tasks_.size(); ++next) {
      const Task task = tasks_[next];
      for (const json::Member& member : task.map->members()) read_entry(task.subject, member);
    }
    tasks_.clear();
  }

  void read_entry(const Name& subject, const json::Member& member) {
    if (is_ignored_key(member.name())) {
      const bool is_second_map = member.name() == "_ns" && &member.value != namespace_map_;
      if (is_second_map) reporter_.warn(Loss::invalid_namespace, member.name(), member.position);
      return;
    }
    if (member.value.is_null()) return note_empty(member.name(), member.position);
    const Name predicate = terms_.read_predicate(member);
    for (const json::Value& item : member.value.items()) {
      if (item.is_null()) {
        note_empty(member.name(), item.position());
        continue;
      }
      const Name object = read_object(item);
      if (subject && predicate && object)
        sink_.add({*subject, *predicate, *object, nullptr, item.position()});
    }
  }

  Name read_object(const json::Value& item) {
    if (item.is_object()) return schedule(item);
    return item.is_array() ? terms_.read_resource(item) : terms_.read_object(item);
  }

  const yaml::SharedMaps& shared_;
  rdf::Sink& sink_;
  Reporter& reporter_;
  ArefDialect dialect_;
  rdf::BlankLabels labels_;
  Arena arena_;
  Namespaces namespaces_;
  TermReader terms_;
  const json::Value* namespace_map_ = nullptr;
  std::vector<Task> tasks_;
  std::unordered_map<const json::Member*, Name> shared_names_;
};

}  // namespace

void decode(const json::Value& document, const yaml::SharedMaps& shared,
            const jsonld::StatementSetup& setup) {
  Decoder(shared, setup).decode(document);
}

}  // namespace rjl::aref
