#include "core/base/reporter.h"

#include "core/base/hash.h"
#include "core/base/text.h"

namespace rjl {
namespace {

/// How often a kind of loss is reported: once for each subject, for each place, or in all.
enum class Cause { each_subject, each_place, whole_kind };

struct LossText {
  std::string_view code;
  std::string_view explanation;
  Cause cause = Cause::each_subject;
};

LossText text_of(Loss loss) {  // NOLINT(readability-function-size): a table
  using enum Loss;
  switch (loss) {
    case repeated_key:
      return {"repeated key",
              "occurs twice in one object and only the last counts; put the values in one array"};
    case lone_surrogate:
      return {"lone surrogate", "is half a character and is read as U+FFFD; write both halves",
              Cause::whole_kind};
    case number_out_of_range:
      return {
          "number out of range",
          "does not fit a double and is rounded to infinity or zero; write it as a typed string"};
    case empty_input:
      return {"empty input",
              "is how an empty dataset is written, but this input holds no document at all"};
    case undefined_key:
      return {"undefined key",
              "is dropped with its value; define it in @context, set @vocab, or map it to null"};
    case reserved_word:
      return {
          "reserved word",
          "looks like a keyword but is none, and is dropped; check its spelling or remove the @"};
    case misplaced_keyword:
      return {"misplaced keyword", "has no meaning here and is dropped; move or remove it"};
    case relative_prefix:
      return {"invalid IRI mapping",
              "is relative, and is resolved against the base; write an absolute IRI"};
    case free_floating_value:
      return {"free-floating value",
              "states nothing on its own and is dropped; make it the value of a property",
              Cause::whole_kind};
    case relative_iri:
      return {"relative IRI",
              "cannot be resolved, so its statements are dropped; give a base IRI, or @vocab for a "
              "type"};
    case malformed_iri:
      return {"malformed IRI",
              "is no valid IRI, so its statements are dropped; percent-encode what an IRI cannot "
              "hold, or set jsonldLenient (--lenient)"};
    case malformed_language_tag:
      return {"malformed language tag",
              "is no BCP 47 tag, so its statements are dropped; write a tag such as en-US"};
    case blank_predicate:
      return {"blank node as predicate",
              "cannot be a predicate in RDF, so its statements are dropped; map the key to an IRI"};
    case base_direction:
      return {"base direction dropped",
              "has no place in an RDF 1.1 literal; to keep it, set jsonldRdfDirection "
              "(--rdf-direction)",
              Cause::whole_kind};
    case direction_without_language:
      return {"base direction dropped",
              "needs a language in an RDF 1.2 literal; give the text an @language, such as und",
              Cause::whole_kind};
    case located_vocabulary:
      return {"undefined term",
              "becomes an IRI only through the location of this file, and so changes when the file "
              "moves; define it in @context, set an absolute @vocab, or give --base"};
    case second_frame:
      return {"second frame",
              "has more than one frame, and only the first is used; to match any of several types, "
              R"(write one frame with "@type": ["A", "B"])"};
    case no_script:
      return {"no JSON-LD script",
              "is the type of no script on this page, so nothing is read; for RDFa, use the rdfa "
              "parser"};
    case control_character:
      return {"raw control character", "is kept, like any other in this string; escape it",
              Cause::each_place};
    case escaped_apostrophe:
      return {"invalid escape", "is read as an apostrophe; remove the backslash",
              Cause::each_place};
    case stray_separator:
      return {"stray separator", "is ignored; JSON allows no trailing comma or semicolon",
              Cause::each_place};
    case comment:
      return {"comment", "starts a comment, which is ignored; JSON allows none", Cause::each_place};
    case wrapper:
      return {"wrapper", "is ignored; write plain JSON, outside any CDATA section or HTML comment",
              Cause::each_place};
    case odd_space:
      return {"unusual space", "is read as a space; write a plain one", Cause::each_place};
    case several_documents:
      return {"several documents",
              "starts another document, which is read too; put them in one array",
              Cause::each_place};
    case escaped_script:
      return {"escaped script",
              "starts a character reference, and all in this script are decoded; write plain JSON",
              Cause::each_place};
    case bad_bytes:
      return {"undecodable bytes",
              "is the page's charset, but these bytes and perhaps more are not in it, and are read "
              "as U+FFFD; have the page declare the right one",
              Cause::each_place};
    case null_keyword:
      return {"null keyword", "has the value null, which is ignored; remove it", Cause::each_place};
    case wrapped_context:
      return {"wrapped context", "within a context is unwrapped; write its value in its place",
              Cause::each_place};
    case missing_scheme:
      return {"missing scheme", "is read as an https URL; write the scheme", Cause::each_place};
    case repaired_iri:
      return {"mended IRI",
              "is trimmed, and what an IRI cannot hold is percent-encoded; write a valid IRI",
              Cause::each_place};
    case skipped_script: return {"script skipped", {}, Cause::each_place};
    case skipped_line: return {"line skipped", {}, Cause::each_place};
    case skipped_statement: return {"statement skipped", {}, Cause::each_place};
    case yaml_tag:
      return {"tag ignored",
              "is no tag of YAML's core schema, so the value is read without it; give a datatype "
              "with @type, or a language with @language"};
    case unreadable_iri:
      return {
          "malformed IRI",
          "is written as it is, but readers will drop or alter it; make it a valid absolute IRI"};
    case unreadable_language_tag:
      return {"malformed language tag",
              "is written as it is, but readers will drop or misread it; use a tag such as en-US"};
    case list_type:
      return {"list type dropped",
              "is typed rdf:List, which @list cannot say; the jsonld serializer keeps such types",
              Cause::whole_kind};
    case json_literal_form:
      return {"JSON literal respelled",
              "will be read back in canonical form; the jsonld serializer keeps the lexical form",
              Cause::whole_kind};
    case lossy_compaction:
      return {"lossy compaction",
              "is written as the specification prescribes, but will be read back as other data; "
              "change its term, or use convert, which loses nothing"};
    case missing_graph:
      return {"no such graph",
              "names no graph with a statement, so the output is empty; check --from-graph"};
    case not_in_rdfxml:
      return {"statement dropped",
              "cannot be written in RDF/XML, so its statements are dropped; write Turtle, "
              "N-Triples or JSON-LD"};
    case direction_in_rdfxml:
      return {"base direction dropped",
              "has a base direction, which RDF/XML cannot hold; write Turtle, N-Quads or JSON-LD",
              Cause::whole_kind};
    case external_entity:
      return {"external entity",
              "is not read, so its text is missing; put the text in the document"};
    case stray_text:
      return {"RDF/XML",
              "is text where the grammar has no place for any, and is dropped; give it a property "
              R"(of its own, or write rdf:parseType="Literal" for text with markup)",
              Cause::each_place};
    case stray_attribute:
      return {"RDF/XML", "has no meaning on this element, and is dropped; move or remove it",
              Cause::each_place};
    case missing_rdf_prefix:
      return {"RDF/XML", "has no namespace, and is read as a name of RDF; write rdf: before it"};
    case about_each:
      return {"RDF/XML",
              "is no longer part of RDF, so its element is dropped; describe each member itself",
              Cause::each_place};
    case unknown_parse_type:
      return {"RDF/XML",
              "is no known rdf:parseType, so the content is read as an XML literal; write Literal, "
              "Resource or Collection"};
    case repeated_id:
      return {"RDF/XML",
              "is an rdf:ID that was used before, and names the same resource; write "
              "rdf:about with a # in front"};
    case direction_in_aref:
      return {"base direction dropped",
              "has a base direction, which aREF cannot hold; write Turtle, N-Quads or JSON-LD",
              Cause::whole_kind};
    case unknown_prefix:
      return {"unknown prefix",
              "is not declared, so its triples are dropped; declare it in _ns, name a table with "
              "arefPrefixFile, or install librdf-ns-perl for that of prefix.cc. If this is text, "
              "end it with @"};
    case malformed_term:
      return {"malformed term",
              "cannot stand here, so its triples are dropped; write an absolute IRI, prefix_name "
              "or _:label, and for an object also text or a map"};
    case not_a_predicate_map:
      return {"not a predicate map",
              "is a subject, so its value must be a map, and is dropped; if it is meant as a "
              "predicate, give the document an _id"};
    case conflicting_id:
      return {"conflicting _id",
              "is not the subject that it stands under, so that map is dropped; remove the _id or "
              "make them agree"};
    case invalid_namespace:
      return {"invalid namespace",
              "is ignored; _ns maps lower-case prefixes to absolute IRIs, once, in the root map. A "
              "date needs librdf-ns-perl or arefPrefixFile"};
    case ignored_null:
      return {"empty value", "holds a null or an empty name, which is ignored; remove it"};
    case graph_name:
      return {
          "graph name dropped",
          "and any other named graph are merged into the one graph that this syntax has; to keep "
          "them apart, write JSON-LD, TriG or N-Quads",
          Cause::whole_kind};
    case graph_name_in_model:
      return {"graph name dropped",
              "and any other named graph are merged into the default graph, since the model has no "
              "contexts; to keep them apart, make its storage with contexts='yes'",
              Cause::whole_kind};
    case blank_graph_name_in_model:
      return {"blank graph name replaced",
              "stands for a blank node that names a graph, since librdf's SQLite storage takes "
              "only IRIs as contexts; the hashes storage keeps blank nodes",
              Cause::whole_kind};
    case unstorable_statement:
      return {"statement not stored",
              "is the subject of a statement that is left out, since this librdf storage cannot "
              "hold it, or would be harmed by it; docs/programming.md lists such cases"};
    case invalid_boolean_in_model:
      return {"invalid boolean",
              "is typed xsd:boolean but is none, and librdf turns it into true or false; write "
              "true or false, or give it another type"};
    case null_character:
      return {"null character",
              "holds U+0000, where librdf and most Raptor serializers cut a literal; raptor-jsonld "
              "to-rdf keeps it",
              Cause::whole_kind};
  }
  return {};
}

template <class Kind>
uint64_t cause_of(Kind kind, std::string_view subject) {
  return mix_hash(static_cast<uint64_t>(kind), std::hash<std::string_view>()(subject));
}

uint64_t cause_of(Loss loss, Cause cause, std::string_view subject, Position position) {
  const uint64_t place =
      cause == Cause::each_place ? uint64_t{position.line} << 32 | position.column : 0;
  return cause_of(loss, cause == Cause::whole_kind ? "" : subject) ^ place;
}

}  // namespace

std::string lenient_advice(std::string_view effect) {
  return concat("; ", option_hint("lenient"), " ", effect);
}

std::string_view name_of(Hint hint) {
  switch (hint) {
    case Hint::idle_option: return "idle option";
    case Hint::unread_documents: return "unread documents";
    case Hint::output_name: return "output name";
    case Hint::passed_over: return "passed over";
    case Hint::yaml_number: return "YAML number";
    case Hint::undeclared_prefix: return "undeclared prefix";
    case Hint::not_a_prefix: return "not a prefix";
    case Hint::open_namespace: return "open namespace";
    case Hint::other_scheme: return "http or https";
    case Hint::rounded_number: return "rounded number";
    case Hint::reordered_values: return "reordered values";
    case Hint::dropped_comments: return "comments dropped";
    case Hint::unknown_rdf_name: return "unknown term";
    case Hint::ignored_language: return "language dropped";
    case Hint::no_match: return "no match";
    case Hint::emptied_graph: return "emptied graph";
    case Hint::misspelled_number: return "misspelled number";
    case Hint::file_iri: return "file IRI";
    case Hint::ill_typed_literal: return "ill-typed literal";
    case Hint::unknown_term: return "unknown term";
    case Hint::nonstandard_iri: return "nonstandard IRI";
    case Hint::nonstandard_syntax: return "nonstandard syntax";
  }
  return {};
}

/// Each enumeration counts from 0, and a number beyond its last has no code.
std::vector<std::string_view> diagnostic_codes() {
  std::vector<std::string_view> codes{"too many warnings", "too many hints"};
  const auto add_all = [&](auto code_of) {
    for (int number = 0; !code_of(number).empty(); ++number) codes.push_back(code_of(number));
  };
  add_all([](int number) { return name_of(static_cast<ErrorCode>(number)); });
  add_all([](int number) { return text_of(static_cast<Loss>(number)).code; });
  add_all([](int number) { return name_of(static_cast<Hint>(number)); });
  return codes;
}

void Reporter::mute(Hint hint, std::string_view cause) {
  hints_.causes.insert(cause_of(hint, cause));
}

bool Reporter::would_hint(Hint hint, std::string_view cause) const {
  return wants_hints() && hints_.takes(cause_of(hint, cause));
}

void Reporter::hint(Hint hint, std::string detail, Position position) {
  const uint64_t cause = cause_of(hint, detail);
  report(hints_, {name_of(hint), std::move(detail), position, cause});
}

void Reporter::hint_once_for(std::string_view cause, Hint hint, std::string detail,
                             Position position) {
  report(hints_, {name_of(hint), std::move(detail), position, cause_of(hint, cause)});
}

bool Reporter::would_report(Loss loss) const {
  return strict_ || warnings_.takes(cause_of(loss, ""));
}

void Reporter::warn(Loss loss, std::string_view subject, Position position) {
  const LossText text = text_of(loss);
  const uint64_t cause = cause_of(loss, text.cause, subject, position);
  if (!strict_ && !warnings_.takes(cause)) return;
  Diagnostic warning{text.code, concat(quote(subject), " ", text.explanation), position, cause};
  if (!strict_) return report(warnings_, std::move(warning));
  warning.detail += " (an error, because strict is set)";
  throw Error(ErrorCode::refused_by_strict, std::move(warning));
}

void Reporter::warn_of_skipped(Loss loss, const Error& error, Position start) {
  if (strict_ || error.code() == ErrorCode::writing_failed) throw error;
  const LossText text = text_of(loss);
  const Position position =
      error.diagnostic().position.is_known() ? error.diagnostic().position : start;
  report(warnings_, {text.code, error.what(), position, cause_of(loss, text.cause, {}, position)});
}

void Reporter::report_or_throw(const Error& error) const {
  if (!on_error_ || error.code() == ErrorCode::writing_failed) throw error;
  on_error_(error.diagnostic());
}

Reporter Reporter::deferring_to(const std::function<void(std::function<void()>)>& defer) {
  const auto deferred = [&defer](const Handler& wanted, Handler handler) -> Handler {
    if (!wanted) return nullptr;
    return [defer, handler = std::move(handler)](const Diagnostic& diagnostic) {
      defer([handler, diagnostic] { handler(diagnostic); });
    };
  };
  const auto deferred_to = [&](Channel& channel) {
    return deferred(channel.handler,
                    [this, &channel](const Diagnostic& message) { report(channel, message); });
  };
  Reporter other(deferred_to(warnings_), strict_, max_warnings_);
  other.set_hint_handler(deferred_to(hints_));
  other.set_error_handler(deferred(on_error_, on_error_));
  return other;
}

/// In place of the first message over the limit, reports that there are too many.
void Reporter::report(Channel& channel, Diagnostic diagnostic) {
  if (!channel.takes(diagnostic.cause)) return;
  channel.causes.insert(diagnostic.cause);
  channel.has_overflowed = channel.causes.size() > max_warnings_;
  if (channel.has_overflowed) {
    diagnostic.code = channel.overflow_code;
    diagnostic.detail = concat("there are more; to see them, raise ", option_hint("maxWarnings"));
  }
  if (elsewhere_) diagnostic = diagnostic.within(elsewhere_->name_, elsewhere_->named_at_);
  channel.handler(diagnostic);
}

}  // namespace rjl
