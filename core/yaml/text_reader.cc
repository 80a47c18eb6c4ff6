#include "core/yaml/text_reader.h"

#include "core/yaml/composer.h"
#include "core/yaml/core_schema.h"

namespace rjl::yaml {
namespace {

class TextComposer : public Composer {
 public:
  TextComposer(std::string_view text, const Options& options, Reporter& reporter,
               SharedMaps& shared)
      : Composer(text, kStartOfText, options, reporter), shared_(shared) {}

  json::Value read_only_document(Arena& arena) {
    Event next = next_event();
    json::Value document;
    if (next.type == EventType::document_start) {
      document = compose(arena);
      next = next_event();
    }
    if (next.type == EventType::end && !document.is_null()) return document;
    throw Error(ErrorCode::loading_document_failed,
                next.type == EventType::end
                    ? "the input is empty; an empty document is written {}"
                    : "the input holds several documents; put each in a file of its own",
                next.position);
  }

 private:
  json::Value scalar_for(const Event& event, Arena& arena) override {
    const bool is_null = event.tag.empty() ? event.is_plain && is_spelled_null(event.text)
                                           : core_tag_name(event.tag) == "null";
    return json::Value::scalar(is_null ? json::Type::null : json::Type::string,
                               arena.copy(event.text), event.position);
  }

  void check_key(const json::Value& key) override {
    if (key.is_structured())
      throw Error(ErrorCode::invalid_aref, "a key must be a string", key.position());
  }

  /// A map is reached again through an alias of itself, or of the list or map that holds it.
  void note_shared(const json::Value& value) override {
    share_maps(value);
    for (const json::Member& member : value.members()) share_maps(member.value);
  }

  void share_maps(const json::Value& map_or_list) {
    for (const json::Value& item : map_or_list.items()) {
      if (item.is_object()) shared_.insert(item.members().data());
    }
  }

  /// The aREF decoder visits a map once for each subject that it stands under, and a list once for
  /// each alias.
  size_t weigh_alias(const Node& target, size_t depth, Position /*position*/) override {
    size_t weight = weight_of_items(target.value);
    if (const bool is_under_subject = depth == 1; is_under_subject) {
      for (const json::Member& member : target.value.members()) weight += weigh_merged(member);
    }
    return weight;
  }

  size_t weigh_merged(const json::Member& member) override {
    return std::max<size_t>(weight_of_items(member.value), 1);
  }

  static size_t weight_of_items(const json::Value& value) {
    size_t weight = 0;
    for (const json::Value& item : value.items())
      weight += item.is_string() ? weight_of_text(item.text()) : 1;
    return weight;
  }

  SharedMaps& shared_;
};

}  // namespace

json::Value read_as_text(std::string_view text, const Options& options, Reporter& reporter,
                         Arena& arena, SharedMaps& shared) {
  return TextComposer(text, options, reporter, shared).read_only_document(arena);
}

}  // namespace rjl::yaml
