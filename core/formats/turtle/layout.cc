#include "core/formats/turtle/layout.h"

#include <string>
#include <vector>

#include "core/base/output.h"
#include "core/formats/nquads/name_characters.h"
#include "core/formats/turtle/lexer.h"
#include "core/rdf/iri.h"
#include "core/rdf/nesting.h"
#include "core/rdf/prefixes.h"
#include "core/rdf/term_serialization.h"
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
  void write_bracketed(Output& output, std::string_view iri) const;

  const rdf::Dataset& dataset_;
  const Base& base_;
  /// The scheme and authority of the base. Empty if no IRI is to be relative.
  std::string site_;
  /// In order of name.
  std::vector<rdf::Prefix> prefixes_;
  std::vector<bool> is_used_;
  rdf::NamespaceIndex namespaces_;
  /// For each IRI, a place in `prefixes_`.
  LargeVector<uint32_t> prefix_of_;
};

/// The grammar allows more, with escapes, but older readers do not, and a whole IRI reads better.
bool is_plain_local_name(std::string_view text) {
  return rdf::name_length(text, rdf::is_name_start) == text.size();
}

/// A declared default prefix is not replaced by a well-known name for its namespace.
std::vector<rdf::Prefix> usable_prefixes(const rdf::Dataset& dataset,
                                         const rdf::PrefixChoice& choice) {
  const std::vector<rdf::Prefix> declared = choice.declared();
  const auto unnamed = std::ranges::find(declared, "", &rdf::Prefix::name);
  return choice.choose(dataset, [&](const rdf::Prefix& offer) {
    if (rdf::name_length(offer.name, rdf::is_name_letter) != offer.name.size()) return false;
    return unnamed == declared.end() || offer.iri != unnamed->iri ||
           std::ranges::any_of(declared, [&](const rdf::Prefix& prefix) {
             return prefix.name == offer.name && prefix.iri == offer.iri;
           });
  });
}

/// Readers disagree on references to a base without an authority or a path, such as a URN.
std::string site_of(const Base& base) {
  const rdf::IriParts parts = rdf::split_iri(base.iri);
  if (!base.shortens_iris || !parts.authority || parts.path.empty()) return {};
  return concat(*parts.scheme, "://", *parts.authority, "/");
}

IriNames::IriNames(const rdf::Dataset& dataset, const rdf::PrefixChoice& choice, const Base& base)
    : dataset_(dataset),
      base_(base),
      site_(site_of(base)),
      prefixes_(usable_prefixes(dataset, choice)),
      is_used_(prefixes_.size()),
      namespaces_(prefixes_),
      prefix_of_(dataset.iri_count(), kUnknown) {}

void IriNames::choose_prefix(rdf::ResourceId iri) {
  const std::string_view text = dataset_.name_of(iri).text();
  uint32_t& chosen = prefix_of_[iri] = kNoPrefix;
  namespaces_.for_each_match(text, [&](const rdf::Prefix& prefix) {
    if (chosen != kNoPrefix || !is_plain_local_name(text.substr(prefix.iri.size()))) return;
    chosen = std::ranges::lower_bound(prefixes_, prefix.name, {}, &rdf::Prefix::name) -
             prefixes_.begin();
    is_used_[chosen] = true;
  });
}

bool IriNames::write_directives(Output& output) const {
  if (base_.is_declared) output.write("@base <", base_.iri, "> .\n");
  for (size_t index = 0; index < prefixes_.size(); ++index) {
    if (!is_used_[index]) continue;
    output.write("@prefix ", prefixes_[index].name, ": ");
    // Relative IRIs without a base are for a document that can be moved, namespaces and all.
    if (base_.is_declared) {
      rdf::write_iri(output, prefixes_[index].iri);
    } else {
      write_bracketed(output, prefixes_[index].iri);
    }
    output.write(" .\n");
  }
  return base_.is_declared || std::ranges::find(is_used_, true) != is_used_.end();
}

void IriNames::write_bracketed(Output& output, std::string_view iri) const {
  if (site_.empty() || !iri.starts_with(site_)) return rdf::write_iri(output, iri);
  const std::string reference = rdf::relative_iri(iri, base_.iri);
  // Raptor resolves a reference that starts with its query against the folder of the base.
  const bool is_clear = !reference.starts_with("../") && !reference.starts_with('?');
  rdf::write_iri(output, is_clear ? reference : iri);
}

void IriNames::write(Output& output, rdf::ResourceId iri) const {
  const std::string_view text = dataset_.name_of(iri).text();
  if (prefix_of_[iri] == kNoPrefix) return write_bracketed(output, text);
  const rdf::Prefix& prefix = prefixes_[prefix_of_[iri]];
  output.write(prefix.name, ":", text.substr(prefix.iri.size()));
}

size_t IriNames::width_of(rdf::ResourceId iri) const {
  const size_t size = dataset_.name_of(iri).text().size();
  if (prefix_of_[iri] >= kNoPrefix) return size + 2;
  const rdf::Prefix& prefix = prefixes_[prefix_of_[iri]];
  return prefix.name.size() + 1 + size - prefix.iri.size();
}

using Statements = std::span<const rdf::Statement>;

/// The columns that several objects, or the items of a list, may take on one line.
constexpr size_t kRoomForObjects = 72;

/// Whether the literal is read back unchanged without its quotes and its datatype.
bool can_be_bare(const rdf::Term& literal) {
  if (literal.datatype.empty()) return false;
  if (literal.datatype == rdf::kXsdBoolean)
    return literal.text == "true" || literal.text == "false";
  const Number number = number_at(literal.text);
  return number.length == literal.text.size() && number.datatype == literal.datatype;
}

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
    if (can_be_bare(literal)) return output_.write(literal.text);
    if (contains(literal.text, '\n')) {
      write_long_string(literal.text);
    } else {
      rdf::write_string(output_, literal.text);
    }
    if (!literal.language.empty()) return output_.write("@", literal.language);
    if (literal.datatype.empty()) return;
    output_.write("^^");
    names_.write(output_, datatype_of(literal));
  }

  void write_long_string(std::string_view text) {
    output_.write(R"(""")");
    for (; contains(text, '\n'); text = after(text, '\n')) {
      rdf::write_escaped_string(output_, before(text, '\n'));
      output_.put('\n');
    }
    rdf::write_escaped_string(output_, text);
    output_.write(R"(""")");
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
