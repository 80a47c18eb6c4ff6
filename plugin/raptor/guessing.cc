#include "plugin/raptor/guessing.h"

#include <atomic>

#include "c_interop/raptor_handles.h"
#include "core/base/text.h"
#include "core/formats/guess.h"

namespace rjl::plugin {
namespace {

enum class Reads { nothing, json, markup, other_text };

/// Which of its own parsers Raptor would pick for an input.
struct RaptorsPick {
  Reads reads = Reads::nothing;
  /// Whether the media type alone, or the ending alone, names one of them other than RDF/JSON.
  bool claims_media_type = false;
  bool claims_ending = false;
};

/// Raptor adds our score to -1, or to the quality of a listed media type, and caps the sum at 10.
constexpr int kCertain = 11;
constexpr int kRejected = -10;

struct Evidence {
  std::string_view bytes = {};
  const unsigned char* identifier = nullptr;
  const char* media_type = nullptr;
};

/// This is set while Raptor is asked what it would guess without us.
thread_local bool is_asking_raptor = false;
thread_local bool has_outside_context = false;
std::atomic<decltype(ParserFactory::recognise)> raptors_rdf_json_score;

bool reads_markup(const raptor_syntax_description& parser) {
  return std::ranges::any_of(
      std::span(parser.mime_types, parser.mime_types_count),
      [](const raptor_type_q& type) { return contains(type.mime_type, "xml"); });
}

Reads pick_without_us(raptor_world* world, const Evidence& evidence) {
  is_asking_raptor = true;
  const char* const name =
      raptor_world_guess_parser_name(world, nullptr, evidence.media_type, bytes_of(evidence.bytes),
                                     evidence.bytes.size(), evidence.identifier);
  is_asking_raptor = false;
  if (!name) return Reads::nothing;
  if (std::string_view(name) == "json") return Reads::json;
  return reads_markup(parser_named(world, name)->description) ? Reads::markup : Reads::other_text;
}

RaptorsPick raptors_pick(raptor_world* world, const Evidence& evidence, std::string_view suffix) {
  const auto claims = [world](const Evidence& part) {
    const Reads reads = pick_without_us(world, part);
    return reads != Reads::nothing && reads != Reads::json;
  };
  const std::string ending = concat(".", suffix);
  return {pick_without_us(world, evidence), claims({.media_type = evidence.media_type}),
          claims({.identifier = bytes_of(ending)})};
}

/// Turtle may start with [ and TriG with {, but only JSON goes on with a quoted key.
bool starts_as_only_json_does(std::string_view text) {
  while (text.starts_with('[')) text = trim(text.substr(1));
  if (!text.starts_with('{')) return false;
  text = trim(text.substr(1));
  return text.starts_with('"') || text.starts_with('\'');
}

/// Whether our syntax may override Raptor's pick. Raptor picks a parser on weak evidence too, such
/// as a word in the URL or `> <` anywhere in the text. Even such a pick stands, unless that parser
/// is sure to fail.
bool may_take(const formats::Syntax& syntax, const formats::Sample& sample,
              const RaptorsPick& pick) {
  using enum Reads;
  if (!syntax.is_offered_to_raptor(formats::Use::reading_statements)) return false;
  const bool is_for_pages = syntax.name == "jsonld-html";
  const bool is_plain_yaml = sample.has_context && syntax.name == "yamlld";
  if (!is_plain_yaml && !(syntax.recognises && syntax.recognises(sample)))
    return is_for_pages && pick.reads == nothing;
  if (pick.reads == nothing || pick.reads == json) return true;
  if (!is_for_pages) return !pick.claims_ending && starts_as_only_json_does(sample.text);
  // Turtle may start with <html>, but no IRI holds a space.
  const bool starts_with_no_iri = contains(before(sample.text, '>'), ' ');
  return pick.reads != markup && (has_common_ending(sample, syntax) || starts_with_no_iri);
}

/// The name of our syntax for the input, if it is in one.
std::string_view our_pick(raptor_world* world, const Evidence& evidence,
                          const unsigned char* suffix) noexcept {
  if (is_asking_raptor) return {};
  try {
    formats::Sample sample(evidence.bytes, text_of(evidence.identifier),
                           evidence.media_type ? evidence.media_type : "");
    sample.has_context = has_outside_context;
    // Raptor weighs the evidence for RDF/XML itself.
    sample.ignored_syntax = "rdfxml";
    const RaptorsPick theirs = raptors_pick(world, evidence, text_of(suffix));
    if (theirs.claims_media_type) return {};
    constexpr auto kUse = formats::Use::reading_statements;
    const formats::Syntax* pick = guess(
        sample, kUse, [&](const formats::Syntax& row) { return may_take(row, sample, theirs); });
    return pick && pick->is_offered_to_raptor(kUse) ? pick->name : "";
  } catch (const std::bad_alloc&) {
    return {};
  }
}

int score_rdf_json(ParserFactory* factory, const unsigned char* bytes, size_t size,
                   const unsigned char* identifier, const unsigned char* suffix,
                   const char* media_type) {
  if (!our_pick(factory->world, {text_of(bytes, size), identifier, media_type}, suffix).empty())
    return kRejected;
  return raptors_rdf_json_score.load()(factory, bytes, size, identifier, suffix, media_type);
}

}  // namespace

bool expect_outside_context(bool is_expected) {
  return std::exchange(has_outside_context, is_expected);
}

int score_guess(ParserFactory* factory, const unsigned char* bytes, size_t size,
                const unsigned char* identifier, const unsigned char* suffix,
                const char* media_type) {
  const std::string_view pick =
      our_pick(factory->world, {text_of(bytes, size), identifier, media_type}, suffix);
  return pick == factory->description.names[0] ? kCertain : kRejected;
}

void make_rdf_json_yield(ParserFactory& rdf_json) {
  if (rdf_json.recognise)
    raptors_rdf_json_score = std::exchange(rdf_json.recognise, score_rdf_json);
}

}  // namespace rjl::plugin
