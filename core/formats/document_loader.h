#pragma once

#include "core/formats/table.h"
#include "core/load/fetcher.h"

namespace rjl::formats {

/// The built-in loader of contexts and frames: fetches a URL, and parses each content once.
class DocumentLoader : public load::Loader {
 public:
  DocumentLoader(const Options& options, load::ContentCache& store, load::UrlFilter filter = {})
      : options_(options), fetcher_(options, store, std::move(filter)) {}

  std::shared_ptr<const load::Document> load(const load::Request& request) override;
  load::Fetcher& fetcher() { return fetcher_; }

  /// Parses a resource that has been fetched, unless its content remembers the result.
  std::shared_ptr<const load::Document> document_in(const load::Resource& resource,
                                                    const load::Request& request) const;

 private:
  std::shared_ptr<const load::Document> parse(const load::Resource& resource, const Syntax& syntax,
                                              const load::Request& request) const;

  const Options& options_;
  load::Fetcher fetcher_;
  /// The loads that have failed. Under `lenient`, work goes on after a failure, and must not wait
  /// for the same server again.
  std::map<std::pair<load::Zone, std::string>, Error> failures_;
};

/// What the ending of a resource is taken from, in the form of a URL's path.
std::string file_name_of(const load::Resource& resource);

Error unknown_type_error(std::string_view url, std::string_view media_type);

}  // namespace rjl::formats
