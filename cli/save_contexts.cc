#include "cli/save_contexts.h"

#include <filesystem>

#include "cli/commands.h"
#include "core/base/error.h"
#include "core/io/file.h"
#include "core/json/object_builder.h"
#include "core/json/writer.h"
#include "core/jsonld/context/input_context.h"
#include "core/jsonld/operations/output_form.h"
#include "core/load/disk_cache.h"
#include "core/load/location.h"
#include "core/pipeline/read.h"

namespace rjl::cli {
namespace {

using Documents = std::map<std::string, std::shared_ptr<const load::Document>>;

class RecordingLoader : public load::Loader {
 public:
  RecordingLoader(load::Loader& loader, Documents& loaded) : loader_(loader), loaded_(loaded) {}

  std::shared_ptr<const load::Document> load(const load::Request& request) override {
    auto document = loader_.load(request);
    if (!load::is_file_url(request.url)) loaded_[load::without_password(request.url)] = document;
    return document;
  }

 private:
  load::Loader& loader_;
  Documents& loaded_;
};

struct Discard : rdf::Sink {
  void add(const rdf::Quad& /*quad*/) override {}
};

std::string indented_text(const json::Value& value) {
  return json::to_text(value, json::Layout::indented) + '\n';
}

/// Returns the text as it was served, unless references had to change, since some contexts are
/// pinned by a hash. A catalog does not record redirects, so in a context that was reached through
/// one, relative references to other contexts must be made absolute.
std::string text_to_save(const std::string& url, const load::Document& document) {
  Arena arena;
  const json::Value root = url == document.url ? document.root
                                               : jsonld::with_absolute_references(
                                                     document.root, false, document.url, arena);
  return !document.text.empty() && json::equivalent(root, document.root) ? document.text
                                                                         : indented_text(root);
}

std::string file_name_for(std::string_view url) {
  constexpr size_t kLongestStem = 80;
  std::string stem;
  for (const char c : after(url, ':').substr(0, kLongestStem)) {
    if (is_alphanumeric(c)) {
      stem += c;
    } else if (!stem.empty() && !stem.ends_with('-')) {
      stem += '-';
    }
  }
  return concat(stem, stem.ends_with('-') ? "" : "-", hexadecimal(load::stable_hash(url), 12),
                ".jsonld");
}

void write_folder(const std::filesystem::path& folder, const Documents& documents) {
  std::error_code failure;
  std::filesystem::create_directories(folder, failure);
  if (failure)
    throw Error(ErrorCode::writing_failed,
                concat("cannot make ", printable(folder.string()), ": ", failure.message()));
  const std::string catalog_path = folder / "catalog.json";
  std::map<std::string, std::string, std::less<>> entries;
  if (std::filesystem::exists(catalog_path, failure))
    entries = load::Catalog(catalog_path).entries();
  for (const auto& [url, document] : documents) {
    entries[url] = file_name_for(url);
    replace_file(folder / entries[url], text_to_save(url, *document));
  }
  Arena arena;
  json::ObjectBuilder catalog(arena);
  for (const auto& [url, file] : entries)
    catalog.set(std::string_view(url), json::Value::string(file));
  replace_file(catalog_path, indented_text(catalog.build()));
}

}  // namespace

void save_contexts(const Arguments& arguments, Console& console) {
  Arguments on_one_thread = arguments;
  on_one_thread.options.jobs = 1;
  const pipeline::InputRequest request = input_request_for(on_one_thread, nullptr);
  pipeline::Inputs inputs(request, console);
  Documents documents;
  while (std::optional<pipeline::Entry> entry = inputs.next()) {
    console.begin_input(entry->name, entry->number > 0);
    if (entry->failure) throw Error(*entry->failure);
    RecordingLoader loader(*entry->loader, documents);
    // There is no warning handler, since this command only collects contexts.
    Session session(inputs.session(), Reporter(nullptr, arguments.options.strict, 0), loader);
    Discard statements;
    pipeline::read(session, *entry->input, statements);
    Arena arena;
    for (const bool frames : {false, true})
      jsonld::form_from_options(session.environment(), entry->input->origin(), frames,
                                jsonld::Provenance::statements, arena);
  }
  write_folder(arguments.folder, documents);
}

}  // namespace rjl::cli
