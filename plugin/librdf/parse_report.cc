#include "plugin/librdf/parse_report.h"

#include <cstring>

#include "core/base/text.h"
#include "plugin/raptor/world.h"

namespace rjl::librdf {

void ParseReport::set_location(std::string_view url) {
  location_ = url.empty() ? nullptr : make_uri(world_, url);
}

void ParseReport::add_message(raptor_log_level level, const Diagnostic& diagnostic) {
  ++(level == RAPTOR_LOG_LEVEL_WARN ? warning_count_ : error_count_);
  const Head head{level, diagnostic.code, diagnostic.position, diagnostic.detail.size()};
  queue_.append(concat(std::string_view(reinterpret_cast<const char*>(&head), sizeof head),
                       diagnostic.detail));
}

void ParseReport::add_namespace(raptor_namespace& name_space) {
  raptor_uri* const uri = raptor_namespace_get_uri(&name_space);
  if (!uri || namespace_uris_.contains(text_of(uri))) return;
  namespaces_.push_back(
      {std::string(text_of(raptor_namespace_get_prefix(&name_space))), share(uri)});
  namespace_uris_.insert(text_of(uri));
}

/// Moves the oldest queued message to `current_`.
raptor_log_level ParseReport::take_next() {
  const CancellationDeferred deferred;
  Head head;
  try {
    std::string buffer;
    std::memcpy(&head, queue_.view(logged_size_, sizeof head, buffer).data(), sizeof head);
    current_ = {head.code,
                std::string(queue_.view(logged_size_ + sizeof head, head.detail_size, buffer)),
                head.position};
    logged_size_ += sizeof head + head.detail_size;
  } catch (const std::exception&) {
    current_ = describe_current_exception();
    logged_size_ = queue_.size();
  }
  if (logged_size_ == queue_.size()) {
    queue_ = Spool();
    logged_size_ = 0;
  }
  return head.level;
}

void ParseReport::log_next() {
  if (logged_size_ == queue_.size()) return;
  const raptor_log_level level = take_next();
  raptor_locator locator{location_.get(), nullptr, -1, -1, -1};
  plugin::log_diagnostic(world_, &locator, level, current_);
}

void ParseReport::log_all() {
  while (logged_size_ < queue_.size()) log_next();
}

}  // namespace rjl::librdf
