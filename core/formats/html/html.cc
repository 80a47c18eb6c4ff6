#include "core/formats/html/html.h"

#include "core/base/arena_vector.h"
#include "core/formats/html/page.h"
#include "core/jsonld/to_rdf/record_emitter.h"

namespace rjl::formats {
namespace {

/// Reads the scripts of a page in turn, and decides whether an error skips one script or ends the
/// page.
class ScriptWalk {
 public:
  ScriptWalk(const html::Page& page, const DocumentSetup& setup,
             std::function<void(const Error&)> on_bad_part = {})
      : setup_(setup),
        scripts_(page.scripts(setup.profile, setup.wants_all)),
        on_bad_part_(std::move(on_bad_part)) {
    if (scripts_.empty()) setup.reporter.warn(Loss::no_script, load::kJsonLdType, kStartOfText);
  }

  /// Calls `take(document, stands_alone)`. Step 6.2 of the API's "Process HTML" joins the documents
  /// of several scripts into one array. Such a document does not stand alone, and its @graph
  /// becomes a named graph. The documents live as long as `kept`, or else during the call.
  template <class Take>
  void for_each_document(Arena* kept, Take take) const {
    const bool wants_one = !setup_.wants_all && !setup_.options.lenient;
    Arena scratch;
    for (const html::Script& script : scripts_) {
      scratch.reset();
      const std::optional<json::Value> documents = read(script, kept ? *kept : scratch);
      if (!documents && wants_one) return;
      if (!documents) continue;
      const bool is_only_one = scripts_.size() == 1 && documents->items().size() == 1;
      for (const json::Value& document : documents->items()) {
        attempt(script,
                [&] { take(document, wants_one || is_only_one || setup_.options.lenient); });
        if (wants_one) break;
      }
      if (!setup_.wants_all) return;
    }
  }

 private:
  /// Absent if the script is skipped. A plain value with a default would not do: GCC 12 drops the
  /// default where the call that replaces it throws.
  std::optional<json::Value> read(const html::Script& script, Arena& arena) const {
    std::optional<json::Value> documents;
    attempt(script,
            [&] { documents = html::read_script(script, setup_.options, setup_.reporter, arena); });
    return documents;
  }

  template <class Work>
  void attempt(const html::Script& script, Work work) const {
    try {
      work();
    } catch (const Error& error) {
      if (error.code() == ErrorCode::writing_failed) throw;
      if (setup_.options.lenient) {
        setup_.reporter.warn_of_skipped_script(error, script.position);
      } else if (on_bad_part_) {
        on_bad_part_(with_way_out(error));
      } else {
        throw with_way_out(error);
      }
    }
  }

  Error with_way_out(const Error& error) const {
    Diagnostic diagnostic = error.diagnostic();
    if (scripts_.size() > 1 && setup_.profile.empty() &&
        error.code() != ErrorCode::refused_by_strict &&
        !contains(diagnostic.detail, option_hint("lenient")))
      diagnostic.detail += lenient_advice("skips this script and reads the others");
    return {error.code(), std::move(diagnostic)};
  }

  const DocumentSetup& setup_;
  std::span<const html::Script> scripts_;
  std::function<void(const Error&)> on_bad_part_;
};

class PageReader : public rdf::Reader {
 public:
  explicit PageReader(ReaderSetup setup)
      : setup_(std::move(setup)),
        page_(setup_.origin.url, setup_.transport.media_type, setup_.transport.charset,
              setup_.environment.options.large_size) {}

  void feed(std::string_view bytes) override { page_.feed(bytes); }

  void finish() override {
    page_.finish(setup_.origin);
    const Options& options = setup_.environment.options;
    const DocumentSetup reading{.options = options,
                                .reporter = setup_.environment.reporter,
                                .origin = setup_.origin,
                                .wants_all = options.extract_all_scripts.value_or(true)};
    const ScriptWalk walk(page_, reading, setup_.on_bad_part);
    jsonld::RecordEmitter emitter(setup_);
    // Loads expandContext before any script, so that an error in it is not blamed on a script.
    emitter.emit_document(json::Value::array());
    walk.for_each_document(nullptr, [&](const json::Value& document, bool stands_alone) {
      emitter.emit_document(
          stands_alone || document.is_array() ? document : json::Value::array({&document, 1}));
    });
  }

 private:
  ReaderSetup setup_;
  html::Page page_;
};

/// One array of the items of the documents. It waits if any of them does.
json::Value items_of_all(std::span<const json::Value> documents, Arena& arena) {
  if (std::ranges::any_of(documents, &json::Value::is_lazy)) {
    return json::Value::lazy(make_series<json::Value>(arena, [documents](auto visit) {
      return std::ranges::all_of(
          documents, [&](const json::Value& document) { return document.all_items(visit); });
    }));
  }
  ArenaVector<json::Value> items;
  for (const json::Value& document : documents) items.append(arena, document.items());
  return json::Value::array(items.span());
}

/// The text from its first element on.
std::string_view without_prolog(std::string_view text) {
  while (text.starts_with("<?") || text.starts_with("<!--")) {
    const size_t closer = text[1] == '?' ? 0 : std::min(text.find("-->"), text.size());
    text = trim(after(text.substr(closer), '>'));
  }
  return text;
}

}  // namespace

bool looks_like_page(const Sample& sample) {
  if (!sample.text.starts_with('<')) return false;
  const std::string text = lower_case(sample.text);
  const std::string_view start = without_prolog(text);
  // A comment may fill the sample.
  if (start.empty()) return text.starts_with("<!--") && contains(text, "html");
  if (start.starts_with("<!doctype")) return trim(start.substr(9)).starts_with("html");
  const std::string name(start.substr(1, start.find_first_of(" \t\r\n>") - 1));
  return contains(
      " base body br div h1 head header html iframe link main meta nav script "
      "section span style table title ",
      concat(" ", name, " "));
}

std::unique_ptr<rdf::Reader> make_page_reader(const ReaderSetup& setup) {
  return std::make_unique<PageReader>(setup);
}

json::Value read_page_documents(ByteSource source, const DocumentSetup& setup, Arena& arena) {
  html::Page page(setup.origin.url, setup.transport.media_type, setup.transport.charset,
                  setup.options.large_size);
  source([&](std::string_view piece) { page.feed(piece); });
  page.finish(setup.origin);
  ArenaVector<json::Value> documents;
  ArenaVector<json::Value> joined;
  ScriptWalk(page, setup)
      .for_each_document(&arena, [&](const json::Value& document, bool stands_alone) {
        (stands_alone ? documents : joined).push_back(arena, document);
      });
  if (documents.empty()) documents.push_back(arena, items_of_all(joined.span(), arena));
  return json::Value::array(documents.span());
}

}  // namespace rjl::formats
