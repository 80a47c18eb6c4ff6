#pragma once

#include <vector>

#include "core/jsonld/context/context_cache.h"
#include "core/options/options.h"

namespace rjl::jsonld {

/// Makes a context from its parent and one context definition. It loads nothing: the caller loads
/// the @import, and checks the scoped contexts afterwards.
class ContextBuilder {
 public:
  struct Input {
    const Context& parent;
    const json::Value& definition;
    const load::Document* source;
    ContextFlags flags;
    const Options& options;
    std::string_view document_base;
    /// The memory that the context may take.
    size_t byte_allowance;
  };

  ContextBuilder(const Input& input, Footprint& footprint);

  void import(const json::Value& definition, const load::Document& source);
  std::shared_ptr<const Context> build();
  /// After build() has thrown: whether a JSON-LD 1.0 processor would take the definition.
  bool is_valid_in_1_0() const;

  /// After build(): the scoped contexts of its terms.
  std::span<const LocalContext> scoped_contexts() const { return scoped_contexts_; }

 private:
  enum class Progress : uint8_t { pending, under_way, done };

  struct Entry {
    const json::Member* member;
    const load::Document* source;
    Progress progress;
  };

  // context_builder.cc
  void inherit();
  const json::Value* setting(Keyword keyword) const;
  void require_1_1(Keyword keyword) const;
  void read_version() const;
  void read_base();
  void read_vocabulary();
  void read_defaults();
  void read_flags();
  std::string_view base();
  void note(std::optional<IriHint> hint, const Entry& entry);
  void note_hints_for_terms();
  void warn(Loss loss, const json::Value& subject, const Entry& entry);

  // term_definition.cc
  void define(Entry& entry);
  void define_dependency(std::string_view term);
  ExpandedIri expand(std::string_view text, TermDefinition& dependent);
  bool is_definable(const Entry& entry);
  bool read_definition(Entry& entry, TermDefinition& term);
  void read_type(const json::Value& type, TermDefinition& term);
  bool read_reverse(const Entry& entry, const json::Value& reverse, TermDefinition& term);
  bool read_id(Entry& entry, const json::Value& id, TermDefinition& term);
  void derive_iri(const json::Member& member, TermDefinition& term);
  void read_index(const json::Value& index, TermDefinition& term);
  void install(const json::Member& member, const TermDefinition* term,
               const TermDefinition* previous);

  Input input_;
  Footprint& footprint_;
  std::shared_ptr<Context> context_;
  Arena scratch_;
  TextMap<Entry> entries_;
  std::vector<LocalContext> scoped_contexts_;
  bool protects_terms_ = false;
  size_t open_definitions_ = 0;
};

// These read a value that needs no term to be understood. They throw if it is invalid.
bool read_boolean(const json::Value& value, ErrorCode code);
OptionalText read_language(const json::Value& value, ErrorCode code);
Direction read_direction(const json::Value& value);

Error context_memory_error(const Options& options, Position position);

}  // namespace rjl::jsonld
