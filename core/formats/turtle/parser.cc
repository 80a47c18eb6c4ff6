// https://www.w3.org/TR/trig/#sec-grammar
#include "core/formats/turtle/parser.h"

#include "core/rdf/iri.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/vocabulary.h"

namespace rjl::turtle {

Parser::Parser(ParserSetup setup, rdf::TermScanner& scanner)
    : setup_(std::move(setup)),
      scanner_(scanner),
      base_(setup_.base),
      is_base_located_(!setup_.options.base && setup_.base.starts_with("file:")),
      file_iris_(setup_.options, setup_.base, setup_.reporter) {}

void Parser::take(const Token& token) {
  using enum State;
  switch (state_) {
    case statement: return take_statement_start(token);
    case prefix_name:
    case prefix_iri:
    case base_iri:
    case directive_end: return take_directive_part(token);
    case graph_name:
    case graph_name_end:
    case graph_start: return take_graph_part(token);
    case predicate_or_graph:
    case predicate:
    case predicate_or_end:
    case after_semicolon: return take_predicate(token);
    case object: return take_object(token);
    case item: return take_item(token);
    case after_string: return take_after_string(token);
    case datatype:
      // An empty datatype would be taken for a plain string.
      if (!read_iri(token, object_) || object_.text.empty()) reject(token);
      check_vocabulary(object_, token);
      return end_object(rdf::Term::literal(pending_, rdf::unless_xsd_string(object_.text)),
                        object_.is_invalid);
    case after_object:
      if (token.is(';') || token.is(',')) {
        state_ = token.is(';') ? after_semicolon : object;
      } else if (!take_end(token)) {
        reject(token);
      }
  }
}

void Parser::finish() {
  if (state_ != State::statement || is_in_braces_) scanner_.fail(expectation());
}

Interruption Parser::interrupt() {
  using enum State;
  Interruption at{.open_brackets = depth_, .is_in_graph = is_in_braces_};
  // A declaration that has failed must not leave an earlier one in force.
  if (state_ == prefix_iri) prefixes_.erase(pending_);
  if (state_ == base_iri) base_ = rdf::BaseIri();
  switch (std::exchange(state_, statement)) {
    case statement: at.part = Interruption::Part::start; break;
    case prefix_name: at.part = Interruption::Part::prefix_name; break;
    case prefix_iri:
    case base_iri:
    case directive_end: at.part = Interruption::Part::directive; break;
    case graph_name:
    case graph_name_end:
    case graph_start: at.part = Interruption::Part::graph_name; break;
    case predicate_or_graph: at.part = Interruption::Part::after_subject; break;
    default: break;
  }
  depth_ = 0;
  level_ = &levels_[0];
  directive_needs_dot_ = false;
  return at;
}

void Parser::resume(const SkippedText& skipped) {
  if (skipped.ends_graph) is_in_braces_ = has_graph_name_ = false;
  if (skipped.declares_base) base_ = rdf::BaseIri();
  for (const std::string& prefix : skipped.declared_prefixes) prefixes_.erase(prefix);
}

std::string_view Parser::expectation() const {
  using enum State;
  switch (state_) {
    case statement: return is_in_braces_ ? "a subject or '}'" : "a subject or a directive";
    case prefix_name: return "a prefix and a colon";
    case prefix_iri:
    case base_iri: return "an IRI in angle brackets";
    case directive_end: return "'.'";
    case graph_name: return "a graph name";
    case graph_name_end: return "']'";
    case graph_start: return "'{'";
    case predicate_or_graph:
    case predicate: return "a predicate";
    case predicate_or_end:
    case after_semicolon: return depth_ > 0 ? "a predicate or ']'" : "a predicate or '.'";
    case object: return "an object";
    case datatype: return "a datatype IRI";
    case item:
    case after_string:
    case after_object: break;
  }
  if (level_->brackets == Brackets::round) return "an object or ')'";
  return depth_ > 0 ? "',', ';' or ']'" : "',', ';' or '.'";
}

void Parser::reject(const Token& token) {
  scanner_.move_to(token.place);
  const bool may_start_graph = state_ == State::statement || state_ == State::predicate_or_graph;
  if (setup_.dialect == Dialect::turtle && may_start_graph &&
      (token.is('{') || token.is_word("GRAPH")))
    scanner_.refuse("this starts a graph, which only TriG has; to read TriG, give --input=trig");
  scanner_.fail(expectation());
}

void Parser::take_statement_start(const Token& token) {
  if (read_resource(token, level_->subject)) {
    state_ = State::predicate_or_graph;
  } else if (token.is('[') || token.is('(')) {
    position_ = scanner_.position_of(token.place);
    open(token.is('[') ? Brackets::square : Brackets::round, true);
  } else if (is_in_braces_ && token.is('}')) {
    take_end(token);
  } else if (is_in_braces_ || !take_keyword(token)) {
    reject(token);
  }
}

/// Takes what starts a directive or a graph.
bool Parser::take_keyword(const Token& token) {
  const auto is_keyword = [&](std::string_view word) {
    return token.kind == TokenKind::word && equal_ignoring_case(token.text, word);
  };
  const auto is_directive = [&](std::string_view word) {
    return is_keyword(word) || (token.kind == TokenKind::tag && token.text == word);
  };
  if (is_directive("prefix") || is_directive("base")) {
    directive_needs_dot_ = token.kind == TokenKind::tag;
    state_ = is_directive("base") ? State::base_iri : State::prefix_name;
  } else if (setup_.dialect == Dialect::trig && is_keyword("graph")) {
    state_ = State::graph_name;
  } else if (setup_.dialect == Dialect::trig && token.is('{')) {
    open_graph(nullptr);
  } else {
    return false;
  }
  return true;
}

void Parser::take_directive_part(const Token& token) {
  if (state_ == State::prefix_name) {
    if (token.kind != TokenKind::prefixed_name || !token.text.empty()) reject(token);
    pending_ = token.qualifier;
    state_ = State::prefix_iri;
    return;
  }
  if (state_ == State::directive_end ? !token.is('.') : token.kind != TokenKind::iri) reject(token);
  if (state_ == State::base_iri) declare_base(token);
  if (state_ == State::prefix_iri) declare_prefix(token);
  state_ = std::exchange(directive_needs_dot_, false) ? State::directive_end : State::statement;
}

void Parser::declare_base(const Token& token) {
  const std::string_view reference = checked_reference(token);
  base_.move_to(reference);
  if (rdf::is_absolute(reference)) is_base_located_ = false;
}

/// Each relative prefix holds a copy of the base, so a small input could fill the memory.
void Parser::declare_prefix(const Token& token) {
  constexpr size_t kLongestUsualBase = 1024;
  auto& [iri, unchecked] = prefixes_[pending_];
  resolve(token, iri);
  unchecked = iri.is_located ? std::optional(std::string(token.text)) : std::nullopt;
  prefix_growth_ +=
      iri.text.size() - std::min(iri.text.size(), token.text.size() + kLongestUsualBase);
  if (prefix_growth_ > setup_.options.max_context_memory) {
    throw limit_error("the memory for relative prefixes", setup_.options.max_context_memory,
                      "maxContextMemory", scanner_.position_of(token.place));
  }
  if (!iri.is_invalid) setup_.sink.declare_prefix(pending_, iri.text);
}

void Parser::take_graph_part(const Token& token) {
  if (state_ == State::graph_start && token.is('{')) {
    open_graph(&level_->subject);
  } else if (state_ == State::graph_name && token.is('[')) {
    make_blank(level_->subject);
    state_ = State::graph_name_end;
  } else if ((state_ == State::graph_name_end && token.is(']')) ||
             (state_ == State::graph_name && read_resource(token, level_->subject))) {
    state_ = State::graph_start;
  } else {
    reject(token);
  }
}

void Parser::open_graph(const Node* name) {
  if (name) graph_ = *name;
  has_graph_name_ = name != nullptr;
  is_in_braces_ = true;
  state_ = State::statement;
}

void Parser::take_predicate(const Token& token) {
  if (token.is_word("a")) {
    level_->predicate.text = rdf::kType;
    level_->predicate.is_invalid = false;
  } else if (read_iri(token, level_->predicate)) {
    check_vocabulary(level_->predicate, token);
  } else {
    if (state_ == State::after_semicolon && token.is(';')) return;
    if ((state_ == State::after_semicolon || state_ == State::predicate_or_end) && take_end(token))
      return;
    if (state_ == State::predicate_or_graph && token.is('{') && !is_in_braces_ &&
        setup_.dialect == Dialect::trig)
      return open_graph(&level_->subject);
    reject(token);
  }
  level_->is_empty = false;
  state_ = State::object;
}

/// Takes what ends the properties of a subject.
bool Parser::take_end(const Token& token) {
  if (depth_ > 0) {
    if (token.is(']')) close();
    return token.is(']');
  }
  if (is_in_braces_ && token.is('}')) {
    is_in_braces_ = has_graph_name_ = false;
  } else if (!token.is('.')) {
    return false;
  }
  state_ = State::statement;
  return true;
}

void Parser::take_object(const Token& token) {
  position_ = scanner_.position_of(token.place);
  if (token.kind == TokenKind::string) {
    pending_ = token.text;
    state_ = State::after_string;
  } else if (read_resource(token, object_)) {
    if (object_.is_located && level_->predicate.text == rdf::kType)
      check_vocabulary(object_, token);
    end_object(object_.term(), object_.is_invalid);
  } else if (token.kind == TokenKind::number) {
    end_object(rdf::Term::literal(token.text, token.qualifier), false);
  } else if (token.is_word("true") || token.is_word("false")) {
    end_object(rdf::Term::literal(token.text, rdf::kXsdBoolean), false);
  } else if (token.is('[') || token.is('(')) {
    open(token.is('[') ? Brackets::square : Brackets::round, false);
  } else {
    reject(token);
  }
}

void Parser::take_after_string(const Token& token) {
  if (token.is('^')) {
    state_ = State::datatype;
  } else if (token.kind == TokenKind::tag) {
    end_object(rdf::Term::literal(pending_, {}, token.text),
               !rdf::is_well_formed_language(rdf::split_direction(token.text).language));
  } else {
    end_object(rdf::Term::literal(pending_), false);
    take(token);
  }
}

/// Links a new cell, or rdf:nil, to what came before.
void Parser::take_item(const Token& token) {
  position_ = scanner_.position_of(token.place);
  if (token.is(')')) {
    object_ = {rdf::TermKind::iri, std::string(rdf::kNil)};
  } else {
    make_blank(object_);
  }
  if (std::exchange(level_->is_empty, false)) {
    give_to_level_above(object_);
  } else {
    level_->predicate.text = rdf::kRest;
    emit(*level_, object_.term(), false);
  }
  if (token.is(')')) return close();
  level_->subject = object_;
  level_->predicate.text = rdf::kFirst;
  take_object(token);
}

void Parser::open(Brackets brackets, bool is_subject) {
  if (depth_ >= setup_.options.max_depth)
    throw limit_error("the nesting depth", setup_.options.max_depth, "maxDepth", position_);
  if (++depth_ == levels_.size()) levels_.emplace_back();
  level_ = &levels_[depth_];
  level_->brackets = brackets;
  level_->is_subject = is_subject;
  level_->is_empty = true;
  level_->predicate.is_invalid = false;
  state_ = brackets == Brackets::round ? State::item : State::predicate_or_end;
  if (brackets == Brackets::round) return;
  make_blank(level_->subject);
  give_to_level_above(level_->subject);
}

void Parser::give_to_level_above(const Node& node) {
  Level& above = levels_[depth_ - 1];
  if (level_->is_subject) {
    above.subject = node;
  } else {
    emit(above, node.term(), false);
  }
}

void Parser::close() {
  const Level& closed = *std::exchange(level_, &levels_[--depth_]);
  if (!closed.is_subject) {
    state_ = level_->brackets == Brackets::round ? State::item : State::after_object;
  } else if (closed.brackets == Brackets::round) {
    state_ = State::predicate;
  } else {
    state_ = closed.is_empty ? State::predicate_or_graph : State::predicate_or_end;
  }
}

void Parser::make_blank(Node& node) {
  node.kind = rdf::TermKind::blank;
  node.text = setup_.labels.fresh(scanner_.arena());
  node.is_invalid = node.is_located = false;
}

/// The text of an IRI token, which is repaired under `lenient`.
std::string_view Parser::checked_reference(const Token& token) {
  if (!token.is_invalid) return token.text;
  if (const auto repaired = setup_.options.lenient ? rdf::repaired_iri(token.text) : std::nullopt) {
    setup_.reporter.warn(Loss::repaired_iri, token.text, scanner_.position_of(token.place));
    // An empty reference would stand for the base.
    return scanner_.arena().copy(repaired->empty() ? rdf::encode_illegal_iri_characters(token.text)
                                                   : *repaired);
  }
  // The check of a statement would miss a directive, and a segment that resolving removes.
  if (setup_.reporter.is_strict() && !rdf::is_well_formed_iri(concat("x:", token.text)))
    setup_.reporter.warn(Loss::unreadable_iri, token.text, scanner_.position_of(token.place));
  return token.text;
}

void Parser::resolve(const Token& token, Node& node) {
  node.is_invalid = node.is_located = false;
  if (!token.is_invalid) {
    node.text = token.text;
    return;
  }
  const std::string_view reference = checked_reference(token);
  if (rdf::is_absolute(reference)) {
    node.text = reference;
  } else {
    node.text = base_.resolve(reference);
    node.is_located = is_base_located_;
  }
  node.is_invalid = !rdf::is_well_formed_iri(node.text);
}

void Parser::check_vocabulary(const Node& node, const Token& token) {
  if (node.is_located && setup_.options.refuses_located_vocabulary)
    setup_.reporter.warn(Loss::located_vocabulary, token.text, scanner_.position_of(token.place));
}

bool Parser::read_iri(const Token& token, Node& node) {
  if (token.kind == TokenKind::iri) {
    resolve(token, node);
    if (node.is_located && file_iris_.would_hint(token.text, node.text))
      file_iris_.check(token.text, node.text, scanner_.position_of(token.place));
  } else if (token.kind == TokenKind::prefixed_name) {
    const auto prefix = prefixes_.find(token.qualifier);
    if (prefix == prefixes_.end()) {
      scanner_.move_to(token.place);
      scanner_.refuse(concat("the prefix ", quote(concat(token.qualifier, ":")),
                             " is not declared; declare it with @prefix"));
    }
    auto& [iri, unchecked] = prefix->second;
    node.text.assign(iri.text).append(token.text);
    node.is_located = iri.is_located;
    node.is_invalid = !rdf::is_well_formed_iri(node.text);
    if (unchecked) {
      file_iris_.check(*unchecked + std::string(token.text), node.text,
                       scanner_.position_of(token.place));
      unchecked.reset();
    }
  } else {
    return false;
  }
  node.kind = rdf::TermKind::iri;
  return true;
}

bool Parser::read_resource(const Token& token, Node& node) {
  if (token.kind != TokenKind::blank_label) return read_iri(token, node);
  node.kind = rdf::TermKind::blank;
  node.text =
      setup_.labels.for_written(token.text, scanner_.arena(), scanner_.position_of(token.place));
  node.is_invalid = node.is_located = false;
  return true;
}

void Parser::end_object(const rdf::Term& object, bool is_invalid) {
  emit(*level_, object, is_invalid);
  state_ = level_->brackets == Brackets::round ? State::item : State::after_object;
}

void Parser::emit(const Level& level, const rdf::Term& object, bool is_invalid) {
  is_invalid |= level.subject.is_invalid || level.predicate.is_invalid ||
                (has_graph_name_ && graph_.is_invalid);
  const rdf::Term subject = level.subject.term();
  const rdf::Term predicate = level.predicate.term();
  const rdf::Term graph = graph_.term();
  const rdf::Quad quad{subject,   predicate, object, has_graph_name_ ? &graph : nullptr,
                       position_, is_invalid};
  if (is_invalid && has_relative_iri(quad)) return;
  if (is_invalid && setup_.reporter.is_strict()) rdf::check_statement(quad, setup_.reporter);
  setup_.sink.add(quad);
}

/// Whether the statement has a relative IRI. Warns of the first such IRI.
bool Parser::has_relative_iri(const rdf::Quad& quad) {
  const rdf::Term datatype = rdf::Term::iri(quad.object.datatype);
  for (const rdf::Term* term : {&quad.subject, &quad.predicate, &quad.object, quad.graph,
                                datatype.text.empty() ? nullptr : &datatype}) {
    if (!term || !term->is_iri() || rdf::is_absolute(term->text)) continue;
    setup_.reporter.warn(Loss::relative_iri, term->text, quad.position);
    return true;
  }
  return false;
}

Reader::Reader(const ParserSetup& setup)
    : reporter_(setup.reporter),
      is_lenient_(setup.options.lenient && !reporter_.is_strict()),
      recovers_(is_lenient_ || reporter_.takes_errors()),
      scanner_(setup.dialect == Dialect::trig ? "TriG" : "Turtle", reporter_.is_strict(),
               setup.options.is_checking ? &reporter_ : nullptr),
      held_(setup.sink),
      parser_({setup.dialect, setup.base, setup.options, setup.labels, reporter_,
               is_lenient_ ? held_ : setup.sink},
              scanner_) {}

void Reader::feed(std::string_view bytes) {
  constexpr size_t kLargestPiece = size_t{64} * 1024;
  while (!bytes.empty()) {
    unread_ += decoder_.decode(take_front(bytes, std::min(bytes.size(), kLargestPiece)), false);
    if (unread_.size() < retry_size_) continue;
    read_tokens(unread_.find_last_of(" \t\r\n>") + 1, false);
    retry_size_ = 2 * unread_.size();
  }
}

void Reader::finish() {
  unread_ += decoder_.decode({}, true);
  const Position end = position_after(position_, unread_);
  unread_ += '\n';
  read_tokens(unread_.size(), true);
  if (skipper_) return end_skip();
  scanner_.start(unread_, unread_.empty() ? end : position_);
  try {
    if (!unread_.empty()) scanner_.refuse("the input is cut off within this string");
    parser_.finish();
  } catch (const Error& error) {
    if (!recovers_) throw;
    if (parser_.is_between_statements()) statement_start_ = error.diagnostic().position;
    begin_skip(error);
    skipper_->skip(scanner_, true);
    end_skip();
  }
}

void Reader::read_tokens(size_t size, bool is_last) {
  scanner_.start({unread_.data(), size}, position_);
  if (recovers_) {
    while (skipper_ || take_tokens_until_error()) {
      if (!skipper_->skip(scanner_, is_last)) break;
      end_skip();
    }
  } else {
    for (;;) {
      const Arena::Scope scope(scanner_.arena());
      const Token token = next_token(scanner_);
      if (token.kind == TokenKind::none) break;
      parser_.take(token);
    }
  }
  position_ = scanner_.position_of(scanner_.place());
  unread_.erase(0, scanner_.place() - unread_.data());
}

/// After a syntax error, this returns true, with the scanner at the token that has caused it.
bool Reader::take_tokens_until_error() {
  while (skip_to_token(scanner_)) {
    const Arena::Scope scope(scanner_.arena());
    const char* const place = scanner_.place();
    if (parser_.is_between_statements()) statement_start_ = scanner_.position_of(place);
    try {
      const Token token = next_token(scanner_);
      if (token.kind == TokenKind::none) break;
      parser_.take(token);
      precedent_ = precedent_of(token);
    } catch (const Error& error) {
      if (error.code() != ErrorCode::loading_document_failed) throw;
      scanner_.move_to(place);
      begin_skip(error);
      return true;
    }
    if (is_lenient_ && parser_.is_between_statements()) held_.release();
  }
  return false;
}

void Reader::begin_skip(const Error& error) {
  held_.drop();
  error_ = error;
  skipper_.emplace(parser_.interrupt(), statement_start_, precedent_);
}

/// The warning waits until here, so that it can say how much is lost.
void Reader::end_skip() {
  const SkippedText skipped = std::exchange(skipper_, {})->skipped();
  parser_.resume(skipped);
  precedent_ = Precedent::other;
  if (!is_lenient_) return reporter_.report_or_throw(*error_);
  Diagnostic problem = error_->diagnostic();
  if (skipped.last_line > statement_start_.line) {
    problem.detail +=
        concat(" (the skipped text runs from line ", std::to_string(statement_start_.line),
               " to line ", std::to_string(skipped.last_line), ")");
  }
  reporter_.warn_of_skipped_statement(Error(error_->code(), std::move(problem)));
}

}  // namespace rjl::turtle
