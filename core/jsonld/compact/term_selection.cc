// https://www.w3.org/TR/json-ld11-api/#inverse-context-creation
// https://www.w3.org/TR/json-ld11-api/#iri-compaction, step 4
// https://www.w3.org/TR/json-ld11-api/#term-selection
#include "core/jsonld/compact/term_selection.h"

#include "core/rdf/vocabulary.h"

namespace rjl::jsonld {
namespace {

constexpr std::string_view kNone = "@none";
constexpr std::string_view kNull = "@null";
constexpr std::string_view kAny = "@any";
constexpr std::string_view kId = "@id";
constexpr std::string_view kReverse = "@reverse";

std::string language_key(OptionalText language, Direction direction, std::string_view for_neither) {
  if (direction != Direction::none) return concat(lower_case(*language), "_", name_of(direction));
  return language ? lower_case(*language) : std::string(for_neither);
}

/// A short list in order of preference. Rank 0 is the best.
template <class T, size_t kCapacity>
class Ranking {
 public:
  static constexpr size_t kUnwanted = kCapacity;

  void add(std::initializer_list<T> items) {
    for (const T& item : items) items_.at(size_++) = item;
  }
  size_t rank_of(const T& item) const {
    const size_t rank = std::find(items_.begin(), items_.begin() + size_, item) - items_.begin();
    return rank == size_ ? kUnwanted : rank;
  }

 private:
  std::array<T, kCapacity> items_{};
  size_t size_ = 0;
};

/// Steps 4.3 to 4.19: the containers and the mappings that would suit a value.
class Preferences {
 public:
  enum class Map { type, language, any };

  Preferences(const Purpose& purpose, std::string_view default_language, bool is_1_0) {
    const Element* value = purpose.value;
    const Node* node = value ? value->as<Node>() : nullptr;
    const bool is_indexed = value && value->index;
    if (is_indexed && !(node && node->is_graph_object()))
      add_with_set({Keyword::index});  // Step 4.5
    if (purpose.is_reverse) {
      seek(Map::type, kReverse);
      containers.add({{Keyword::set}});
    } else if (value && value->as<List>()) {
      suit_list(*value->as<List>(), default_language);
    } else if (node && node->is_graph_object()) {
      suit_graph(*node);
    } else {
      suit_single(value ? value->as<Literal>() : nullptr);
    }
    containers.add({KeywordSet()});
    if (!is_1_0 && !is_indexed) add_with_set({Keyword::index});  // Step 4.11
    const Literal* literal = value ? value->as<Literal>() : nullptr;
    if (!is_1_0 && literal && !is_indexed && !literal->type)
      add_with_set({Keyword::language});  // Step 4.12
    rank_mappings(purpose, node && node->id);
  }
  Preferences(const Preferences&) = delete;

  Ranking<KeywordSet, 20> containers;
  Ranking<std::string_view, 6> mappings;
  Map map = Map::language;

 private:
  void seek(Map in, std::string_view key) {
    map = in;
    key_ = key;
  }

  void seek_language(std::string key) { seek(Map::language, own_key_ = std::move(key)); }

  void add_with_set(KeywordSet container) {
    KeywordSet with_set = container;
    with_set.add(Keyword::set);
    containers.add({container, with_set});
  }

  // Step 4.7
  void suit_list(const List& list, std::string_view default_language) {
    if (!list.index) containers.add({{Keyword::list}});
    std::optional<std::string> language;
    std::optional<std::string> type;
    for_each(list.items, [&](const Element* item) {
      const auto* literal = item->as<Literal>();
      const bool has_language = literal && !literal->type;
      const std::string item_language =
          has_language ? language_key(literal->language, literal->direction, kNull)
                       : std::string(kNone);
      const std::string_view item_type = has_language ? kNone : literal ? *literal->type : kId;
      if (!language || (literal && item_language != *language))
        language = language ? kNone : item_language;
      if (!type || item_type != *type) type = type ? kNone : item_type;
    });
    if (!type) return seek(Map::any, default_language);
    if (type != kNone) return seek(Map::type, own_key_ = *type);
    seek_language(language.value_or(""));
  }

  // Step 4.8
  void suit_graph(const Node& node) {
    using enum Keyword;
    if (node.index) add_with_set({graph, index});
    if (node.id) add_with_set({graph, id});
    add_with_set({graph});
    containers.add({{set}});
    if (!node.index) add_with_set({graph, index});
    if (!node.id) add_with_set({graph, id});
    add_with_set({index});
    seek(Map::type, kId);
  }

  // Step 4.9
  void suit_single(const Literal* literal) {
    if (!literal) {
      seek(Map::type, kId);
      add_with_set({Keyword::id});
      add_with_set({Keyword::type});
    } else if (literal->type) {
      seek(Map::type, *literal->type);
    } else if (literal->language || literal->direction != Direction::none) {
      if (!literal->index) add_with_set({Keyword::language});
      if (!literal->index)
        seek_language(language_key(literal->language, literal->direction, kNull));
    }
    containers.add({{Keyword::set}});
  }

  // Steps 4.14 to 4.19
  void rank_mappings(const Purpose& purpose, bool has_id) {
    if (purpose.is_reverse) mappings.add({kReverse});
    if (has_id && purpose.names_a_term) {
      mappings.add({"@vocab", kId});
    } else if (has_id) {
      mappings.add({kId, "@vocab"});
    } else {
      mappings.add({key_});
      if (purpose.takes_vocab_term && key_ == kId) mappings.add({"@vocab"});
    }
    mappings.add({kNone, kAny});
    if (map == Map::language && contains(key_, '_')) mappings.add({key_.substr(key_.find('_'))});
  }

  std::string own_key_;
  std::string_view key_ = kNull;
};

}  // namespace

TermSelector::TermSelector(const Context& context, Arena& arena)
    : context_(context),
      default_language_(language_key(context.language(), context.direction(), kNone)) {
  context.for_each_term([&](const HashedText& name, const TermDefinition& term) {
    if (!term.iri) return;
    Candidate candidate{{name, &term}, {}, {}};
    if (term.is_reverse) {  // Step 3.10
      candidate.type_key = kReverse;
    } else if (term.type_keyword == Keyword::none) {  // Step 3.11
      candidate.type_key = candidate.language_keys[0] = kAny;
    } else if (term.type) {  // Step 3.12
      candidate.type_key = *term.type;
      has_string_terms_ |= term.type == rdf::kXsdString;
    } else if (term.has_language || term.direction) {  // Steps 3.13 to 3.15
      candidate.language_keys[0] =
          arena.copy(language_key(term.language, term.direction.value_or(Direction::none),
                                  term.has_language ? kNull : kNone));
    } else {  // Step 3.16
      candidate.type_key = kNone;
      candidate.language_keys = {arena.copy(default_language_), kNone};
    }
    terms_.find_or_add(arena, *term.iri).push_back(arena, candidate);
  });
  for (auto& [iri, candidates] : terms_) {
    std::ranges::sort(candidates, [](const Candidate& a, const Candidate& b) {
      return is_shorter_or_less(a.name.text.text(), b.name.text.text());
    });
  }
}

const Name* TermSelector::select(const HashedText& iri, const Purpose& purpose,
                                 NameTest accepts) const {
  const auto* candidates = terms_.find(iri);
  if (!candidates) return nullptr;
  const Preferences wanted(purpose, default_language_, context_.is_1_0());
  const auto rank_of = [&](std::string_view key) {
    return key.empty() ? wanted.mappings.kUnwanted : wanted.mappings.rank_of(key);
  };
  const Name* best = nullptr;
  std::pair<size_t, size_t> best_rank;
  for (const Candidate& candidate : *candidates) {
    std::pair rank(wanted.containers.rank_of(candidate.name.term->containers), size_t{0});
    if (wanted.map == Preferences::Map::type) rank.second = rank_of(candidate.type_key);
    if (wanted.map == Preferences::Map::language)
      rank.second =
          std::min(rank_of(candidate.language_keys[0]), rank_of(candidate.language_keys[1]));
    if (rank.first == wanted.containers.kUnwanted || rank.second == wanted.mappings.kUnwanted)
      continue;
    if ((best && rank >= best_rank) || !accepts(candidate.name)) continue;
    best = &candidate.name;
    best_rank = rank;
  }
  return best;
}

}  // namespace rjl::jsonld
