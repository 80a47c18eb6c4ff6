#include "core/formats/turtle/layout.h"

#include <string>
#include <vector>

#include "core/base/output.h"
#include "core/rdf/nesting.h"
#include "core/rdf/prefixes.h"
#include "core/rdf/vocabulary.h"

namespace rjl::turtle {
namespace {

/// Serializes the IRIs of a sealed dataset: with a prefix, relative to the base, or whole. Call
/// use() for each IRI that will be written, then write_directives(), then write().
class IriNames {
 public:
  IriNames(const rdf::Dataset& dataset, const rdf::PrefixChoice& choice, const Base& base);

  /// Does nothing for a blank node.
  void use(rdf::ResourceId id) {
    if (id < prefix_of_.size() && prefix_of_[id] == kUnknown) choose_prefix(id);
  }

  /// Writes the base and the prefixes in use. Returns whether there were any.
  bool write_directives(Output& output) const;
  void write(Output& output, rdf::ResourceId iri) const;
  /// About as many columns as write() takes.
  size_t width_of(rdf::ResourceId iri) const;

 private:
  static constexpr uint32_t kUnknown = UINT32_MAX;
  static constexpr uint32_t kNoPrefix = UINT32_MAX - 1;

  void choose_prefix(rdf::ResourceId iri);

  const rdf::Dataset& dataset_;
  IriWriter iris_;
  /// In order of name.
  std::vector<rdf::Prefix> prefixes_;
  std::vector<bool> is_used_;
  rdf::NamespaceIndex namespaces_;
  /// For each IRI, a place in `prefixes_`.
  LargeVector<uint32_t> prefix_of_;
};

IriNames::IriNames(const rdf::Dataset& dataset, const rdf::PrefixChoice& choice, const Base& base)
    : dataset_(dataset),
      iris_(base),
      prefixes_(usable_prefixes(
          choice,
          [&](const rdf::Prefix& prefix) { return dataset.has_iri_starting_with(prefix.iri); })),
      is_used_(prefixes_.size()),
      namespaces_(prefixes_),
      prefix_of_(dataset.iri_count(), kUnknown) {}

void IriNames::choose_prefix(rdf::ResourceId iri) {
  const rdf::Prefix* prefix = best_prefix(namespaces_, dataset_.name_of(iri).text());
  uint32_t& chosen = prefix_of_[iri] = kNoPrefix;
  if (!prefix) return;
  chosen =
      std::ranges::lower_bound(prefixes_, prefix->name, {}, &rdf::Prefix::name) - prefixes_.begin();
  is_used_[chosen] = true;
}

bool IriNames::write_directives(Output& output) const {
  const bool has_base = iris_.write_base_directive(output);
  for (size_t index = 0; index < prefixes_.size(); ++index) {
    if (is_used_[index]) iris_.write_directive(output, prefixes_[index]);
  }
  return has_base || std::ranges::find(is_used_, true) != is_used_.end();
}

void IriNames::write(Output& output, rdf::ResourceId iri) const {
  iris_.write(output, dataset_.name_of(iri).text(),
              prefix_of_[iri] == kNoPrefix ? nullptr : &prefixes_[prefix_of_[iri]]);
}

size_t IriNames::width_of(rdf::ResourceId iri) const {
  const size_t size = dataset_.name_of(iri).text().size();
  if (prefix_of_[iri] >= kNoPrefix) return size + 2;
  const rdf::Prefix& prefix = prefixes_[prefix_of_[iri]];
  return prefix.name.size() + 1 + size - prefix.iri.size();
}

using Statements = std::span<const rdf::Statement>;

class Serializer {
 public:
  Serializer(const rdf::Dataset& dataset, const rdf::PrefixChoice& prefixes, const Base& base,
             Output& output)
      : dataset_(dataset),
        nesting_(dataset, {.nests_nodes = true, .folds_lists = true}),
        names_(dataset, prefixes, base),
        labels_(dataset),
        output_(output),
        type_(dataset.find_iri(rdf::kType)),
        first_(dataset.find_iri(rdf::kFirst)),
        nil_(dataset.find_iri(rdf::kNil)) {}

  void write() {
    for (const rdf::Description& description : dataset_.descriptions()) use_names_in(description);
    needs_gap_ = names_.write_directives(output_);
    write_graph(dataset_.descriptions_in(rdf::kDefaultGraph));
    for (const rdf::ResourceId graph : graph_names())
      write_named_graph(dataset_.descriptions_in(graph));
  }

 private:
  std::vector<rdf::ResourceId> graph_names() const {
    std::vector<rdf::ResourceId> names;
    for (const rdf::Description& description : dataset_.descriptions()) {
      const rdf::ResourceId name = description.graph();
      if (name != rdf::kDefaultGraph && (names.empty() || names.back() != name))
        names.push_back(name);
    }
    std::ranges::stable_sort(names, {}, [&](rdf::ResourceId id) { return dataset_.rank_of(id); });
    return names;
  }

  bool is_cell(rdf::ResourceId id) const {
    return nesting_.placement(id) == rdf::Placement::list_cell;
  }

  rdf::ResourceId datatype_of(const rdf::Term& literal) {
    if (literal.datatype.data() != last_datatype_.data()) {
      last_datatype_ = literal.datatype;
      last_datatype_id_ = dataset_.find_iri(literal.datatype);
    }
    return last_datatype_id_;
  }

  void use_names_in(const rdf::Description& description) {
    names_.use(description.graph());
    names_.use(description.subject());
    const bool is_in_list = is_cell(description.subject());
    for (const rdf::Statement& statement : description.statements) {
      if (!is_in_list && statement.predicate != type_) names_.use(statement.predicate);
      if (statement.object.is_literal) {
        const rdf::Term literal = dataset_.term(statement.object);
        if (!literal.datatype.empty() && !can_be_bare(literal)) names_.use(datatype_of(literal));
      } else if (statement.object.resource() != nil_) {
        names_.use(statement.object.resource());
      }
    }
  }

  void start_block() {
    if (std::exchange(needs_gap_, true)) output_.put('\n');
    indent();
  }

  void indent() {
    for (size_t level = 0; level < depth_; ++level) output_.write("    ");
  }

  void start_line() {
    output_.put('\n');
    indent();
  }

  void write_named_graph(std::span<const rdf::Description> graph) {
    start_block();
    write_name(graph[0].graph());
    output_.write(" {\n");
    needs_gap_ = false;
    ++depth_;
    write_graph(graph);
    --depth_;
    output_.write("}\n");
  }

  void write_graph(std::span<const rdf::Description> graph) {
    for (const rdf::Description* description : nesting_.top_level_of(graph)) {
      start_block();
      if (nesting_.needs_name(description->subject())) {
        write_name(description->subject());
      } else {
        output_.write("[]");
      }
      write_properties(description->statements);
      output_.write(" .\n");
    }
  }

  /// Gives each predicate a line, with the types first.
  void write_properties(Statements statements) {
    ++depth_;
    const auto run_at = [&](Statements::iterator first) {
      return Statements(first, std::find_if(first, statements.end(), [&](const auto& other) {
                          return other.predicate != first->predicate;
                        }));
    };
    const Statements types =
        run_at(std::ranges::find(statements, type_, &rdf::Statement::predicate));
    bool is_first = types.empty();
    if (!is_first) write_property(types);
    for (auto next = statements.begin(); next != statements.end();) {
      const Statements property = run_at(next);
      next = property.end();
      if (property[0].predicate == type_) continue;
      if (!std::exchange(is_first, false)) output_.write(" ;");
      write_property(property);
    }
    --depth_;
  }

  void write_property(Statements statements) {
    start_line();
    if (statements[0].predicate == type_) {
      output_.put('a');
    } else {
      names_.write(output_, statements[0].predicate);
    }
    output_.put(' ');
    write_object(statements[0].object);
    if (statements.size() == 1) return;
    size_t width = 0;
    for (const rdf::Statement& statement : statements) width += width_of(statement.object);
    for (const rdf::Statement& statement : statements.subspan(1)) {
      output_.put(',');
      const bool breaks = width > kRoomForObjects && !has_lines(statement.object.resource());
      depth_ += breaks;
      breaks ? start_line() : output_.put(' ');
      write_object(statement.object);
      depth_ -= breaks;
    }
  }

  /// Whether this is a blank node whose statements are written in its place.
  bool has_lines(rdf::ResourceId id) const {
    return nesting_.placement(id) == rdf::Placement::nested && !nesting_.statements_of(id).empty();
  }

  /// About as many columns as an object and its separator take. A list counts as a whole line.
  size_t width_of(rdf::ObjectId object) {
    constexpr size_t kPunctuation = 4;
    const rdf::ResourceId id = object.resource();
    if (is_cell(id)) return kRoomForObjects;
    if (dataset_.is_blank(id)) return 2 * kPunctuation;
    if (!object.is_literal) return names_.width_of(id) + 2;
    const rdf::Term literal = dataset_.term(object);
    if (can_be_bare(literal)) return literal.text.size() + 2;
    return literal.text.size() + literal.language.size() + kPunctuation +
           (literal.datatype.empty() ? 0 : names_.width_of(datatype_of(literal)));
  }

  void write_name(rdf::ResourceId id) {
    if (dataset_.is_blank(id)) return output_.write(labels_.label_of(id));
    names_.write(output_, id);
  }

  void write_object(rdf::ObjectId object) {
    if (object.is_literal) return write_literal(dataset_.term(object));
    const rdf::ResourceId id = object.resource();
    if (id == nil_) return output_.write("()");
    if (is_cell(id)) return write_list(id);
    if (nesting_.placement(id) == rdf::Placement::apart) return write_name(id);
    output_.put('[');
    if (has_lines(id)) {
      write_properties(nesting_.statements_of(id));
      start_line();
    }
    output_.put(']');
  }

  template <class Visit>
  void for_each_item(rdf::ResourceId cell, Visit visit) const {
    while (cell != nil_) {
      const Statements said = nesting_.statements_of(cell);
      const size_t first = said[0].predicate == first_ ? 0 : 1;
      visit(said[first].object);
      cell = said[1 - first].object.resource();
    }
  }

  void write_list(rdf::ResourceId head) {
    size_t width = 0;
    for_each_item(head, [&](rdf::ObjectId item) {
      width += has_lines(item.resource()) ? kRoomForObjects : width_of(item);
    });
    const auto separate = [&] { width >= kRoomForObjects ? start_line() : output_.put(' '); };
    output_.put('(');
    ++depth_;
    for_each_item(head, [&](rdf::ObjectId item) {
      separate();
      write_object(item);
    });
    --depth_;
    separate();
    output_.put(')');
  }

  void write_literal(const rdf::Term& literal) {
    if (write_up_to_datatype(output_, literal)) names_.write(output_, datatype_of(literal));
  }

  const rdf::Dataset& dataset_;
  const rdf::Nesting nesting_;
  IriNames names_;
  rdf::WrittenLabels labels_;
  Output& output_;
  rdf::ResourceId type_, first_, nil_;
  std::string_view last_datatype_;
  rdf::ResourceId last_datatype_id_ = rdf::kNoResource;
  size_t depth_ = 0;
  /// Whether an empty line has to come before the next subject or graph.
  bool needs_gap_ = false;
};

}  // namespace

void write_dataset(const rdf::Dataset& dataset, const rdf::PrefixChoice& prefixes, const Base& base,
                   Output& output) {
  Serializer(dataset, prefixes, base, output).write();
}

}  // namespace rjl::turtle
