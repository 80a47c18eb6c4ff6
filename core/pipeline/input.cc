#include "core/pipeline/input.h"

#include "core/base/text_decoder.h"
#include "core/formats/document_loader.h"
#include "core/formats/guess.h"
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

Input::Location location_of(const load::Resource& resource, const Options& options) {
  Input::Location place{origin_under(options, rdf::resolve_iri(resource.url, resource.url)),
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
struct Block {
  std::string bytes;
  std::exception_ptr failure;
};

Block read_block(Source& source, std::string buffer) {
  constexpr size_t kBlockSize = size_t{1} << 20;
  Block block{std::move(buffer), nullptr};
  block.bytes.clear();
  try {
    for (std::string_view piece;
         block.bytes.size() < kBlockSize && !(piece = source.next()).empty();)
      block.bytes += piece;
  } catch (const Error&) {
    block.failure = std::current_exception();
  }
  return block;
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

Input::Input(Location place, Source::Supply supply, std::shared_ptr<const File> file,
             const Options& options)
    : location_(std::move(place)), options_(options), source_(std::move(supply), std::move(file)) {
  guard_source();
  start_ = source_.peek(std::max(formats::Sample::kSize, large_size() + 1));
}

void Input::guard_source() {
  source_.set_limit(location_.limit);
  source_.set_expansion_limit(location_.expansion_limit.value_or(
      Source::ExpansionLimit::of(options_.max_compression_ratio)));
  if (compression_for_file(location_.file_name)) source_.expect_compression();
}

std::unique_ptr<Input> Input::open(const std::string& name, std::string_view accept,
                                   const Options& options, Fetch fetch,
                                   const std::function<void(size_t)>& on_read) {
  const auto from_file = [&](Location place, File opened) {
    const auto file = std::make_shared<const File>(std::move(opened));
    const bool can_be_read_again = file->can_be_read_again();
    return std::make_unique<Input>(std::move(place), observed(supply_from(file), on_read),
                                   can_be_read_again ? file : nullptr, options);
  };
  if (name == "-") return from_file({origin_under(options, "")}, File::standard_input());
  const load::Resource resource = fetch({load::url_for(name), load::Zone::user, {}, accept});
  if (resource.content->is_file())
    return from_file(location_of(resource, options), File::open_to_read(resource.content->path));
  return std::make_unique<Input>(location_of(resource, options),
                                 observed(resource.supply(), on_read), nullptr, options);
}

formats::Sample Input::sample() const {
  formats::Sample sample(start_, location_.file_name, location_.media_type);
  sample.has_context = !options_.expand_context.empty() || !location_.origin.context_url.empty();
  return sample;
}

const formats::Syntax& Input::syntax_for(formats::Use use) const {
  const formats::Sample evidence = sample();
  const bool is_trusted = evidence.has_vague_type() || formats::named_by(evidence, use);
  if (const formats::Syntax* found = is_trusted ? formats::guess(evidence, use) : nullptr)
    return *found;
  if (location_.is_download && !has_failed())
    throw formats::unknown_type_error(location_.origin.url, location_.media_type);
  return formats::default_syntax();
}

void Input::read_to(const ByteSink& sink) {
  if (options_.jobs < 2 || !is_large() || !source_.is_compressed())
    return source_.read_to([&](std::string_view piece) { feed_in_pieces(piece, sink); });
  Block block = read_block(source_, {});
  Block next;
  for (parallel::OrderedMap ahead(1); !block.bytes.empty() && !block.failure;) {
    ahead.submit([&](parallel::Worker&) { next = read_block(source_, std::move(next.bytes)); });
    feed_in_pieces(block.bytes, sink);
    ahead.finish();
    std::swap(block, next);
  }
  feed_in_pieces(block.bytes, sink);
  if (block.failure) std::rethrow_exception(block.failure);
}

formats::Splitting Input::splitting() const {
  const bool can_split = syntax->splitting == formats::Splitting::lines
                             ? !marks_its_encoding(start_)
                             : !options_.lenient;
  return is_large() && can_split ? syntax->splitting : formats::Splitting::none;
}

}  // namespace rjl::pipeline
