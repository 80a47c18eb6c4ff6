#include "core/syntax/input.h"

#include <unistd.h>

#include "core/load/address.h"
#include "core/load/location.h"
#include "core/rdf/iri.h"

namespace rjl::syntax {

Input::Input(const std::string& name, Use use, Job& job) : job_(job) {
  if (name == "-") {
    file_ = std::make_shared<File>(File::duplicate(STDIN_FILENO, "standard input"));
  } else {
    resource_ = job.loader().fetcher().fetch(
        {load::url_for(name), load::Zone::user, {}, accept_header_for(use)});
    if (resource_.content->is_file())
      file_ = std::make_shared<File>(File::open_to_read(resource_.content->path));
  }
  const std::string& base = job.options().base;
  const std::string location = rdf::resolve_iri(resource_.url, resource_.url);
  origin_ = load::origin_at(location, base.empty() ? "" : rdf::resolve_iri(base, location));
  if (resource_.content) origin_.zone = std::min(origin_.zone, resource_.zone);
  origin_.context_url = resource_.context_url;
}

const Syntax& Input::syntax(Use use) const {
  if (syntax_) return *syntax_;
  if (!resource_.content) return default_syntax();
  std::string start = resource_.content->response.body.substr(0, Sample::kSize);
  if (file_) {
    file_->read_range_to(0, std::min<uint64_t>(size(), Sample::kSize),
                         [&](std::string_view piece) { start += piece; });
  }
  return syntax_of(resource_, start, use);
}

Transport Input::transport() const {
  return {resource_.media_type, resource_.charset, file_ && size() > 0 ? file_ : nullptr};
}

void Input::read_to(const ByteSink& sink) const {
  const ByteSink observed = [&](std::string_view piece) {
    sink(piece);
    if (observer_) observer_(piece.size());
  };
  return file_ ? file_->read_to(observed) : resource_.read_to(observed);
}

void Input::read_statements(const jsonld::Environment& environment, std::string_view stem,
                            rdf::Sink& sink) {
  const auto reader = open_reader(
      syntax(Use::reading_statements),
      {{environment, origin_, labels_for(environment.options, stem), sink}, transport()});
  read_to([&](std::string_view piece) { reader->feed(piece); });
  reader->finish();
}

json::Value Input::read_documents(bool all_scripts_by_default, Arena& arena) {
  const Options& options = job_.options();
  return syntax(Use::reading_documents)
      .read_documents([this](const ByteSink& sink) { read_to(sink); },
                      {options,
                       job_.reporter(),
                       origin_,
                       transport(),
                       {},
                       options.extract_all_scripts.value_or(all_scripts_by_default)},
                      arena);
}

}  // namespace rjl::syntax
