#include "plugin/librdf/report.h"

#include <cstring>

#include "core/base/text.h"
#include "plugin/world.h"

namespace rjl::librdf {

void Report::set_location(std::string_view url) {
  location_ = url.empty() ? nullptr : make_uri(world_, url);
}

void Report::add_message(raptor_log_level level, const Diagnostic& diagnostic) {
  ++(level == RAPTOR_LOG_LEVEL_WARN ? warning_count_ : error_count_);
  const Head head{level, diagnostic.code, diagnostic.position, diagnostic.detail.size()};
  waiting_.append(concat(std::string_view(reinterpret_cast<const char*>(&head), sizeof head),
                         diagnostic.detail));
}

void Report::add_namespace(raptor_namespace& name_space) {
  raptor_uri* const uri = raptor_namespace_get_uri(&name_space);
  if (!uri || namespace_uris_.contains(text_of(uri))) return;
  namespaces_.push_back(
      {std::string(text_of(raptor_namespace_get_prefix(&name_space))), share(uri)});
  namespace_uris_.insert(text_of(uri));
}

/// Moves the oldest waiting message to `being_told_`.
raptor_log_level Report::take_next() {
  const CancellationDeferred deferred;
  Head head;
  try {
    std::string buffer;
    std::memcpy(&head, waiting_.view(told_size_, sizeof head, buffer).data(), sizeof head);
    being_told_ = {head.code,
                   std::string(waiting_.view(told_size_ + sizeof head, head.detail_size, buffer)),
                   head.position};
    told_size_ += sizeof head + head.detail_size;
  } catch (const std::exception&) {
    being_told_ = describe_current_exception();
    told_size_ = waiting_.size();
  }
  if (told_size_ == waiting_.size()) {
    waiting_ = Spool();
    told_size_ = 0;
  }
  return head.level;
}

void Report::tell_next() {
  if (told_size_ == waiting_.size()) return;
  const raptor_log_level level = take_next();
  raptor_locator locator{location_.get(), nullptr, -1, -1, -1};
  plugin::log_diagnostic(world_, &locator, level, being_told_);
}

void Report::tell_all() {
  while (told_size_ < waiting_.size()) tell_next();
}

}  // namespace rjl::librdf
