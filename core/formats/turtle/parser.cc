// https://www.w3.org/TR/trig/#sec-grammar
#include "core/formats/turtle/parser.h"

#include "core/rdf/iri.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/vocabulary.h"

namespace rjl::turtle {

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
                        object_.is_doubtful);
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
  if (state_ == State::base_iri) {
    resolve(token, object_);
    setup_.base = object_.text;
    setup_.refuses_located_vocabulary = object_.is_located;
  } else if (state_ == State::prefix_iri) {
    Node& iri = prefixes_[pending_];
    resolve(token, iri);
    if (!iri.is_doubtful) setup_.sink.declare_prefix(pending_, iri.text);
  }
  state_ = std::exchange(directive_needs_dot_, false) ? State::directive_end : State::statement;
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
    level_->predicate.is_doubtful = false;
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
    end_object(object_.term(), object_.is_doubtful);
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
  if (depth_ >= setup_.max_depth)
    throw limit_error("the nesting depth", setup_.max_depth, "maxDepth", position_);
  if (++depth_ == levels_.size()) levels_.emplace_back();
  level_ = &levels_[depth_];
  level_->brackets = brackets;
  level_->is_subject = is_subject;
  level_->is_empty = true;
  level_->predicate.is_doubtful = false;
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
  node.is_doubtful = node.is_located = false;
}

void Parser::resolve(const Token& token, Node& node) {
  node.text = token.text;
  node.is_doubtful = node.is_located = false;
  if (!token.is_doubtful) return;
  // The check of a statement would miss a directive, and a segment that resolving removes.
  if (setup_.reporter.is_strict() && !rdf::is_well_formed_iri(concat("x:", token.text)))
    setup_.reporter.warn(Loss::unreadable_iri, token.text, scanner_.position_of(token.place));
  if (!rdf::is_absolute(token.text)) {
    node.text = rdf::resolve_iri(token.text, setup_.base);
    node.is_located = setup_.refuses_located_vocabulary;
  }
  node.is_doubtful = !rdf::is_well_formed_iri(node.text);
}

void Parser::check_vocabulary(const Node& node, const Token& token) {
  if (node.is_located)
    setup_.reporter.warn(Loss::located_vocabulary, token.text, scanner_.position_of(token.place));
}

bool Parser::read_iri(const Token& token, Node& node) {
  if (token.kind == TokenKind::iri) {
    resolve(token, node);
  } else if (token.kind == TokenKind::prefixed_name) {
    const auto prefix = prefixes_.find(token.qualifier);
    if (prefix == prefixes_.end()) {
      scanner_.move_to(token.place);
      scanner_.refuse(concat("the prefix ", quote(concat(token.qualifier, ":")),
                             " is not declared; declare it with @prefix"));
    }
    node.text.assign(prefix->second.text).append(token.text);
    node.is_located = prefix->second.is_located;
    node.is_doubtful = !rdf::is_well_formed_iri(node.text);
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
  node.is_doubtful = node.is_located = false;
  return true;
}

void Parser::end_object(const rdf::Term& object, bool is_doubtful) {
  emit(*level_, object, is_doubtful);
  state_ = level_->brackets == Brackets::round ? State::item : State::after_object;
}

void Parser::emit(const Level& level, const rdf::Term& object, bool is_doubtful) {
  is_doubtful |= level.subject.is_doubtful || level.predicate.is_doubtful ||
                 (has_graph_name_ && graph_.is_doubtful);
  const rdf::Term subject = level.subject.term();
  const rdf::Term predicate = level.predicate.term();
  const rdf::Term graph = graph_.term();
  const rdf::Quad quad{subject,   predicate,  object, has_graph_name_ ? &graph : nullptr,
                       position_, is_doubtful};
  if (is_doubtful && has_relative_iri(quad)) return;
  if (is_doubtful && setup_.reporter.is_strict()) rdf::check_statement(quad, setup_.reporter);
  setup_.sink.add(quad);
}

/// Warns of the first one.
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

}  // namespace rjl::turtle
