#include "core/pipeline/selection.h"

#include <fnmatch.h>

#include "core/base/text_decoder.h"
#include "core/formats/aref/grammar.h"
#include "core/formats/guess.h"
#include "core/formats/yamlld/yamlld.h"
#include "core/pipeline/read.h"

namespace rjl::pipeline {
namespace {

using Parts = std::span<const std::string_view>;

bool has_ending(std::string_view name, std::initializer_list<std::string_view> endings) {
  return std::ranges::any_of(endings, [&](std::string_view end) { return name.ends_with(end); });
}

bool is_note_for_people(std::string_view file_name) {
  constexpr std::string_view kStems[] = {"readme",  "license", "licence",
                                         "copying", "notice",  "changelog"};
  const std::string_view stem = before(file_name.substr(file_name.rfind('/') + 1), '.');
  return std::ranges::find(kStems, stem) != std::end(kStems);
}

/// Whether any piece of a file that can be read again passes the test. The pieces overlap by more
/// than a tag or a key takes.
bool any_piece_of(const File& file, FunctionRef<bool(std::string_view)> test) {
  constexpr size_t kOverlap = 4096;
  const uint64_t size = file.size().value_or(0);
  std::string piece;
  for (uint64_t at = 0; at < size; at += File::kPieceSize) {
    piece.resize(std::min<uint64_t>(File::kPieceSize + kOverlap, size - at));
    file.read_at(at, piece);
    if (test(piece)) return true;
  }
  return false;
}

/// A context may come last in a large document.
bool has_late_context(const Input& input) {
  const auto file = input.transport().file;
  return input.is_large() && file && any_piece_of(*file, [](std::string_view piece) {
           return contains(piece, R"("@context")");
         });
}

/// Removes a quoted or a bare word, and the punctuation before it, from the front of `text`.
std::string_view take_word(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n\"':<"), text.size()));
  return take_front(text, std::min(text.find_first_of(" \t\r\n\"',}>"), text.size()));
}

bool names_node(std::string_view word) {
  if (word.ends_with(':')) word.remove_suffix(1);
  return word.starts_with("_:") || (aref::is_iri_like(word) && !word.ends_with(':'));
}

/// Settings often have keys such as max_size, which are prefixed names in aREF, and databases have
/// `_id`. So this asks for `_ns`, for an `_id` that names a node, or for a subject as the first
/// key.
bool shows_aref(std::string_view text) {
  for (size_t at = 0; (at = text.find('_', at)) != std::string_view::npos; ++at) {
    std::string_view rest = text.substr(at);
    if (at > 0 && !contains(" \n\"'{,", text[at - 1])) continue;
    const std::string_view key = before(take_word(rest), ':');
    if (key == "_ns" || (key == "_id" && names_node(take_word(rest)))) return true;
  }
  while (text.starts_with('#') || text.starts_with('%') || text.starts_with("---"))
    text = trim(after(text, '\n'));
  text.remove_prefix(std::min(text.find_first_not_of("[{- \t\r\n"), text.size()));
  if (!names_node(take_word(text))) return false;
  // The value of a subject is a map. A catalog maps IRIs to strings.
  text.remove_prefix(std::min(text.find_first_not_of("\"': \t\r"), text.size()));
  return trim(text).starts_with('{') || (text.starts_with('\n') && !trim(text).starts_with('"'));
}

bool has_jsonld_script(std::string_view page) {
  const std::string text = lower_case(page);
  for (size_t at = 0; (at = text.find("<script", at)) != std::string::npos;) {
    const std::string_view tag = before(std::string_view(text).substr(at), '>');
    if (contains(tag, "application") && contains(tag, "ld") && contains(tag, "json")) return true;
    at += tag.size();
  }
  return false;
}

/// A large page that cannot be searched before it is read may have a script.
bool may_have_late_script(const Input& input) {
  const auto file = input.transport().file;
  return input.is_large() &&
         (!file || marks_its_encoding(input.start()) ||
          any_piece_of(*file, [](std::string_view piece) { return has_jsonld_script(piece); }));
}

/// Other XML, such as a stylesheet, may declare RDF's namespace too.
bool has_rdf_root(std::string_view text) {
  for (size_t at = 0; (at = text.find('<', at)) != std::string_view::npos; ++at) {
    const std::string_view rest = text.substr(at + 1);
    if (rest.starts_with("!--")) {
      at = std::min(text.find("-->", at), text.size());
    } else if (!rest.starts_with('!') && !rest.starts_with('?')) {
      std::string_view tag = before(rest, '>');
      const std::string_view name = take_word(tag);
      return name == "RDF" || name.ends_with(":RDF") || contains(tag, ":about=") ||
             contains(tag, ":nodeID=") || contains(tag, ":ID=");
    }
  }
  return false;
}

/// A query starts with prefixes as Turtle does, but has no statement at the top level.
bool has_statement(const Input& input, const formats::Syntax& syntax) {
  struct Found {};
  struct StopAtFirst : rdf::Sink {
    void add(const rdf::Quad& /*quad*/) override { throw Found(); }
  } sink;
  Caches caches;
  Session session({}, caches, nullptr);
  Input start(load::origin_at(input.origin().url, "file:///"), formats::Transport(),
              session.options());
  start.syntax = &syntax;
  try {
    InputReader(session, start, sink).push(input.start(), true);
  } catch (const Found&) {
    return true;
  } catch (const Error&) {
    return false;
  }
  return false;
}

/// Whether the pattern matches the whole path. `**` stands for any number of folders.
bool matches(Parts pattern, Parts path) {
  // can_reach[n] tells whether the parts of the pattern so far match the first n of the path.
  std::vector<bool> can_reach(path.size() + 1);
  can_reach[0] = true;
  for (const std::string_view& part : pattern) {
    const bool is_any = part == "**";
    const bool may_be_empty = is_any && &part != &pattern.back();
    std::vector<bool> next(path.size() + 1);
    next[0] = may_be_empty && can_reach[0];
    for (size_t n = 1; n <= path.size(); ++n) {
      next[n] = is_any ? next[n - 1] || can_reach[n - 1] || (may_be_empty && can_reach[n])
                       : can_reach[n - 1] && fnmatch(std::string(part).c_str(),
                                                     std::string(path[n - 1]).c_str(), 0) == 0;
    }
    can_reach = std::move(next);
  }
  return can_reach.back();
}

std::vector<std::string_view> parts_of(std::string_view path) {
  std::vector<std::string_view> parts = split(path, '/');
  std::erase_if(parts, [](std::string_view part) { return part.empty() || part == "."; });
  return parts;
}

}  // namespace

bool is_data(const Input& input, bool takes_plain_data) {
  constexpr auto kUse = formats::Use::reading_statements;
  const formats::Sample sample = input.sample();
  const formats::Syntax* const named = formats::named_by(sample, kUse);
  const bool is_markdown = has_ending(sample.name, {".md", ".markdown"});
  const bool is_json = has_ending(sample.name, {".json", ".jsonl", ".ndjson"});
  const bool is_yaml = has_ending(sample.name, {".yaml", ".yml"});
  const bool is_page = has_ending(sample.name, {".html", ".htm", ".xhtml"});
  const bool is_general =
      is_markdown || is_json || is_yaml || is_page || sample.name.ends_with(".xml");
  if (named && (!is_general || contains(sample.name.substr(sample.name.rfind('/') + 1), ".aref.")))
    return true;
  if (takes_plain_data && (is_json || is_yaml)) return true;
  if (!is_markdown && !is_json && !is_yaml && is_note_for_people(sample.name)) return false;
  // What cannot be read may be data.
  if (input.has_failed() && (input.start().empty() || named)) return true;

  const std::string decoded(
      TextDecoder("UTF-8", TextDecoder::BadBytes::marked).decode(input.start(), false));
  const std::string_view text = trim(decoded);
  if (is_markdown) {
    const std::string_view front_matter = text.substr(0, text.find("\n---"));
    return formats::looks_like_markdown(sample) &&
           (takes_plain_data || formats::has_keyword_as_key(front_matter));
  }
  if (sample.is_json() || is_json) {
    return takes_plain_data || formats::signs_in_json(text).of_jsonld || shows_aref(text) ||
           has_late_context(input);
  }
  if (is_yaml) return formats::has_keyword_as_key(text) || shows_aref(text);
  const formats::Syntax* const guessed = is_page ? named : formats::guess(sample, kUse);
  if (!guessed) return false;
  if (guessed->name == "jsonld-html") return has_jsonld_script(text) || may_have_late_script(input);
  if (guessed->name == "rdfxml") return has_rdf_root(text);
  if (guessed->reading_stages.has(Stage::reading_rdf)) return has_statement(input, *guessed);
  return guessed->name == "yamlld" || shows_aref(text);
}

bool is_hidden(std::string_view path) {
  return std::ranges::any_of(split(path, '/'), [](std::string_view part) {
    return part.starts_with('.') || part == "__MACOSX";
  });
}

bool is_excluded(std::string_view path, std::span<const std::string> patterns) {
  if (patterns.empty()) return false;
  const std::vector<std::string_view> parts = parts_of(path);
  for (size_t depth = 1; depth <= parts.size(); ++depth) {
    const bool is_folder = depth < parts.size() || path.ends_with('/');
    const Parts whole = Parts(parts).first(depth);
    bool is_out = false;
    for (std::string_view pattern : patterns) {
      const bool is_negated = pattern.starts_with('!');
      pattern.remove_prefix(is_negated);
      if (pattern.ends_with('/') && !is_folder) continue;
      const bool is_anchored = contains(pattern.substr(0, pattern.size() - 1), '/');
      if (matches(parts_of(pattern), is_anchored ? whole : whole.last(1))) is_out = !is_negated;
    }
    if (is_out) return true;
  }
  return false;
}

}  // namespace rjl::pipeline
