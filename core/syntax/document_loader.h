#pragma once

#include "core/load/fetcher.h"

namespace rjl::load {

/// The built-in loader: fetches a URL, and parses each content once.
class DocumentLoader : public Loader {
 public:
  DocumentLoader(const Options& options, Store& store, UrlFilter filter = {})
      : options_(options), fetcher_(options, store, std::move(filter)) {}

  std::shared_ptr<const Document> load(const Request& request) override;

  Fetcher& fetcher() { return fetcher_; }

 private:
  std::shared_ptr<const Document> parse(const Resource& resource, const Request& request) const;

  const Options& options_;
  Fetcher fetcher_;
};

/// For a resource that is neither JSON nor HTML.
Error media_type_refusal(const Resource& resource);

}  // namespace rjl::load
