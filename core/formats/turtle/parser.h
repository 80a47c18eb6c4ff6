#pragma once

#include <deque>
#include <map>
#include <string>

#include "core/base/reporter.h"
#include "core/base/text_decoder.h"
#include "core/formats/turtle/lexer.h"
#include "core/formats/turtle/recovery.h"
#include "core/rdf/blank_node_scope.h"
#include "core/rdf/iri_advice.h"
#include "core/rdf/statement_spool.h"

namespace rjl::turtle {

/// TriG is Turtle with named graphs.
enum class Dialect { turtle, trig };

struct ParserSetup {
  Dialect dialect;
  /// Empty if there is none.
  std::string base;
  const Options& options;
  rdf::BlankLabels labels;
  Reporter& reporter;
  rdf::Sink& sink;
};

/// Takes the tokens of Turtle or TriG one at a time, and gives each statement as soon as it is
/// known. It does not recurse, so it can stop after any token.
class Parser {
 public:
  /// The tokens come from `scanner`, which also places the errors.
  Parser(ParserSetup setup, rdf::TermScanner& scanner);

  void take(const Token& token);
  /// Throws unless the document may end here.
  void finish();

  bool is_between_statements() const { return state_ == State::statement; }
  /// Drops the current statement after an error, and says how far it had got.
  Interruption interrupt();
  /// Takes note of what was skipped with that statement.
  void resume(const SkippedText& skipped);

 private:
  /// What may come next.
  enum class State : uint8_t {
    statement,
    prefix_name,
    prefix_iri,
    base_iri,
    directive_end,
    /// After the keyword GRAPH.
    graph_name,
    /// After GRAPH and `[`.
    graph_name_end,
    graph_start,
    /// After a subject that may turn out to name a graph.
    predicate_or_graph,
    predicate,
    /// After `[`, or after a subject in square brackets that has properties.
    predicate_or_end,
    after_semicolon,
    object,
    /// A language tag or a datatype may follow.
    after_string,
    datatype,
    after_object,
    item,
  };

  /// An IRI or a blank node that outlives its token.
  struct Node {
    rdf::TermKind kind = rdf::TermKind::iri;
    std::string text;
    /// Whether it is a relative or a malformed IRI.
    bool is_invalid = false;
    /// Whether it is an IRI that depends on the location of the input file.
    bool is_located = false;

    rdf::Term term() const { return {kind, text, {}, {}}; }
  };

  struct Namespace {
    Node iri;
    /// The reference as it was written, if that depends on the location of the file and no name
    /// has used it yet.
    std::optional<std::string> unchecked;
  };

  enum class Brackets : uint8_t { none, square, round };

  /// The statement being read at one level of nesting. In a list, the subject is the last cell.
  struct Level {
    Brackets brackets = Brackets::none;
    /// Whether what is in the brackets is the subject of the level above, and not an object.
    bool is_subject = false;
    bool is_empty = true;
    Node subject;
    Node predicate;
  };

  std::string_view expectation() const;
  [[noreturn]] void reject(const Token& token);

  void take_statement_start(const Token& token);
  bool take_keyword(const Token& token);
  void take_directive_part(const Token& token);
  void declare_base(const Token& token);
  void declare_prefix(const Token& token);
  void take_graph_part(const Token& token);
  void take_predicate(const Token& token);
  void take_object(const Token& token);
  void take_after_string(const Token& token);
  void take_item(const Token& token);
  bool take_end(const Token& token);

  bool read_iri(const Token& token, Node& node);
  bool read_resource(const Token& token, Node& node);
  std::string_view checked_reference(const Token& token);
  void resolve(const Token& token, Node& node);
  void check_vocabulary(const Node& node, const Token& token);
  void make_blank(Node& node);
  void open_graph(const Node* name);
  void open(Brackets brackets, bool is_subject);
  void close();
  void give_to_level_above(const Node& node);
  void end_object(const rdf::Term& object, bool is_invalid);
  void emit(const Level& level, const rdf::Term& object, bool is_invalid);
  bool has_relative_iri(const rdf::Quad& quad);

  ParserSetup setup_;
  rdf::TermScanner& scanner_;
  rdf::BaseIri base_;
  bool is_base_located_;
  rdf::FileIriCheck file_iris_;
  /// How many bytes a very long base has added to the IRIs of prefixes.
  size_t prefix_growth_ = 0;
  State state_ = State::statement;
  /// The levels beyond `depth_` are kept, so that the memory of their strings is reused.
  std::deque<Level> levels_{1};
  size_t depth_ = 0;
  Level* level_ = &levels_[0];
  std::map<std::string, Namespace, std::less<>> prefixes_;
  /// The prefix that is being declared, or the string that may still get a language or a datatype.
  std::string pending_;
  bool directive_needs_dot_ = false;
  Node object_;
  Node graph_;
  bool is_in_braces_ = false;
  bool has_graph_name_ = false;
  /// Where the latest object starts.
  Position position_;
};

/// Reads Turtle or TriG. It holds only the token that is cut off by the end of a piece. Under
/// `lenient`, or if the reporter takes errors, it goes on at the next statement after a syntax
/// error.
class Reader : public rdf::Reader {
 public:
  explicit Reader(const ParserSetup& setup);

  void feed(std::string_view bytes) override;
  void finish() override;
  bool has_skipped_comment() const { return scanner_.has_skipped_comment(); }

 private:
  /// Holds the triples of a statement until its end shows that they were meant.
  class HeldTriples : public rdf::Filter {
   public:
    using Filter::Filter;

    void add(const rdf::Quad& quad) override { spool_.add(quad); }
    void release() {
      spool_.replay(next());
      spool_.clear();
    }
    void drop() { spool_.clear(); }

   private:
    rdf::StatementSpool spool_;
  };

  void read_tokens(size_t size, bool is_last);
  bool take_tokens_until_error();
  void begin_skip(const Error& error);
  void end_skip();

  Reporter& reporter_;
  bool is_lenient_;
  bool recovers_;
  TextDecoder decoder_;
  rdf::TermScanner scanner_;
  HeldTriples held_;
  Parser parser_;
  // The next four members are used only to recover from errors.
  Position statement_start_;
  Precedent precedent_ = Precedent::other;
  std::optional<Error> error_;
  std::optional<StatementSkipper> skipper_;
  std::string unread_;
  /// Where `unread_` starts.
  Position position_ = kStartOfText;
  /// A long token is tried again only when twice as much text is there, which keeps the time
  /// linear.
  size_t retry_size_ = 0;
};

}  // namespace rjl::turtle
