#include "core/formats/html/script_text.h"

#include "core/base/text_decoder.h"
#include "core/base/utf8.h"
#include "core/formats/html/references.h"

namespace rjl::html {
namespace {

/// The size of the text without a last character that may go on in the next piece.
size_t size_of_whole_characters(std::string_view text) {
  constexpr size_t kLongestCut = 3;
  for (size_t back = 1; back <= std::min(kLongestCut, text.size()); ++back) {
    const size_t at = text.size() - back;
    if (!utf8::is_continuation(text[at]))
      return utf8::decode(text.substr(at)).length > 0 ? text.size() : at;
  }
  return text.size();
}

}  // namespace

void ScriptText::append(std::string_view text) {
  const uint64_t begin = store_->bytes.size();
  store_->bytes.append(text);
  if (ranges_.empty() || ranges_.back().end != begin) ranges_.push_back({begin, begin});
  ranges_.back().end += text.size();
}

void ScriptText::replay(const ByteSink& sink) const {
  ReferenceDecoder references;
  const auto give = [&](std::string_view text, bool is_last) {
    if (has_references_) return sink(references.decode(text, is_last));
    sink(text);
  };
  std::string held;
  replay_decoded([&](std::string_view piece) {
    const std::string_view text = held.empty() ? piece : held += piece;
    const size_t whole = size_of_whole_characters(text);
    give(text.substr(0, whole), false);
    held = std::string(text.substr(whole));
  });
  give(held, true);
}

void ScriptText::replay_decoded(const ByteSink& sink) const {
  for (const auto [begin, end] : ranges_) {
    const uint64_t middle = std::clamp(store_->undecoded, begin, end);
    if (begin < middle) {
      TextDecoder decoder = TextDecoder::tolerant_of(store_->encoding);
      store_->bytes.replay(begin, middle - begin,
                           [&](std::string_view piece) { sink(decoder.decode(piece, false)); });
      sink(decoder.decode({}, true));
    }
    store_->bytes.replay(middle, end - middle, sink);
  }
}

}  // namespace rjl::html
