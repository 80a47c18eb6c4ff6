#include "core/pipeline/input.h"

#include "core/formats/document_loader.h"
#include "core/formats/guess.h"
#include "core/io/side_threads.h"
#include "core/load/address.h"
#include "core/load/location.h"
#include "core/rdf/iri.h"

namespace rjl::pipeline {
namespace {

Source::Supply observed(Source::Supply supply, const std::function<void(size_t)>& on_read) {
  if (!on_read) return supply;
  return [supply = std::move(supply), on_read] {
    const std::string_view piece = supply();
    on_read(piece.size());
    return piece;
  };
}

Input::Place place_of(const load::Resource& resource, const Options& options) {
  Input::Place place{origin_under(options, rdf::resolve_iri(resource.url, resource.url)),
                     formats::file_name_of(resource), resource.media_type, resource.charset,
                     !resource.content->is_file()};
  place.origin.zone = std::min(place.origin.zone, resource.zone);
  place.origin.context_url = resource.context_url;
  if (place.is_download) {
    place.limit = [limit = load::size_limit_for({}, options), url = resource.url](uint64_t size) {
      limit.check(size, url);
    };
  }
  return place;
}

/// Some of an input, and what ended it early.
struct Stretch {
  std::string bytes;
  std::exception_ptr failure;
};

Stretch read_stretch(Source& source, std::string buffer) {
  constexpr size_t kStretchSize = size_t{1} << 20;
  Stretch stretch{std::move(buffer), nullptr};
  stretch.bytes.clear();
  try {
    for (std::string_view piece;
         stretch.bytes.size() < kStretchSize && !(piece = source.next()).empty();)
      stretch.bytes += piece;
  } catch (const Error&) {
    stretch.failure = std::current_exception();
  }
  return stretch;
}

/// Readers keep what they are given in the processor's cache only if it is not too much at once.
void feed_in_pieces(std::string_view bytes, const ByteSink& sink) {
  while (!bytes.empty()) sink(take_front(bytes, std::min(bytes.size(), File::kPieceSize)));
}

}  // namespace

load::Origin origin_under(const Options& options, std::string_view url) {
  if (!options.base) return load::origin_at(url);
  if (!options.base->empty()) return load::origin_at(url, rdf::resolve_iri(*options.base, url));
  load::Origin origin = load::origin_at(url);
  origin.base.clear();
  return origin;
}

Input::Input(Place place, Source::Supply supply, std::shared_ptr<const File> file,
             const Options& options)
    : place_(std::move(place)), options_(options), source_(std::move(supply), std::move(file)) {
  source_.set_limit(place_.limit);
  start_ = source_.peek(std::max(formats::Sample::kSize, large_input_size(options) + 1));
}

std::unique_ptr<Input> Input::open(const std::string& name, formats::Use use,
                                   const Options& options, Fetch fetch,
                                   const std::function<void(size_t)>& on_read) {
  const auto from_file = [&](Place place, File opened) {
    const auto file = std::make_shared<const File>(std::move(opened));
    const bool can_be_read_again = file->can_be_read_again();
    return std::make_unique<Input>(std::move(place), observed(supply_from(file), on_read),
                                   can_be_read_again ? file : nullptr, options);
  };
  if (name == "-") return from_file({origin_under(options, "")}, File::standard_input());
  const load::Resource resource =
      fetch({load::url_for(name), load::Zone::user, {}, accept_header_for(use)});
  if (resource.content->is_file())
    return from_file(place_of(resource, options), File::open_to_read(resource.content->path));
  return std::make_unique<Input>(place_of(resource, options), observed(resource.supply(), on_read),
                                 nullptr, options);
}

formats::Sample Input::sample() const {
  formats::Sample sample(start_, place_.file_name, place_.media_type);
  sample.has_context = !options_.expand_context.empty() || !place_.origin.context_url.empty();
  return sample;
}

const formats::Syntax& Input::syntax_for(formats::Use use) const {
  const formats::Sample evidence = sample();
  const bool is_trusted = evidence.has_vague_type() || formats::named_by(evidence, use);
  if (const formats::Syntax* found = is_trusted ? formats::guess(evidence, use) : nullptr)
    return *found;
  if (place_.is_download && !has_failed())
    throw formats::unknown_type_error(place_.origin.url, place_.media_type);
  return formats::default_syntax();
}

void Input::read_to(const ByteSink& sink) {
  if (options_.jobs < 2 || !is_large() || !source_.is_compressed())
    return source_.read_to([&](std::string_view piece) { feed_in_pieces(piece, sink); });
  Stretch stretch = read_stretch(source_, {});
  Stretch next;
  for (SideThreads unpacker(1); !stretch.bytes.empty() && !stretch.failure;) {
    std::future<void> ahead = unpacker.start(
        std::packaged_task<void()>([&] { next = read_stretch(source_, std::move(next.bytes)); }));
    feed_in_pieces(stretch.bytes, sink);
    ahead.get();
    std::swap(stretch, next);
  }
  feed_in_pieces(stretch.bytes, sink);
  if (stretch.failure) std::rethrow_exception(stretch.failure);
}

json::Value Input::read_documents(const formats::Syntax& syntax, Reporter& reporter,
                                  bool all_scripts_by_default, Arena& arena) {
  return syntax.read_documents([this](const ByteSink& sink) { read_to(sink); },
                               {options_,
                                reporter,
                                place_.origin,
                                transport(),
                                {},
                                options_.extract_all_scripts.value_or(all_scripts_by_default)},
                               arena);
}

}  // namespace rjl::pipeline
