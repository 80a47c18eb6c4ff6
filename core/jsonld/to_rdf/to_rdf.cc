// https://www.w3.org/TR/json-ld11-api/#deserialize-json-ld-to-rdf-algorithm
#include "core/jsonld/to_rdf/to_rdf.h"

#include "core/base/error.h"
#include "core/jsonld/to_rdf/rdf_literal.h"
#include "core/rdf/iri.h"
#include "core/rdf/vocabulary.h"

namespace rjl::jsonld {
namespace {

using rdf::Term;

constexpr Term kType = Term::iri(rdf::kType);
constexpr Term kFirst = Term::iri(rdf::kFirst);
constexpr Term kRest = Term::iri(rdf::kRest);
constexpr Term kNil = Term::iri(rdf::kNil);

/// Visits elements that give no statements, so that an error in their lazy parts is still found.
void visit_all(const Elements& elements) {
  ensure_stack_room();
  for_each(elements, [](const Element* element) {
    if (const auto* list = element->as<List>()) visit_all(list->items);
    const auto* node = element->as<Node>();
    if (!node) return;
    for_each_property(*node, [](const Property& property) { visit_all(property.value); });
    for (const Property& property : node->reverse ? *node->reverse : Properties())
      visit_all(property.value);
    for (const Elements* nodes : {node->graph, node->included})
      visit_all(nodes ? *nodes : Elements());
  });
}

Position place_in(const Node& node, Position exact) {
  return exact.is_known() ? exact : node.position;
}

}  // namespace

/// Runs `step`, and then the tasks that `step` has scheduled.
template <class Step>
void RdfEmitter::complete(Step step) {
  const Arena::Scope memory(arena_);
  const size_t first = tasks_.size();
  step();
  run_tasks_from(first);
}

/// Visits the elements. A lazy element exists only during its visit, so its tasks are run at
/// once.
template <class Visit>
void RdfEmitter::visit_each(const Elements& elements, parallel::ChunkAssigner* chunks,
                            Visit visit) {
  for (const Element* element : elements) {
    const auto* lazy = element->as<Lazy>();
    if (!lazy) {
      visit(*element);
      continue;
    }
    const auto visit_item = [&](const Element* item) {
      complete([&] { visit(*item); });
      return true;
    };
    lazy->elements.all_of({visit_item, chunks});
  }
}

void RdfEmitter::emit(const Elements& nodes) {
  tasks_.clear();
  const auto emit_node = [this](const Element* node) {
    complete([&] { schedule_node(*node->as<Node>(), nullptr); });
    return true;
  };
  all_of(nodes, ElementVisitor(emit_node, chunks_));
}

void RdfEmitter::run_tasks_from(size_t first) {
  for (size_t first_new = first; tasks_.size() > first;) {
    std::reverse(tasks_.begin() + static_cast<ptrdiff_t>(first_new), tasks_.end());
    const Task task = tasks_.back();
    tasks_.pop_back();
    first_new = tasks_.size();
    if (const auto* node = task.element->as<Node>()) {
      describe_node(*node, task);
    } else if (const auto* list = task.element->as<List>()) {
      describe_list(*list, task);
    } else {
      describe_compound_literal(*task.element->as<Literal>(), task);
    }
  }
}

RdfEmitter::Name RdfEmitter::name_for(std::string_view id, Position position) {
  if (rdf::is_well_formed_iri(id)) return Term::iri(id);
  if (is_blank_id(id)) return Term::blank(labels_.for_written(id.substr(2), arena_, position));
  // A reserved word gets no warning here, since expansion has given one.
  if (!has_keyword_form(id) || keyword_named(id) != Keyword::absent) {
    const bool is_relative = rdf::is_well_formed_iri(concat("relative:", id));
    reporter_.warn(is_relative ? Loss::relative_iri : Loss::malformed_iri, id, position);
  }
  return std::nullopt;
}

// Steps 1.3.2.3 and 1.3.2.4
RdfEmitter::Name RdfEmitter::predicate_for(const Property& property) {
  const auto& [key, values] = property;
  const std::string_view iri = key.text();
  HashedText& checked = checked_predicates_[key.hash() % checked_predicates_.size()];
  const bool is_known = checked.text().data() == iri.data() && checked.hash() == key.hash();
  if (is_known || rdf::is_well_formed_iri(iri)) return Term::iri((checked = key).text());
  Position position;
  const bool is_empty = all_of(values, [&](const Element* first) {
    position = first->position;
    return false;
  });
  if (is_empty) return std::nullopt;
  if (!is_blank_id(iri) || options_.produce_generalized_rdf) return name_for(iri, position);
  reporter_.warn(Loss::blank_predicate, iri, position);
  return std::nullopt;
}

RdfEmitter::Name RdfEmitter::schedule_node(const Node& node, const Term* graph) {
  const Name name = node.id ? name_for(*node.id, place_in(node, node.id_position)) : fresh_blank();
  if (node.has_content()) tasks_.push_back({&node, name, graph});
  return name;
}

void RdfEmitter::schedule_nodes(const Elements& elements, const Term* graph) {
  visit_each(elements, chunks_, [&](const Element& element) {
    if (const auto* node = element.as<Node>()) {
      schedule_node(*node, graph);
      return;
    }
    // A graph container makes a graph even of a value or a list, which states nothing there.
    const auto* literal = element.as<Literal>();
    reporter_.warn(Loss::free_floating_value,
                   literal && !literal->value.is_structured() ? literal->value.text() : "[...]",
                   element.position);
    if (const auto* list = element.as<List>()) visit_all(list->items);
  });
}

// Step 1.3
void RdfEmitter::describe_node(const Node& node, const Task& task) {
  const Name& subject = task.name;
  for (const std::string_view type : node.types.value_or(Types())) {
    const Position position = place_in(node, node.types_position);
    const Name object = name_for(type, position);
    if (subject && object) sink_.add({*subject, kType, *object, task.graph, position});
  }
  for (const Property& property : node.properties) describe_property(property, task);
  if (node.more_properties) {
    node.more_properties->all_of([&](const Property& property) {
      complete([&] { describe_property(property, task); });
      return true;
    });
  }
  for (const Property& property : node.reverse ? *node.reverse : Properties()) {
    const Name predicate = predicate_for(property);
    visit_each(property.value, chunks_, [&](const Element& value) {
      const Name referrer = schedule_node(*value.as<Node>(), task.graph);
      if (referrer && predicate && subject)
        sink_.add({*referrer, *predicate, *subject, task.graph, value.position});
    });
  }
  if (node.included) schedule_nodes(*node.included, task.graph);
  if (!node.graph) return;
  if (subject) return schedule_nodes(*node.graph, &arena_.make<Term>(*subject));
  visit_all(*node.graph);
}

void RdfEmitter::describe_property(const Property& property, const Task& task) {
  const Name predicate = predicate_for(property);
  visit_each(property.value, chunks_,
             [&](const Element& value) { link(task.name, predicate, value, task.graph); });
}

// https://www.w3.org/TR/json-ld11-api/#object-to-rdf-conversion
// The nodes within a value keep their own statements even where the link to them is dropped.
void RdfEmitter::link(const Name& subject, const Name& predicate, const Element& object,
                      const Term* graph) {
  const bool is_stated = subject && predicate;
  if (const auto* literal = object.as<Literal>()) {
    if (is_stated && is_well_formed(*literal)) link_literal(*subject, *predicate, *literal, graph);
    return;
  }
  Name name = kNil;
  if (const auto* node = object.as<Node>()) {
    name = schedule_node(*node, graph);
  } else if (count_up_to(1, object.as<List>()->items) > 0) {
    name = is_stated ? Name(fresh_blank()) : std::nullopt;
    tasks_.push_back({&object, name, graph});
  }
  if (is_stated && name) sink_.add({*subject, *predicate, *name, graph, object.position});
}

// Steps 6 and 7 of Object to RDF Conversion
bool RdfEmitter::is_well_formed(const Literal& literal) {
  if (literal.type && !literal.is_json() && !rdf::is_well_formed_iri(*literal.type)) {
    reporter_.warn(Loss::malformed_iri, *literal.type, literal.position);
    return false;
  }
  if (literal.language && !rdf::is_well_formed_language(*literal.language)) {
    reporter_.warn(Loss::malformed_language_tag, *literal.language, literal.position);
    return false;
  }
  return true;
}

// Steps 13 and 14 of Object to RDF Conversion
void RdfEmitter::link_literal(const Term& subject, const Term& predicate, const Literal& literal,
                              const Term* graph) {
  Term object = to_rdf_literal(literal, arena_, reporter_);
  if (literal.value.is_number()) hint_if_rounded(literal, object, predicate.text, reporter_);
  if (literal.direction != Direction::none) {
    switch (options_.rdf_direction) {
      case RdfDirection::none:
        reporter_.warn(Loss::base_direction, name_of(literal.direction), literal.position);
        break;
      case RdfDirection::i18n_datatype:
        object =
            Term::literal(object.text, arena_.join(rdf::kI18nNamespace, lower_case(object.language),
                                                   "_", name_of(literal.direction)));
        break;
      case RdfDirection::rdf_1_2:
        if (literal.language) {
          object.language = arena_.join(object.language, "--", name_of(literal.direction));
        } else {
          reporter_.warn(Loss::direction_without_language, name_of(literal.direction),
                         literal.position);
        }
        break;
      case RdfDirection::compound_literal:
        object = fresh_blank();
        tasks_.push_back({&literal, object, graph});
        break;
    }
  }
  sink_.add({subject, predicate, object, graph, literal.position});
}

// Step 13.3 of Object to RDF Conversion
void RdfEmitter::describe_compound_literal(const Literal& literal, const Task& task) {
  const auto state = [&](std::string_view predicate, std::string_view text) {
    sink_.add(
        {*task.name, Term::iri(predicate), Term::literal(text), task.graph, literal.position});
  };
  state(rdf::kValue, to_rdf_literal(literal, arena_, reporter_).text);
  if (literal.language) state(rdf::kLanguage, lower_case(*literal.language));
  state(rdf::kDirection, name_of(literal.direction));
}

// https://www.w3.org/TR/json-ld11-api/#list-to-rdf-conversion
void RdfEmitter::describe_list(const List& list, const Task& task) {
  Name cell = task.name;
  // The label of a cell outlives the memory of its item.
  std::string label;
  std::optional<Position> last_item;
  // Each cell names the next, so a list cannot be shared among threads.
  visit_each(list.items, nullptr, [&](const Element& item) {
    if (cell && last_item) {
      const Term next = fresh_blank();
      sink_.add({*cell, kRest, next, task.graph, *last_item});
      cell = Term::blank(label = next.text);
    }
    link(cell, kFirst, item, task.graph);
    last_item = item.position;
  });
  if (cell) sink_.add({*cell, kRest, kNil, task.graph, last_item.value_or(list.position)});
}

}  // namespace rjl::jsonld
