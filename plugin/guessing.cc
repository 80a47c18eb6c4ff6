#include "plugin/guessing.h"

#include <atomic>

#include "common/raptor_handles.h"
#include "core/base/text.h"
#include "core/syntax/guess.h"

namespace rjl::plugin {
namespace {

using Reads = syntax::RaptorsPick::Reads;

/// Raptor adds our score to -1, or to the quality of a listed media type, and caps the sum at 10.
constexpr int kCertain = 11;
constexpr int kOutOfTheRunning = -10;

struct Evidence {
  std::string_view bytes = {};
  const unsigned char* identifier = nullptr;
  const char* media_type = nullptr;
};

/// Set while Raptor is asked what it would guess without us.
thread_local bool is_abstaining = false;
std::atomic<decltype(ParserFactory::recognise)> raptors_rdf_json_score;

bool reads_markup(const raptor_syntax_description& parser) {
  return std::ranges::any_of(
      std::span(parser.mime_types, parser.mime_types_count),
      [](const raptor_type_q& type) { return contains(type.mime_type, "xml"); });
}

Reads pick_without_us(raptor_world* world, const Evidence& evidence) {
  is_abstaining = true;
  const char* const name =
      raptor_world_guess_parser_name(world, nullptr, evidence.media_type, bytes_of(evidence.bytes),
                                     evidence.bytes.size(), evidence.identifier);
  is_abstaining = false;
  if (!name) return Reads::nothing;
  if (std::string_view(name) == "json") return Reads::json;
  return reads_markup(parser_named(world, name)->description) ? Reads::markup : Reads::other_text;
}

syntax::RaptorsPick raptors_pick(raptor_world* world, const Evidence& evidence,
                                 std::string_view suffix) {
  const auto claims = [world](const Evidence& part) {
    const Reads reads = pick_without_us(world, part);
    return reads != Reads::nothing && reads != Reads::json;
  };
  const std::string ending = concat(".", suffix);
  return {pick_without_us(world, evidence), claims({.media_type = evidence.media_type}),
          claims({.identifier = bytes_of(ending)})};
}

/// The name of our syntax for the input, if it is in one.
std::string_view our_pick(raptor_world* world, const Evidence& evidence,
                          const unsigned char* suffix) noexcept {
  if (is_abstaining) return {};
  try {
    const syntax::Sample sample(evidence.bytes, text_of(evidence.identifier),
                                evidence.media_type ? evidence.media_type : "");
    const syntax::Syntax* pick =
        syntax::guess(sample, raptors_pick(world, evidence, text_of(suffix)));
    return pick ? pick->name : "";
  } catch (const std::bad_alloc&) {
    return {};
  }
}

int score_rdf_json(ParserFactory* factory, const unsigned char* bytes, size_t size,
                   const unsigned char* identifier, const unsigned char* suffix,
                   const char* media_type) {
  if (!our_pick(factory->world, {text_of(bytes, size), identifier, media_type}, suffix).empty())
    return kOutOfTheRunning;
  return raptors_rdf_json_score.load()(factory, bytes, size, identifier, suffix, media_type);
}

}  // namespace

int score_guess(ParserFactory* factory, const unsigned char* bytes, size_t size,
                const unsigned char* identifier, const unsigned char* suffix,
                const char* media_type) {
  const std::string_view pick =
      our_pick(factory->world, {text_of(bytes, size), identifier, media_type}, suffix);
  return pick == factory->description.names[0] ? kCertain : kOutOfTheRunning;
}

void make_rdf_json_yield(ParserFactory& rdf_json) {
  if (rdf_json.recognise)
    raptors_rdf_json_score = std::exchange(rdf_json.recognise, score_rdf_json);
}

}  // namespace rjl::plugin
