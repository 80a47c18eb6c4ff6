#include "core/pipeline/inputs.h"

#include <filesystem>

#include "core/formats/guess.h"
#include "core/load/location.h"
#include "core/pipeline/selection.h"

namespace rjl::pipeline {
namespace {

namespace fs = std::filesystem;

/// Whether a member is worth the room that it takes in the temporary folder.
bool may_be_needed(std::string_view name, uint64_t size, const Options& options) {
  const formats::Sample sample({}, load::percent_encoded_path(name), {});
  const bool has_ending = contains(name.substr(name.rfind('/') + 1), '.');
  return size <= options.max_remote_bytes || !has_ending || compression_for_file(name) ||
         formats::named_by(sample, formats::Use::reading_statements) ||
         sample.name.ends_with(".txt") || sample.name.ends_with(".xml");
}

}  // namespace

Reporter Monitor::make_reporter(const Options& options, bool takes_errors,
                                const RunInOrder& in_order) {
  const auto handler = [&](Severity severity) {
    return [this, severity, in_order](const Diagnostic& diagnostic) {
      if (!in_order) return report(severity, diagnostic);
      in_order([this, severity, diagnostic] { report(severity, diagnostic); });
    };
  };
  Reporter reporter(handler(Severity::warning), options.strict, options.max_warnings);
  reporter.set_hint_handler(handler(Severity::hint));
  if (takes_errors) reporter.set_error_handler(handler(Severity::error));
  return reporter;
}

Inputs::Inputs(const InputRequest& request, Monitor& monitor)
    : request_(request),
      monitor_(monitor),
      session_(request.options, caches_, nullptr),
      loading_{request.options, caches_.contents} {
  session_.set_loader(*loader_);
  if (!request.destination) return;
  for (const std::string& name : request.names) {
    const auto identity = name == "-" ? File::standard_input().identity() : identity_of(name);
    if (identity && request.destination->streams_into(*identity)) {
      throw Error(
          ErrorCode::writing_failed,
          concat(name == "-" ? "standard input" : printable(name),
                 " is also where the output goes; leave it out, or name the output with -o"));
    }
  }
}

std::optional<Entry> Inputs::next() {
  while (!open_.empty() || next_name_ < request_.names.size()) {
    const bool was_within = !open_.empty();
    std::optional<Entry> entry = step();
    if (!entry && was_within && open_.empty() && count_ == count_before_name_) {
      entry = {.name = request_.names[next_name_ - 1]};
      entry->failure = Error(ErrorCode::loading_document_failed, "it holds no document");
    }
    if (!entry) continue;
    ++count_;
    entry->begins_archive = std::exchange(has_opened_archive_, false);
    if (was_within || request_.names.size() > 1) entry->number = count_;
    if (entry->input) entry->input->number = entry->number;
    return entry;
  }
  return std::nullopt;
}

std::optional<Entry> Inputs::step() {
  if (!open_.empty()) return std::visit([this](auto& open) { return step_in(open); }, open_.back());
  count_before_name_ = count_;
  visited_folders_.clear();
  return open_path(request_.names[next_name_++], true);
}

std::optional<Entry> Inputs::step_in(OpenFolder& folder) {
  if (folder.names.empty()) {
    open_.pop_back();
    return std::nullopt;
  }
  const std::string name = std::move(folder.names.front());
  folder.names.pop_front();
  const std::string path = folder.path + name;
  if (excludes(path)) return std::nullopt;
  if (is_hidden(name)) return ignore(path);
  if (name.ends_with('/')) return open_path(path, false);
  const auto identity = identity_of(path);
  if (!identity || (request_.destination && request_.destination->streams_into(*identity)))
    return ignore(path);
  return open_path(path, false);
}

std::optional<Entry> Inputs::step_in(OpenArchive& open) {
  const Archive& archive = *open.archive;
  if (open.next == archive.members().size()) {
    Entry whole{.name = open.whole.name,
                .is_replaced = open.whole.is_replaced,
                .failure = archive.failure()};
    open_.pop_back();
    return whole.failure ? std::optional(std::move(whole)) : std::nullopt;
  }
  const Archive::Member& member = archive.members()[open.next++];
  const std::string name = concat(open.whole.name, "/", member.name);
  if (excludes(name)) return std::nullopt;
  if (!member.has_content || is_hidden(member.name)) return ignore(name);
  const Input::Location& outer = open.whole.input->place();
  return examine({.name = name, .is_replaced = open.whole.is_replaced, .loader = open.whole.loader},
                 false, [&](Entry& entry) {
                   const std::string url = url_of_member(outer.origin.url, member.name);
                   Input::Location place{origin_under(request_.options, url), url};
                   if (outer.origin.base.empty()) place.origin.base.clear();
                   place.origin.zone = outer.origin.zone;
                   place.limit = outer.limit;
                   place.expansion_limit = open.whole.input->source().limit_for_part(
                       member.size, archive.expanding_size());
                   entry.input = std::make_unique<Input>(
                       std::move(place), archive.supply_from(member), nullptr, request_.options);
                 });
}

std::optional<Entry> Inputs::open_path(const std::string& name, bool is_named) {
  Entry named{.name = name == "-" ? "standard input" : name};
  if (request_.destination) {
    const auto identity = name == "-" ? File::standard_input().identity()
                                      : identity_of(load::is_file_url(name) && !identity_of(name)
                                                        ? load::path_for(name)
                                                        : name);
    named.is_replaced = identity && request_.destination->replaces(*identity);
  }
  return examine(std::move(named), is_named, [&](Entry& entry) {
    if (std::error_code ignored; name != "-" && fs::is_directory(name, ignored))
      return open_folder(name);
    // A password in the URL of one input is not used for another.
    const auto loader = load::is_web_url(name) ? std::make_shared<SharedLoader>(loading_) : loader_;
    entry.loader = loader;
    entry.input = Input::open(
        name, formats::accept_header_for(request_.use, request_.named_syntax), request_.options,
        [&](const load::Request& request) { return loader->fetch(request); },
        [this](size_t bytes) { monitor_.count_read(bytes); });
  });
}

void Inputs::open_folder(const std::string& path) {
  std::error_code failure;
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) throw_read_error(path);
  if (!visited_folders_.insert({status.st_dev, status.st_ino}).second) {
    ignore(path);  // Links lead to this folder by more than one way.
    return;
  }
  OpenFolder folder{path.ends_with('/') ? path : path + '/', {}};
  for (fs::directory_iterator item(path, failure); !failure && item != fs::directory_iterator();
       item.increment(failure)) {
    std::error_code ignored;
    folder.names.push_back(item->path().filename().string() +
                           (item->is_directory(ignored) ? "/" : ""));
  }
  errno = failure.value();
  if (failure) throw_read_error(path);
  std::ranges::sort(folder.names);
  open_.emplace_back(std::move(folder));
}

void Inputs::open_archive(Entry whole) {
  constexpr size_t kDeepestNesting = 4;
  if (std::ranges::count_if(open_, [](const auto& open) {
        return std::holds_alternative<OpenArchive>(open);
      }) == kDeepestNesting)
    throw Error(ErrorCode::limit_exceeded,
                "archives are nested more than four deep; extract the outer ones");
  Input& input = *whole.input;
  const auto archive = std::make_shared<const Archive>(
      input.source(),
      [this](std::string_view name, uint64_t size) {
        return may_be_needed(name, size, request_.options);
      },
      input.place().limit);
  whole.loader = std::make_shared<ArchiveLoader>(archive, input.origin().url, input.origin().zone,
                                                 whole.loader, loading_);
  has_opened_archive_ = true;
  open_.emplace_back(OpenArchive{std::move(whole), archive});
}

/// Has `open` give the entry its input. Returns the entry if that is a document, or has failed.
std::optional<Entry> Inputs::examine(Entry entry, bool is_named, FunctionRef<void(Entry&)> open) {
  Entry failed{.name = entry.name, .is_replaced = entry.is_replaced};
  try {
    open(entry);
    if (!entry.input) return std::nullopt;
    const std::string& file_name = entry.input->place().file_name;
    // Office documents and many other files are zip files too.
    const bool may_be_archive = is_named || compression_for_file(file_name) ||
                                !contains(file_name.substr(file_name.rfind('/') + 1), '.');
    if (may_be_archive && Archive::is_archive(entry.input->start())) {
      open_archive(std::move(entry));
      return std::nullopt;
    }
    const formats::Syntax* const named = request_.named_syntax;
    const bool takes_plain_data = !request_.options.expand_context.empty() ||
                                  (named && !named->reading_stages.has(Stage::reading_rdf));
    if (!is_named && !is_data(*entry.input, takes_plain_data)) return ignore(entry.name);
    entry.input->syntax = request_.choose_syntax ? &request_.choose_syntax(*entry.input)
                                                 : &entry.input->syntax_for(request_.use);
    return entry;
  } catch (const Error& error) {
    failed.failure = error;
    return failed;
  }
}

/// A pattern may start from the folder or archive that was named, or from where its name starts.
bool Inputs::excludes(const std::string& path) const {
  const size_t start = std::min(request_.names[next_name_ - 1].size(), path.size());
  const std::string_view within = std::string_view(path).substr(start);
  std::vector<std::string> anchored = request_.exclusions;
  std::erase_if(anchored, [](std::string_view pattern) {
    return !pattern.starts_with('!') && !contains(pattern.substr(0, pattern.size() - 1), '/');
  });
  return is_excluded(within, request_.exclusions) || is_excluded(path, anchored);
}

std::string Inputs::outermost_name(const Entry& latest) const {
  for (const auto& open : open_) {
    if (const auto* archive = std::get_if<OpenArchive>(&open)) return archive->whole.name;
  }
  return latest.name;
}

std::nullopt_t Inputs::ignore(const std::string& name) {
  if (ignored_count_++ == 0) first_ignored_ = name;
  return std::nullopt;
}

std::optional<Diagnostic> Inputs::ignored_files() const {
  if (ignored_count_ == 0) return std::nullopt;
  const std::string example = printable(first_ignored_);
  return Diagnostic{name_of(Hint::passed_over),
                    ignored_count_ == 1
                        ? concat("1 file is hidden, a link or no document: ", example)
                        : concat(std::to_string(ignored_count_),
                                 " files are hidden, links or no documents, such as ", example),
                    {}};
}

void Inputs::with_advice(const Entry& entry, FunctionRef<void()> read) const {
  try {
    read();
  } catch (const Error& error) {
    const bool may_advise = request_.advise && error.code() == ErrorCode::loading_document_failed;
    std::string advice = may_advise ? request_.advise(*entry.input) : "";
    if (advice.empty()) throw;
    throw Error(error.code(), std::move(advice), error.diagnostic().position);
  }
}

}  // namespace rjl::pipeline
