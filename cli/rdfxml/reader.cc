#include <array>
#include <cstdio>
#include <optional>
#include <string>
#include <vector>

#include "c_interop/raptor_handles.h"
#include "cli/rdfxml/raptor.h"
#include "core/base/reporter.h"
#include "core/base/text.h"
#include "core/base/text_decoder.h"
#include "core/base/utf8.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/vocabulary.h"

namespace rjl::cli::rdfxml {
namespace {

/// Looks at XML on its way to Raptor, for what Raptor does not tell: elements that nest deeper than
/// the limit, external entities, whose text will be missing, and attributes that lose a language.
class MarkupChecker {
 public:
  MarkupChecker(size_t max_depth, Reporter& reporter)
      : max_depth_(max_depth), reporter_(reporter) {}

  void feed(std::string_view bytes);

 private:
  void take(char c);
  void take_in_markup(char c);
  void end_attribute();
  void end_markup();
  void end_start_tag();

  size_t max_depth_;
  Reporter& reporter_;
  TextDecoder decoder_{"UTF-8", TextDecoder::BadBytes::marked};
  Position position_ = kStartOfText;
  /// For the document and each open element, whether xml:lang gives it a language.
  std::vector<bool> has_language_ = {false};
  /// What the tag that is open says of xml:lang, and its first property attribute.
  std::optional<bool> sets_language_;
  std::string property_attribute_;
  /// The markup that is open, from its `<`, without quotations and past attributes. Empty in text.
  std::string markup_;
  Position markup_position_;
  /// What ends the open comment, CDATA section, processing instruction or quotation.
  std::string_view closer_;
  /// The last three bytes.
  std::string latest_ = "   ";
};

void MarkupChecker::feed(std::string_view bytes) {
  for (const char c : decoder_.decode(bytes, false)) {
    take(c);
    if (c == '\n') position_ = {position_.line + 1, 0};
    position_.column += !utf8::is_continuation(c);
  }
}

void MarkupChecker::take(char c) {
  latest_[0] = latest_[1];
  latest_[1] = latest_[2];
  latest_[2] = c;
  if (!closer_.empty()) {
    if (c != closer_.back() || !latest_.ends_with(closer_)) return;
    closer_ = {};
    if (!markup_.empty() && !markup_.starts_with("<!")) end_attribute();
  } else if (!markup_.empty()) {
    take_in_markup(c);
  } else if (c == '<') {
    markup_ = c;
    markup_position_ = position_;
  }
}

void MarkupChecker::take_in_markup(char c) {
  constexpr size_t kLongestKept = 256;
  constexpr std::pair<std::string_view, std::string_view> kSections[] = {
      {"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}};
  if (c == '"' || c == '\'') {
    closer_ = c == '"' ? "\"" : "'";
    return;
  }
  if (c == '>' || (c == '[' && markup_.starts_with("<!DOCTYPE"))) return end_markup();
  if (markup_.size() < kLongestKept) markup_ += is_space(c) ? ' ' : c;
  if (markup_[1] != '!' && markup_[1] != '?') return;
  for (const auto& [opener, closer] : kSections) {
    if (markup_ != opener) continue;
    closer_ = closer;
    markup_.clear();
  }
}

void MarkupChecker::end_attribute() {
  constexpr std::string_view kSyntaxNames[] = {"about",    "ID",        "nodeID", "resource",
                                               "datatype", "parseType", "bagID"};
  const std::string_view name = trim(before(after(markup_, ' '), '='));
  if (name == "xml:lang") {
    sets_language_ = latest_[1] != latest_[2];
  } else if (property_attribute_.empty() && contains(name, ':') && !name.starts_with("xml") &&
             name != "rdf:type" && !before(markup_, ' ').ends_with("RDF") &&
             std::ranges::find(kSyntaxNames, after(name, ':')) == std::end(kSyntaxNames)) {
    property_attribute_ = name;
  }
  markup_.resize(before(markup_, ' ').size());
}

void MarkupChecker::end_start_tag() {
  const bool has_language = std::exchange(sets_language_, {}).value_or(has_language_.back());
  if (has_language && !property_attribute_.empty())
    reporter_.warn(Loss::language_of_attribute, property_attribute_, markup_position_);
  property_attribute_.clear();
  if (latest_[1] == '/') return;
  if (has_language_.size() > max_depth_)
    throw limit_error("the nesting depth", max_depth_, "maxDepth", markup_position_);
  has_language_.push_back(has_language);
}

void MarkupChecker::end_markup() {
  if (markup_.starts_with("<!ENTITY")) {
    std::string_view name = trim(after(markup_, ' '));
    if (name.starts_with('%')) name = trim(name.substr(1));
    const std::string_view source = trim(after(name, ' '));
    if (source.starts_with("SYSTEM") || source.starts_with("PUBLIC"))
      reporter_.warn(Loss::external_entity, before(name, ' '), markup_position_);
  } else if (markup_.starts_with("</")) {
    if (has_language_.size() > 1) has_language_.pop_back();
  } else if (!markup_.starts_with("<!")) {
    end_start_tag();
  }
  markup_.clear();
}

/// Raptor needs a base. An IRI that starts like this one was relative.
constexpr std::string_view kMissingBase = "x-missing-base:///";

std::string_view text_of_uri(raptor_uri* uri) {
  size_t size = 0;
  const unsigned char* bytes = uri ? raptor().raptor_uri_as_counted_string(uri, &size) : nullptr;
  return text_of(bytes, size);
}

/// Raptor's handlers only note what they are told. It is passed on once Raptor has returned, so
/// that no exception crosses C and no sink runs while the Raptor mutex is held.
class RdfXmlReader : public rdf::Reader {
 public:
  explicit RdfXmlReader(const formats::ReaderSetup& setup)
      : sink_(setup.sink),
        reporter_(setup.environment.reporter),
        labels_(setup.labels),
        checks_location_(setup.environment.options.refuses_located_vocabulary &&
                         !setup.environment.options.base && setup.origin.base.starts_with("file:")),
        watch_(setup.environment.options.max_depth, reporter_) {
    const RaptorLock lock;
    parser_.reset(required(raptor().raptor_new_parser(lock.world(), "rdfxml")));
    for (const auto& [option, value] : {std::pair(RAPTOR_OPTION_NO_NET, 1),
                                        {RAPTOR_OPTION_NO_FILE, 1},
                                        {RAPTOR_OPTION_LOAD_EXTERNAL_ENTITIES, 0},
                                        {RAPTOR_OPTION_NORMALIZE_LANGUAGE, 0}})
      raptor().raptor_parser_set_option(parser_.get(), option, nullptr, value);
    raptor().raptor_parser_set_statement_handler(parser_.get(), this,
                                                 handler<&RdfXmlReader::note_statement>);
    raptor().raptor_parser_set_namespace_handler(parser_.get(), this,
                                                 handler<&RdfXmlReader::note_namespace>);
    const OwnedUri base =
        new_uri(lock, setup.origin.base.empty() ? kMissingBase : setup.origin.base);
    if (raptor().raptor_parser_parse_start(parser_.get(), base.get()) != 0) throw std::bad_alloc();
  }

  /// libxml2 tells the encoding from its first piece, so that must not be tiny.
  void feed(std::string_view bytes) override {
    constexpr size_t kPieceSize = size_t{16} * 1024;
    while (!bytes.empty()) {
      unread_ += take_front(bytes, std::min(bytes.size(), kPieceSize - unread_.size()));
      if (unread_.size() == kPieceSize) parse(false);
    }
  }

  void finish() override {
    if (!unread_.empty()) parse(false);
    parse(true);
  }

 private:
  struct Event {
    enum class Kind { statement, prefix, warning, error } kind;
    /// A message, or a prefix and its namespace, stand in the texts of the first terms.
    std::array<rdf::Term, 3> terms;
    Position position;
  };

  template <auto kNote, class Argument>
  static void handler(void* self, Argument* argument) {
    auto& reader = *static_cast<RdfXmlReader*>(self);
    try {
      (reader.*kNote)(*argument);
    } catch (const std::bad_alloc&) {
      reader.is_out_of_memory_ = true;
    }
  }

  /// A numeric label cannot collide with a written one, since a written label is an XML name.
  static unsigned char* name_blank_node(void* self, unsigned char* written) {
    if (written) return written;
    constexpr size_t kSize = 24;
    auto* const label = static_cast<char*>(raptor().raptor_alloc_memory(kSize));
    if (label) {
      std::snprintf(label, kSize, "%zu", ++static_cast<RdfXmlReader*>(self)->generated_count_);
    }
    return reinterpret_cast<unsigned char*>(label);
  }

  void parse(bool is_end) {
    watch_.feed(unread_);
    const bool has_failed = !run_raptor(is_end);
    if (is_out_of_memory_) throw std::bad_alloc();
    for (const Event& event : events_) pass_on(event);
    if (has_failed) refuse("the XML is not well-formed", place());
    unread_.clear();
    events_.clear();
    arena_.reset();
  }

  bool run_raptor(bool is_end) {
    const RaptorLock lock;
    raptor().raptor_world_set_log_handler(lock.world(), this, handler<&RdfXmlReader::note_message>);
    raptor().raptor_world_set_generate_bnodeid_handler(lock.world(), this, name_blank_node);
    const int status = raptor().raptor_parser_parse_chunk(parser_.get(), bytes_of(unread_),
                                                          unread_.size(), is_end);
    raptor().raptor_world_set_log_handler(lock.world(), nullptr, nullptr);
    return status == 0;
  }

  /// Raptor knows no columns in XML.
  Position place(const raptor_locator* locator = nullptr) {
    if (!locator || locator->line <= 0) locator = raptor().raptor_parser_get_locator(parser_.get());
    if (locator->line > 0) line_ = locator->line;
    return {line_, 1};
  }

  rdf::Term copy_of(const raptor_term& term) {
    if (term.type == RAPTOR_TERM_TYPE_URI)
      return rdf::Term::iri(arena_.copy(text_of_uri(term.value.uri)));
    if (term.type == RAPTOR_TERM_TYPE_BLANK)
      return rdf::Term::blank(arena_.copy(text_of(term.value.blank.string)));
    const raptor_term_literal_value& literal = term.value.literal;
    return rdf::Term::literal(arena_.copy(text_of(literal.string, literal.string_len)),
                              arena_.copy(rdf::unless_xsd_string(text_of_uri(literal.datatype))),
                              arena_.copy(text_of(literal.language)));
  }

  void note_statement(raptor_statement& statement) {
    if (!statement.subject || !statement.predicate || !statement.object) return;
    events_.push_back(
        {Event::Kind::statement,
         {copy_of(*statement.subject), copy_of(*statement.predicate), copy_of(*statement.object)},
         place()});
  }

  void note_namespace(raptor_namespace& declared) {
    const auto name = arena_.copy(text_of(raptor().raptor_namespace_get_prefix(&declared)));
    const auto iri = arena_.copy(text_of_uri(raptor().raptor_namespace_get_uri(&declared)));
    if (!iri.empty())
      events_.push_back({Event::Kind::prefix, {rdf::Term::literal(name), rdf::Term::iri(iri)}, {}});
  }

  void note_message(raptor_log_message& message) {
    const std::string_view text = trim(message.text);
    // The text of an element is read whole in any normal form.
    if (text.starts_with("Property element") && contains(text, "Normal Form C")) return;
    events_.push_back(
        {message.level >= RAPTOR_LOG_LEVEL_ERROR ? Event::Kind::error : Event::Kind::warning,
         {rdf::Term::literal(arena_.copy(text))},
         place(message.locator)});
  }

  [[noreturn]] static void refuse(std::string_view problem, Position position) {
    throw Error(ErrorCode::loading_document_failed, concat("invalid RDF/XML: ", printable(problem)),
                position);
  }

  void pass_on(const Event& event) {
    const std::string_view text = event.terms[0].text;
    switch (event.kind) {
      case Event::Kind::statement: return pass_on_statement(event.terms, event.position);
      case Event::Kind::prefix: return sink_.declare_prefix(text, event.terms[1].text);
      case Event::Kind::error: refuse(text, event.position);
      case Event::Kind::warning:
        if (contains(text, "rdf:parseType value 'Triple'"))
          refuse("a triple term is RDF 1.2, which is not supported", event.position);
        reporter_.warn(Loss::rdfxml_warning, text, event.position);
    }
  }

  void pass_on_statement(std::array<rdf::Term, 3> terms, Position position) {
    for (rdf::Term& term : terms) {
      const std::string_view iri = term.is_iri() ? term.text : term.datatype;
      if (iri.starts_with(kMissingBase))
        return reporter_.warn(Loss::relative_iri, iri.substr(kMissingBase.size()), position);
      if (!term.is_blank()) continue;
      const auto number = parse_unsigned(term.text);
      term.text = number ? labels_.generated(*number, arena_)
                         : labels_.for_written(term.text, arena_, position);
    }
    const auto& [subject, predicate, object] = terms;
    const std::string_view type =
        object.is_iri() && predicate.text == rdf::kType ? object.text : object.datatype;
    if (checks_location_ && type.starts_with("file:"))
      reporter_.warn(Loss::located_vocabulary, type, position);
    const rdf::Quad quad{subject, predicate, object, nullptr, position, true};
    if (reporter_.is_strict()) rdf::check_statement(quad, reporter_);
    sink_.add(quad);
  }

  rdf::Sink& sink_;
  Reporter& reporter_;
  rdf::BlankLabels labels_;
  bool checks_location_;
  MarkupChecker watch_;
  Owned<raptor_parser, &Raptor::raptor_free_parser> parser_;
  std::string unread_;
  std::vector<Event> events_;
  Arena arena_;
  size_t generated_count_ = 0;
  uint32_t line_ = 1;
  bool is_out_of_memory_ = false;
};

}  // namespace

std::unique_ptr<rdf::Reader> make_reader(const formats::ReaderSetup& setup) {
  return std::make_unique<RdfXmlReader>(setup);
}

}  // namespace rjl::cli::rdfxml
