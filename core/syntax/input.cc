#include "core/syntax/input.h"

#include <unistd.h>

#include "core/io/gzip.h"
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
  if (!file_) {
    start_ = resource_.content->response.body.substr(0, Sample::kSize);
  } else {
    start_.resize(std::min<uint64_t>(size(), Sample::kSize));
    file_->read_at(0, start_);
  }
  const std::string base = job.options().base.value_or("");
  const std::string location = rdf::resolve_iri(resource_.url, resource_.url);
  origin_ = load::origin_at(location, base.empty() ? "" : rdf::resolve_iri(base, location));
  if (resource_.content) origin_.zone = std::min(origin_.zone, resource_.zone);
  origin_.context_url = resource_.context_url;
}

const Syntax& Input::syntax(Use use) const {
  if (syntax_) return *syntax_;
  return resource_.content ? syntax_of(resource_, start_, use) : default_syntax();
}

Transport Input::transport() const {
  return {resource_.media_type, resource_.charset,
          size() > 0 && !is_gzip(start_) ? file_ : nullptr};
}

void Input::read_unpacked(const ByteSink& sink) {
  const load::SizeLimit limit = job_.loader().fetcher().size_limit({});
  uint64_t total = 0;
  Unpacker unpacker([&](std::string_view piece) {
    if (!file_) limit.check(total += piece.size(), resource_.url);
    sink(piece);
  });
  const ByteSink take = [&](std::string_view piece) {
    if (start_.empty()) start_ = piece.substr(0, Sample::kSize);
    unpacker.feed(piece);
    if (observer_) observer_(piece.size());
  };
  if (file_) {
    file_->read_to(take);
  } else {
    resource_.read_to(take);
  }
  unpacker.finish();
}

void Input::read_statements(const jsonld::Environment& environment, rdf::Sink& sink) {
  rdf::BlankLabels labels = labels_for(environment.options, "b");
  if (number_ > 0) labels = labels.for_input(number_);
  const auto reader =
      syntax(Use::reading_statements)
          .make_reader({{environment, origin_, labels, sink}, transport(), {}, number_ > 0});
  read_unpacked([&](std::string_view piece) { reader->feed(piece); });
  reader->finish();
}

json::Value Input::read_documents(bool all_scripts_by_default, Arena& arena) {
  const Options& options = job_.options();
  return syntax(Use::reading_documents)
      .read_documents([this](const ByteSink& sink) { read_unpacked(sink); },
                      {options,
                       job_.reporter(),
                       origin_,
                       transport(),
                       {},
                       options.extract_all_scripts.value_or(all_scripts_by_default)},
                      arena);
}

}  // namespace rjl::syntax
