#pragma once

#include "core/load/fetcher.h"
#include "core/syntax/table.h"

namespace rjl::syntax {

/// The built-in loader of contexts and frames: fetches a URL, and parses each content once.
class DocumentLoader : public load::Loader {
 public:
  DocumentLoader(const Options& options, load::Store& store, load::UrlFilter filter = {})
      : options_(options), fetcher_(options, store, std::move(filter)) {}

  std::shared_ptr<const load::Document> load(const load::Request& request) override;
  load::Fetcher& fetcher() { return fetcher_; }

 private:
  std::shared_ptr<const load::Document> document_in(const load::Resource& resource,
                                                    const load::Request& request) const;
  std::shared_ptr<const load::Document> parse(const load::Resource& resource, const Syntax& syntax,
                                              const load::Request& request) const;

  const Options& options_;
  load::Fetcher fetcher_;
  /// The loads that have failed. Under `lenient`, work goes on after a failure, and must not wait
  /// for the same server again.
  std::map<std::pair<load::Zone, std::string>, Error> failures_;
};

/// The syntax of a resource, by its media type or its ending. If neither names a syntax, a file is
/// taken to be JSON-LD, and an HTTP response is refused.
const Syntax& syntax_of(const load::Resource& resource, std::string_view first_bytes, Use use);

}  // namespace rjl::syntax
