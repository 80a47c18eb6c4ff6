#include "plugin/librdf/report.h"

#include "plugin/world.h"

namespace rjl::librdf {

void Report::set_location(std::string_view url) {
  location_ = url.empty() ? nullptr : make_uri(world_, url);
}

void Report::add_message(raptor_log_level level, const Diagnostic& diagnostic) {
  ++(level == RAPTOR_LOG_LEVEL_WARN ? warning_count_ : error_count_);
  waiting_.push_back({level, diagnostic});
}

void Report::add_namespace(raptor_namespace& name_space) {
  raptor_uri* const uri = raptor_namespace_get_uri(&name_space);
  if (!uri || namespace_uris_.contains(text_of(uri))) return;
  namespaces_.push_back(
      {std::string(text_of(raptor_namespace_get_prefix(&name_space))), share(uri)});
  namespace_uris_.insert(text_of(uri));
}

void Report::tell_next() {
  being_told_ = std::move(waiting_.front());
  waiting_.pop_front();
  raptor_locator locator{location_.get(), nullptr, -1, -1, -1};
  plugin::log_diagnostic(world_, &locator, being_told_.level, being_told_.diagnostic);
}

void Report::tell_all() {
  while (!waiting_.empty()) tell_next();
}

}  // namespace rjl::librdf
