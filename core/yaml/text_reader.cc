#include "core/yaml/text_reader.h"

#include "core/base/byte_block.h"
#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/yaml/composer.h"
#include "core/yaml/core_schema.h"

namespace rjl::yaml {
namespace {

class TextComposer : public Composer {
 public:
  TextComposer(std::string_view text, Position start, const Options& options, Reporter& reporter)
      : Composer(text, start, options, reporter) {}

  /// Returns the position at which the text ends.
  Position read_documents(Arena& arena,
                          FunctionRef<void(const json::Value&, const SharedMaps&)> on_document) {
    Event next = next_event();
    while (next.type == EventType::document_start) {
      shared_.clear();
      arena.reset();
      const json::Value document = compose(arena);
      // Text that is wrongly indented ends a document early, and only the next event shows that.
      next = next_event();
      if (!document.is_null()) on_document(document, shared_);
    }
    return next.position;
  }

 private:
  json::Value scalar_for(const Event& event, Arena& arena) override {
    const bool is_null = event.tag.empty() ? event.is_plain && is_null_literal(event.text)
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
  size_t weigh_alias(const SizedValue& target, size_t depth, Position /*position*/) override {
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

  SharedMaps shared_;
};

bool starts_with_word(std::string_view line, std::string_view word) {
  return line.starts_with(word) && (line.size() == word.size() || is_space(line[word.size()]));
}

}  // namespace

void TextReader::feed(std::string_view text) {
  text_ += text;
  const std::string_view all = text_;
  const auto is_line_break = [](auto c) { return (c == '\n') | (c == '\r'); };
  for (;;) {
    searched_ =
        find_byte(all.data(), all.data() + searched_, all.data() + all.size(), is_line_break) -
        all.data();
    const std::string_view rest = all.substr(searched_);
    if (rest.empty() || rest == "\r") break;
    look_at_line(all.substr(line_.offset, searched_ - line_.offset));
    searched_ += rest.starts_with("\r\n") ? 2 : 1;
    line_ = {searched_, line_.number + 1};
  }
  const size_t parsed = std::exchange(document_.offset, 0);
  text_.erase(0, parsed);
  searched_ -= parsed;
  line_.offset -= parsed;
  if (directives_) directives_->offset -= parsed;
}

/// No scalar may hold a line that starts with `---`, so the stream can be cut there without parsing
/// it. https://yaml.org/spec/1.2.2/#912-document-markers
void TextReader::look_at_line(std::string_view line) {
  if (line.starts_with(utf8::kByteOrderMark)) line.remove_prefix(utf8::kByteOrderMark.size());
  if (starts_with_word(line, "---")) {
    const LineStart next = std::exchange(directives_, std::nullopt).value_or(line_);
    if (next.offset > document_.offset) read_up_to(next.offset);
    document_ = next;
  } else if (starts_with_word(line, "%YAML") || starts_with_word(line, "%TAG")) {
    if (!directives_) directives_ = line_;
  } else if (directives_ && !trim(before(line, '#')).empty() && !line.starts_with('%')) {
    directives_.reset();
  }
}

Position TextReader::read_up_to(size_t end) {
  const auto text = std::string_view(text_).substr(document_.offset, end - document_.offset);
  return TextComposer(text, {document_.number, 1}, options_, reporter_)
      .read_documents(arena_, [this](const json::Value& document, const SharedMaps& shared) {
        has_had_document_ = true;
        on_document_(document, shared);
      });
}

void TextReader::finish() {
  look_at_line(std::string_view(text_).substr(line_.offset));
  const Position end = read_up_to(text_.size());
  if (has_had_document_) return;
  throw Error(ErrorCode::loading_document_failed,
              "the input is empty; an empty document is written {}", end);
}

}  // namespace rjl::yaml
