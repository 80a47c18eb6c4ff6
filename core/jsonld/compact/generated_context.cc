// The context here only decides how plain the JSON is. The compactor uses no term under which a
// value would read back differently, so the data does not depend on these choices.
#include "core/jsonld/compact/generated_context.h"

#include "core/base/error.h"
#include "core/base/utf8.h"
#include "core/jsonld/compact/prefix_context.h"
#include "core/jsonld/from_rdf/from_rdf_literal.h"
#include "core/rdf/iri.h"
#include "core/rdf/vocabulary.h"

namespace rjl::jsonld {
namespace {

/// `other` is a value that only a term without a type can hold.
enum class ValueKind { node, string, tagged_string, typed, json, other };

/// How the data uses an IRI as a property. For a class, all is empty.
struct TermUse {
  /// The kinds of the values, and of the items of those that are lists.
  EnumSet<ValueKind> kinds;
  /// The datatype of the first typed value.
  std::string_view datatype;
  bool has_lists = false;
  bool has_single_values = false;
  /// Whether a node has two values, and whether two with the same language or none.
  bool has_several = false;
  bool has_several_in_language = false;
  /// Whether a typed value cannot be written as a number or a boolean.
  bool has_quoted_value = false;

  bool is_only(ValueKind kind) const { return kinds == EnumSet<ValueKind>{kind}; }
};

bool can_be_in_context(std::string_view iri) {
  return rdf::is_well_formed_iri(iri) && utf8::is_valid(iri);
}

/// Goes through the data, and notes how it uses each IRI.
class Survey {
 public:
  Survey(const std::vector<rdf::Prefix>& prefixes, Provenance provenance, bool is_1_0)
      : namespaces_(prefixes), provenance_(provenance), is_1_0_(is_1_0) {}

  void add_nodes(const Elements& nodes) {
    for_each(nodes, [this](const Element* element) {
      if (const auto* node = element->as<Node>()) add_node(*node);
    });
  }

  /// The prefix with the longest namespace that can shorten the IRI, or null.
  const rdf::Prefix* prefix_of(std::string_view iri, bool may_be_default = false) const {
    const rdf::Prefix* found = nullptr;
    namespaces_.for_each_match(iri, [&](const rdf::Prefix& prefix) {
      const std::string_view suffix = iri.substr(prefix.iri.size());
      if (!found && prefix.name.empty() == may_be_default && !suffix.empty() &&
          !suffix.starts_with("//"))
        found = &prefix;
    });
    return found;
  }

  TextMap<TermUse*> uses;
  /// The names that a term would give another meaning: schemes, and types that are relative IRIs.
  std::set<std::string_view> reserved;
  std::set<std::string_view> used_prefixes;
  bool has_several_types = false;

 private:
  void reserve(std::string_view iri) {
    const std::string_view name = before(iri, ':');
    if (name != last_reserved_ && !reserved.contains(name)) reserved.insert(arena_.copy(name));
    if (name != last_reserved_) last_reserved_ = *reserved.find(name);
  }

  void note_iri(std::string_view iri) {
    reserve(iri);
    if (const rdf::Prefix* prefix = prefix_of(iri)) used_prefixes.insert(prefix->name);
  }

  TermUse& use_of(const HashedText& iri) {
    if (TermUse** known = uses.find(iri)) return **known;
    note_iri(iri.text());
    return *uses.add(arena_, arena_.copy(iri.text()), &arena_.make<TermUse>());
  }

  void add_node(const Node& node) {
    ensure_stack_room(node.position);
    if (node.id && contains(*node.id, ':')) note_iri(*node.id);
    if (node.types) {
      has_several_types |= node.types->size() > 1;
      for (const std::string_view type : *node.types) use_of(type);
    }
    for_each_property(node, [this](const Property& property) { add_property(property); });
    for (const Property& property : node.reverse ? *node.reverse : Properties()) {
      use_of(property.key).kinds.add(ValueKind::other);
      add_nodes(property.value);
    }
    if (node.graph) add_nodes(*node.graph);
    if (node.included) add_nodes(*node.included);
  }

  void add_property(const Property& property) {
    TermUse& use = use_of(property.key);
    size_t count = 0;
    std::set<std::string> languages;
    const bool may_be_several = property.value.size() > 1 || !is_held(property.value);
    for_each(property.value, [&](const Element* value) {
      ++count;
      const auto* list = value->as<List>();
      (list ? use.has_lists : use.has_single_values) = true;
      if (list && !list->index) {
        for_each(list->items, [&](const Element* item) { add_value(*item, use); });
      } else {
        add_value(*value, use);
      }
      const auto* literal = value->as<Literal>();
      if (literal && may_be_several && !use.has_several_in_language)
        use.has_several_in_language = !languages.insert(lower_case(*literal->language)).second;
    });
    use.has_several |= count > 1;
    if (count == 0) use.kinds.add(ValueKind::other);
  }

  void add_value(const Element& value, TermUse& use) {
    if (value.index || value.as<List>()) use.kinds.add(ValueKind::other);
    if (const auto* literal = value.as<Literal>()) {
      use.kinds.add(kind_of(*literal, use));
    } else if (const auto* node = value.as<Node>()) {
      use.kinds.add(ValueKind::node);
      add_node(*node);
    } else if (const auto* list = value.as<List>()) {
      ensure_stack_room(list->position);
      for_each(list->items, [&](const Element* item) { add_value(*item, use); });
    }
  }

  ValueKind kind_of(const Literal& literal, TermUse& use) {
    // Readers disagree on a null under a term that is typed @json.
    if (literal.is_json())
      return literal.value.is_null() || is_1_0_ ? ValueKind::other : ValueKind::json;
    if (literal.direction != Direction::none) return ValueKind::other;
    if (is_plain_string(literal)) return ValueKind::string;
    if (literal.language) return ValueKind::tagged_string;
    if (!literal.type && provenance_ == Provenance::document) return ValueKind::other;
    const Arena::Scope scope(scratch_);
    const std::optional<Literal> native = as_typed_native(literal, scratch_);
    use.has_quoted_value |= !native;
    const std::string_view datatype = literal.type ? *literal.type : *native->type;
    if (datatype == use.datatype) return ValueKind::typed;
    note_iri(datatype);
    if (!use.datatype.empty() || !can_be_in_context(datatype)) return ValueKind::other;
    use.datatype = arena_.copy(datatype);
    return ValueKind::typed;
  }

  rdf::NamespaceIndex namespaces_;
  Provenance provenance_;
  bool is_1_0_;
  Arena arena_;
  Arena scratch_;
  std::string_view last_reserved_;
};

/// The last word of an IRI, with `_` for each character that would be awkward in a key.
std::string local_name_of(std::string_view iri) {
  iri = iri.substr(0, iri.find_last_not_of("/#:") + 1);
  std::string name(iri.substr(iri.find_last_of("/#:") + 1));
  const auto is_awkward = [](char c) {
    return !is_alphanumeric(c) && c != '-' && static_cast<unsigned char>(c) < 0x80;
  };
  std::ranges::replace_if(name, is_awkward, '_');
  return name;
}

/// Names the terms, and writes their definitions.
class ContextGenerator {
 public:
  ContextGenerator(const Survey& survey, const Options& options, Arena& arena)
      : survey_(survey), options_(options), given_(options), arena_(arena) {}

  json::Value build(std::vector<rdf::Prefix> prefixes, UniformShapes& shapes) {
    name_terms();
    std::erase_if(prefixes, [this](const rdf::Prefix& prefix) { return !declares(prefix); });
    json::ObjectBuilder context(arena_);
    if (!options_.is_1_0()) context.set(name_of(Keyword::version), json::Value::number("1.1"));
    declare_prefixes(prefixes, options_, context, arena_);
    if (survey_.has_several_types && !options_.is_1_0()) {
      context.nested(name_of(Keyword::type))
          .set(name_of(Keyword::container), keyword_value(Keyword::set));
    }
    for (const auto& [name, iri] : terms_) {
      const TermUse& use = **survey_.uses.find(iri);
      context.set(arena_.copy(name), definition_of(iri, use));
      if (use.is_only(ValueKind::typed) && use.has_quoted_value && !options_.use_native_types)
        shapes.quoted_numbers.emplace(iri);
    }
    return context.build();
  }

 private:
  static json::Value keyword_value(Keyword keyword) {
    return json::Value::string(name_of(keyword));
  }

  bool is_free(const std::string& name) const {
    return name != "_" && name != "__proto__" && !terms_.contains(name) &&
           !survey_.reserved.contains(name) && !given_.is_given(name);
  }

  bool declares(const rdf::Prefix& prefix) const {
    return survey_.used_prefixes.contains(prefix.name) && !terms_.contains(prefix.name) &&
           !survey_.reserved.contains(prefix.name);
  }

  /// An IRI that shares its local name with others keeps it only if it is in the default namespace.
  /// So a key never passes to another property just because that has joined the data.
  void name_terms() {
    // A larger context might pass a reader's limits. The other IRIs are written without a term.
    constexpr size_t kMostTerms = 100'000;
    std::vector<std::string_view> iris;
    for (const auto& [iri, use] : survey_.uses) {
      if (can_be_in_context(iri.text())) iris.push_back(iri.text());
    }
    std::ranges::sort(iris);
    iris.resize(std::min(iris.size(), kMostTerms));
    std::map<std::string, size_t> counts;
    for (const std::string_view iri : iris) ++counts[local_name_of(iri)];
    std::vector<std::string_view> clashing;
    for (const std::string_view iri : iris) {
      const std::string name = local_name_of(iri);
      const rdf::Prefix* vocabulary = survey_.prefix_of(iri, true);
      const bool has_claim =
          counts[name] == 1 || (vocabulary && iri.substr(vocabulary->iri.size()) == name);
      if (has_claim && is_free(name)) {
        terms_.emplace(name, iri);
      } else {
        clashing.push_back(iri);
      }
    }
    std::map<std::string, size_t> homonyms;
    for (const std::string_view iri : clashing) {
      const std::string stem = qualified_name_of(iri);
      std::string name = stem;
      while (!is_free(name)) name = concat(stem, "_", std::to_string(++homonyms[stem] + 1));
      terms_.emplace(name, iri);
    }
  }

  std::string qualified_name_of(std::string_view iri) const {
    const rdf::Prefix* prefix = survey_.prefix_of(iri);
    const std::string_view name_space = iri.substr(0, iri.find_last_of("/#:") + 1);
    return concat(prefix && prefix->iri == name_space ? std::string(prefix->name)
                                                      : rdf::prefix_for(name_space),
                  "_", local_name_of(iri));
  }

  json::Value iri_value(std::string_view iri) const {
    const rdf::Prefix* prefix = survey_.prefix_of(iri);
    return json::Value::string(prefix && declares(*prefix)
                                   ? arena_.join(prefix->name, ":", iri.substr(prefix->iri.size()))
                                   : arena_.copy(iri));
  }

  ArenaVector<json::Value> containers_of(const TermUse& use) const {
    ArenaVector<json::Value> containers;
    const auto add = [&](Keyword container) {
      containers.push_back(arena_, keyword_value(container));
    };
    const bool has_languages = !use.has_lists && use.kinds.has(ValueKind::tagged_string) &&
                               use.kinds.is_within({ValueKind::tagged_string, ValueKind::string});
    // JSON-LD 1.0 has no key for a string without a language, and only one container for a term.
    if (has_languages &&
        !(options_.is_1_0() && (use.kinds.has(ValueKind::string) || use.has_several_in_language))) {
      add(Keyword::language);
      if (use.has_several_in_language) add(Keyword::set);
    } else if (use.has_several) {
      add(Keyword::set);
    } else if (use.has_lists && !use.has_single_values) {
      add(Keyword::list);
    }
    return containers;
  }

  json::Value definition_of(std::string_view iri, const TermUse& use) const {
    json::ObjectBuilder definition(arena_);
    definition.set(name_of(Keyword::id), iri_value(iri));
    const HashedText type = name_of(Keyword::type);
    if (use.is_only(ValueKind::node)) definition.set(type, keyword_value(Keyword::id));
    if (use.is_only(ValueKind::typed)) definition.set(type, iri_value(use.datatype));
    if (use.is_only(ValueKind::json) && !use.has_several && !use.has_lists)
      definition.set(type, keyword_value(Keyword::json));
    for (const json::Value& container : containers_of(use))
      definition.add(name_of(Keyword::container), container, false);
    // A plain string that ends with a delimiter would define a prefix.
    return definition.size() == 1 && !rdf::ends_with_gen_delim(iri) ? iri_value(iri)
                                                                    : definition.build();
  }

  const Survey& survey_;
  const Options& options_;
  const rdf::PrefixChoice given_;
  Arena& arena_;
  /// The IRI of each term.
  std::map<std::string, std::string_view, std::less<>> terms_;
};

}  // namespace

GeneratedContext generate_context(const Elements& nodes, const std::vector<rdf::Prefix>& prefixes,
                                  Provenance provenance, const Options& options) {
  Survey survey(prefixes, provenance, options.is_1_0());
  survey.add_nodes(nodes);
  GeneratedContext result{std::make_shared<load::Document>(), {}};
  result.document->root =
      ContextGenerator(survey, options, result.document->arena).build(prefixes, result.shapes);
  return result;
}

}  // namespace rjl::jsonld
