// https://www.w3.org/TR/yaml-ld/
#include "core/formats/yamlld/yamlld.h"

#include "core/base/arena_vector.h"
#include "core/base/text.h"
#include "core/base/text_decoder.h"
#include "core/base/utf8.h"
#include "core/jsonld/to_rdf/record_emitter.h"
#include "core/yaml/json_reader.h"

namespace rjl::formats {
namespace {

// *Front matter* is YAML at the start of a Markdown file. A line `---` opens it, and a line `---`
// or `...` closes it.

/// Whether the first line holds only the marker, and perhaps spaces after it.
bool starts_with_line(std::string_view text, std::string_view marker) {
  return text.starts_with(marker) &&
         trim(text.substr(0, text.find_first_of("\r\n"))).size() == marker.size();
}

bool starts_front_matter(std::string_view markdown) {
  if (markdown.starts_with(utf8::kByteOrderMark))
    markdown.remove_prefix(utf8::kByteOrderMark.size());
  return starts_with_line(
      markdown.substr(std::min(markdown.find_first_not_of("\r\n"), markdown.size())), "---");
}

/// The text up to the closing line, so that positions in it are those of the file. Absent if there
/// is no front matter, or no end to it.
OptionalText front_matter_of(std::string_view markdown) {
  if (!starts_front_matter(markdown)) return {};
  size_t at = markdown.find('-');
  while ((at = markdown.find_first_of("\r\n", at)) != std::string_view::npos) {
    const std::string_view rest = markdown.substr(++at);
    if (starts_with_line(rest, "---") || starts_with_line(rest, "..."))
      return markdown.substr(0, at);
  }
  return {};
}

bool is_called_markdown(const Sample& sample) {
  return sample.name.ends_with(".md") || sample.name.ends_with(".markdown") ||
         sample.media_type == "text/markdown";
}

/// What an input is read as.
enum class YamlIn { stream, markdown };

/// The part of the input that is YAML. Even when it is read as a stream, a file that is called
/// Markdown and has front matter gives only that.
std::string_view yaml_part(std::string_view text, YamlIn form, const load::Origin& origin,
                           const Transport& transport) {
  if (form == YamlIn::stream && !is_called_markdown({{}, origin.url, transport.media_type}))
    return text;
  const OptionalText front_matter = front_matter_of(text);
  if (front_matter || form == YamlIn::stream) return front_matter ? *front_matter : text;
  // The reader of YAML refuses these, and says why.
  if (marks_its_encoding(text) && !text.starts_with(utf8::kByteOrderMark)) return text;
  throw Error(
      ErrorCode::loading_document_failed,
      starts_front_matter(text)
          ? "the front matter has no end; the input may be cut off, or lack a line ---"
          : "this Markdown has no front matter: YAML between two lines ---, at its very start",
      kStartOfText);
}

/// Holds the text whole, and the values of two documents at a time.
class YamlLdReader : public rdf::Reader {
 public:
  YamlLdReader(ReaderSetup setup, YamlIn form) : setup_(std::move(setup)), form_(form) {}

  void feed(std::string_view bytes) override { text_ += bytes; }

  void finish() override {
    const Options& options = setup_.environment.options;
    yaml::JsonReader stream(yaml_part(text_, form_, setup_.origin, setup_.transport), options,
                            setup_.environment.reporter);
    jsonld::RecordEmitter emitter(setup_);
    Arena first_arena;
    Arena arena;
    const json::Value first = stream.first(first_arena);
    auto next = options.extract_all_scripts.value_or(true) ? stream.next(arena) : std::nullopt;
    if (!next) return emitter.emit_document(first);
    emitter.emit_document(json::Value::array(first.items()));
    for (; next; next = stream.next(arena)) {
      emitter.emit_document(json::Value::array(next->items()));
      arena.reset();
    }
  }

 private:
  ReaderSetup setup_;
  YamlIn form_;
  std::string text_;
};

/// A lone document stays as it is: within an array, its @graph would become a named graph.
json::Value join_documents(std::span<const json::Value> documents, Arena& arena) {
  if (documents.size() == 1) return documents[0];
  ArenaVector<json::Value> items;
  for (const json::Value& document : documents) items.append(arena, document.items());
  return json::Value::array(items.span(), documents[0].position());
}

/// JSON-LD wants a remote context under @context, but the YAML-LD test suite also has it bare.
json::Value as_context_document(const json::Value& document, Arena& arena) {
  constexpr std::string_view kKey = "@context";
  if (!document.is_object() || document.find(kKey)) return document;
  const auto& entry = arena.make<json::Member>(json::Member{kKey, document.position(), document});
  return json::Value::object({&entry, 1}, document.position());
}

void hint_at_more(yaml::JsonReader& stream, Reporter& reporter) {
  if (!reporter.would_hint(Hint::unread_documents)) return;
  if (const auto position = stream.find_more()) {
    reporter.hint(
        Hint::unread_documents,
        "only the first document of the stream is read; for all, give --extract-all-scripts",
        *position);
  }
}

json::Value read_documents_in(YamlIn form, ByteSource source, const DocumentSetup& setup,
                              Arena& arena) {
  std::string text;
  source([&](std::string_view piece) { text += piece; });
  yaml::JsonReader stream(yaml_part(text, form, setup.origin, setup.transport), setup.options,
                          setup.reporter);
  json::Value document =
      setup.wants_all ? join_documents(stream.all(arena).items(), arena) : stream.first(arena);
  if (!setup.wants_all && !setup.options.extract_all_scripts.has_value())
    hint_at_more(stream, setup.reporter);
  if (setup.profile == load::kContextProfile) document = as_context_document(document, arena);
  return json::Value::array({&arena.make<json::Value>(document), 1});
}

}  // namespace

bool has_keyword_as_key(std::string_view yaml) {
  return yaml::has_key(yaml, [](std::string_view key) {
    return jsonld::keyword_named(key) != jsonld::Keyword::absent;
  });
}

bool looks_like_yamlld(const Sample& sample) {
  if (sample.media_type == "application/ld+yaml") return true;
  const bool is_called_yaml = sample.name.ends_with(".yaml") || sample.name.ends_with(".yml") ||
                              sample.media_type.ends_with("yaml");
  if (sample.is_json()) return is_called_yaml && signs_in_json(sample.text).of_jsonld;
  // A licence in a comment can fill all of the usual sample.
  return has_keyword_as_key(sample.text) || (is_called_yaml && has_keyword_as_key(sample.opening));
}

bool looks_like_markdown(const Sample& sample) {
  return is_called_markdown(sample) && starts_front_matter(sample.opening);
}

std::unique_ptr<rdf::Reader> make_yamlld_reader(const ReaderSetup& setup) {
  return std::make_unique<YamlLdReader>(setup, YamlIn::stream);
}

std::unique_ptr<rdf::Reader> make_markdown_reader(const ReaderSetup& setup) {
  return std::make_unique<YamlLdReader>(setup, YamlIn::markdown);
}

json::Value read_yamlld_documents(ByteSource source, const DocumentSetup& setup, Arena& arena) {
  return read_documents_in(YamlIn::stream, source, setup, arena);
}

json::Value read_markdown_documents(ByteSource source, const DocumentSetup& setup, Arena& arena) {
  return read_documents_in(YamlIn::markdown, source, setup, arena);
}

}  // namespace rjl::formats
