// https://www.w3.org/TR/json-ld11-api/#inverse-context-creation
// https://www.w3.org/TR/json-ld11-api/#iri-compaction, step 4
// https://www.w3.org/TR/json-ld11-api/#term-selection
#include "core/jsonld/compact/term_selection.h"

#include <array>

#include "core/rdf/vocabulary.h"

namespace rjl::jsonld {
namespace {

constexpr std::string_view kNone = "@none";
constexpr std::string_view kNull = "@null";
constexpr std::string_view kAny = "@any";
constexpr std::string_view kId = "@id";
constexpr std::string_view kReverse = "@reverse";

/// Up to this many terms for one IRI are searched one by one.
constexpr size_t kFewTerms = 8;

std::string language_key(OptionalText language, Direction direction, std::string_view for_neither) {
  if (direction != Direction::none) return concat(lower_case(*language), "_", name_of(direction));
  return language ? lower_case(*language) : std::string(for_neither);
}

}  // namespace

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
  std::span<const T> items() const { return {items_.data(), size_}; }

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
      if (purpose.takes_set_for_list) containers.add({{Keyword::set}});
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

/// Finds the best of the terms for one IRI, in one layer after another.
class TermSelector::Search {
 public:
  Search(const TermSelector& top, const Purpose& purpose, NameTest accepts)
      : top_(top),
        wanted_(purpose, top.default_language_, top.context_.is_1_0()),
        accepts_(accepts) {}

  void look_in(const TermSelector& layer, Candidates all) {
    if (all.size() <= kFewTerms) {
      for (const Candidate& candidate : all) consider(layer, {&candidate, 1});
      return;
    }
    if (wanted_.map == Preferences::Map::any) return look_up(layer, all, {});
    for (const std::string_view key : wanted_.mappings.items()) {
      look_up(layer, all, wanted_.map == Preferences::Map::type ? Keys(key, "") : Keys("", key));
    }
    look_up(layer, all, {kNone, kNone});
    look_up(layer, all, {kAny, kAny});
  }

  const Name* best() const { return best_; }

 private:
  using Keys = std::pair<std::string_view, std::string_view>;

  void look_up(const TermSelector& layer, Candidates all, const Keys& keys) {
    Candidates found = items_with_key(
        all, keys, [](const Candidate& c) { return Keys(c.type_key, c.language_key); });
    while (!found.empty()) {
      const auto containers_of = [](const Candidate& c) { return c.name.term->containers; };
      const auto end = std::ranges::partition_point(found, [&](const Candidate& candidate) {
        return containers_of(candidate) == containers_of(found.front());
      });
      consider(layer, {found.begin(), end});
      found = {end, found.end()};
    }
  }

  size_t mapping_rank_of(const Candidate& candidate) const {
    const auto rank_of = [&](std::string_view key) {
      return key.empty() ? wanted_.mappings.kUnwanted : wanted_.mappings.rank_of(key);
    };
    if (wanted_.map == Preferences::Map::any) return 0;
    if (wanted_.map == Preferences::Map::type) return rank_of(candidate.type_key);
    if (candidate.type_key != kNone) return rank_of(candidate.language_key);
    return std::min(rank_of(top_.default_language_), rank_of(kNone));  // Step 3.16
  }

  /// The `equals` have the same containers and keys.
  void consider(const TermSelector& layer, Candidates equals) {
    const std::pair rank(wanted_.containers.rank_of(equals.front().name.term->containers),
                         mapping_rank_of(equals.front()));
    if (rank.first == wanted_.containers.kUnwanted || rank.second == wanted_.mappings.kUnwanted ||
        (best_ && rank > best_rank_))
      return;
    top_.try_in_turn(layer, equals, [&](const Name& name) {
      if (best_ && rank == best_rank_ && !is_shorter_or_less(name.text.text(), best_->text.text()))
        return true;
      if (!accepts_(name)) return false;
      best_ = &name;
      best_rank_ = rank;
      return true;
    });
  }

  const TermSelector& top_;
  const Preferences wanted_;
  NameTest accepts_;
  const Name* best_ = nullptr;
  std::pair<size_t, size_t> best_rank_;
};

TermSelector::TermSelector(const Context& context, const TermSelector* below, Arena& arena)
    : context_(context),
      below_(below),
      default_language_(language_key(context.language(), context.direction(), kNone)),
      namespaces_(namespaces_of(context, arena)),
      may_have_string_terms_(below && below->may_have_string_terms_) {
  terms_.reserve(arena, context.own_terms().size());
  for (const auto& [name, term] : context.own_terms()) {
    if (!term || !term->iri) continue;
    may_have_string_terms_ |= term->type == rdf::kXsdString;
    terms_.find_or_add(arena, *term->iri).push_back(arena, candidate_for({name, term}, arena));
  }
  for (auto& [iri, candidates] : terms_) sort_candidates(candidates, arena);
}

TermSelector::Candidate TermSelector::candidate_for(const Name& name, Arena& arena) {
  const TermDefinition& term = *name.term;
  if (term.is_reverse) return {name, kReverse};                            // Step 3.10
  if (term.type_keyword == Keyword::none) return {name, kAny, kAny};       // Step 3.11
  if (term.type) return {name, *term.type};                                // Step 3.12
  if (!term.has_language && !term.direction) return {name, kNone, kNone};  // Step 3.16
  const std::string key = language_key(term.language, term.direction.value_or(Direction::none),
                                       term.has_language ? kNull : kNone);
  return {name, {}, arena.copy(key)};  // Steps 3.13 to 3.15
}

/// Few candidates are sorted by name. Many are sorted by their keys and containers first, for a
/// binary search. Each of them then has a second entry without keys, which stands for the map @any.
void TermSelector::sort_candidates(ArenaVector<Candidate>& candidates, Arena& arena) {
  const size_t count = candidates.size();
  const bool are_many = count > kFewTerms;
  for (size_t i = 0; are_many && i < count; ++i) candidates.push_back(arena, {candidates[i].name});
  const auto keys_of = [](const Candidate& c) {
    return std::tuple(c.type_key, c.language_key, std::bit_cast<uint32_t>(c.name.term->containers));
  };
  std::ranges::sort(candidates, [&](const Candidate& a, const Candidate& b) {
    if (are_many && keys_of(a) != keys_of(b)) return keys_of(a) < keys_of(b);
    return is_shorter_or_less(a.name.text.text(), b.name.text.text());
  });
}

std::vector<TermSelector::Namespace> TermSelector::namespaces_of(const Context& context,
                                                                 Arena& arena) {
  TextMap<ArenaVector<Candidate>> by_namespace;
  for (const auto& [name, term] : context.own_terms()) {
    if (!term || !term->iri || name.text() == "_") continue;
    const bool is_old_prefix = context.is_1_0() && term->is_simple &&
                               term->keyword == Keyword::absent && !contains(name.text(), ':');
    if (term->is_prefix || is_old_prefix)
      by_namespace.find_or_add(arena, *term->iri).push_back(arena, {{name, term}});
  }
  std::vector<Namespace> namespaces;
  for (auto& [iri, names] : by_namespace) {
    std::ranges::sort(names, is_shorter_or_less,
                      [](const Candidate& candidate) { return candidate.name.text.text(); });
    namespaces.push_back({iri.text(), names.span()});
  }
  return namespaces;
}

TermSelector::Candidates TermSelector::skip_hidden_below(const TermSelector& owner,
                                                         Candidates candidates) const {
  const std::pair key(candidates.data(), candidates.size());
  if (const auto known = long_skips_.find(key); known != long_skips_.end()) return known->second;
  size_t steps = 0;
  for (;; ++steps, candidates = candidates.subspan(1)) {
    candidates = below_->skip_hidden(owner, candidates);
    if (candidates.empty() || !context_.own_terms().find(candidates.front().name.text)) break;
  }
  if (steps > kFewTerms) long_skips_.emplace(key, candidates);
  return candidates;
}

bool TermSelector::has_terms_for(const HashedText& iri) const {
  for (const TermSelector* layer = this; layer; layer = layer->below_) {
    const auto* candidates = layer->terms_.find(iri);
    if (candidates && !skip_hidden(*layer, candidates->span()).empty()) return true;
  }
  return false;
}

const Name* TermSelector::select(const HashedText& iri, const Purpose& purpose,
                                 NameTest accepts) const {
  std::optional<Search> search;
  for (const TermSelector* layer = this; layer; layer = layer->below_) {
    const auto* candidates = layer->terms_.find(iri);
    if (!candidates) continue;
    if (!search) search.emplace(*this, purpose, accepts);
    search->look_in(*layer, candidates->span());
  }
  return search ? search->best() : nullptr;
}

}  // namespace rjl::jsonld
