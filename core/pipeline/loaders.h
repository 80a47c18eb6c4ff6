#pragma once

#include <mutex>

#include "core/formats/document_loader.h"
#include "core/io/archive.h"

// Loaders that several threads may use at once.
namespace rjl::pipeline {

/// What all the loaders of one run have in common.
struct Loading {
  const Options& options;
  load::ContentCache store = {};
  std::mutex mutex = {};
};

/// Loads each context once, however many inputs or threads ask for it.
class SharedLoader : public load::Loader {
 public:
  explicit SharedLoader(Loading& loading)
      : loading_(loading), loader_(loading.options, loading.store) {}

  std::shared_ptr<const load::Document> load(const load::Request& request) override;
  /// Fetches an input.
  load::Resource fetch(const load::Request& request);

 private:
  Loading& loading_;
  formats::DocumentLoader loader_;
  std::map<std::tuple<load::Zone, std::string_view, std::string>,
           std::shared_ptr<const load::Document>>
      loaded_;
};

/// The URL of a member of an archive: as if the archive were a folder.
std::string url_of_member(std::string_view archive_url, std::string_view name);

/// Loads the members of an archive by their URLs, and leaves all other URLs to the loader for the
/// place of the archive.
class ArchiveLoader : public load::Loader {
 public:
  ArchiveLoader(std::shared_ptr<const Archive> archive, std::string_view url, load::Zone zone,
                std::shared_ptr<load::Loader> outer, Loading& loading);

  std::shared_ptr<const load::Document> load(const load::Request& request) override;

 private:
  std::shared_ptr<const Archive> archive_;
  std::string folder_url_;
  load::Zone zone_;
  std::shared_ptr<load::Loader> outer_;
  Loading& loading_;
  formats::DocumentLoader parser_;
  std::map<const Archive::Member*, std::shared_ptr<load::Content>> contents_;
};

}  // namespace rjl::pipeline
