#include "parser/term_cache.h"

#include <string>

#include "core/base/copy_text.h"

namespace rjl::parser {
namespace {

void overwrite(unsigned char* buffer, std::string_view text) {
  *copy_text(reinterpret_cast<char*>(buffer), text) = '\0';
}

}  // namespace

raptor_term* UriTermCache::term_for_rare(const HashedText& key) {
  constexpr uint32_t kSightingsOfRecurring = 4;
  Sightings& seen = sightings_[key.hash() % sightings_.size()];
  seen = {key.hash(), seen.hash == key.hash() ? seen.count + 1 : 1};
  Slot* slot = nullptr;
  if (seen.count >= kSightingsOfRecurring) {
    auto& [first, second] = recurring_[key.hash() % recurring_.size()];
    std::swap(first, second);
    slot = &first;
  } else {
    for (const Slot& recent : latest_) {
      if (recent.holds(key)) return recent.term.get();
    }
    slot = &latest_[next_latest_++ % latest_.size()];
  }
  slot->term.reset(required(
      raptor_new_term_from_counted_uri_string(world_, bytes_of(key.text()), key.text().size())));
  slot->iri = key.moved_to(text_of(slot->term->value.uri).data());
  return slot->term.get();
}

raptor_term* LiteralTerms::term_for(std::string_view text, raptor_uri* datatype,
                                    std::string_view language) {
  Spare& spare = spares_[!language.empty()];
  if (!spare.term || spare.term->usage > 1 || text.size() > spare.capacity ||
      language.size() > spare.language_size) {
    // Made from filler, since Raptor would take a text that starts with U+0000 for an empty one.
    const std::string filler(text.size(), ' ');
    const std::string tag(language);
    spare = {TermHandle(required(raptor_new_term_from_counted_literal(
                 world_, bytes_of(filler), filler.size(), nullptr,
                 tag.empty() ? nullptr : bytes_of(tag), static_cast<unsigned char>(tag.size())))),
             text.size(), tag.size()};
  }
  raptor_term_literal_value& literal = spare.term->value.literal;
  overwrite(literal.string, text);
  literal.string_len = static_cast<unsigned>(text.size());
  if (!language.empty()) overwrite(literal.language, language);
  literal.language_len = static_cast<unsigned char>(language.size());
  if (literal.datatype != datatype) {
    const UriHandle previous(literal.datatype);
    literal.datatype = datatype ? raptor_uri_copy(datatype) : nullptr;
  }
  return spare.term.get();
}

}  // namespace rjl::parser
