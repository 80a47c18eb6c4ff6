#include "core/formats/rdfxml/xml_parser.h"

#include <array>
#include <future>

#include "core/base/text_decoder.h"
#include "core/base/utf8.h"
#include "core/formats/html/page.h"
#include "core/formats/rdfxml/xml_events.h"
#include "core/parallel/ordered_map.h"

namespace rjl::rdfxml {
namespace {

/// The value of `encoding` in the XML declaration, or empty text.
std::string_view declared_encoding(std::string_view start) {
  const std::string_view declaration = start.starts_with("<?xml") ? before(start, '>') : "";
  const size_t at = declaration.find("encoding");
  if (at == std::string_view::npos) return {};
  const std::string_view value = trim(after(declaration.substr(at), '='));
  return value.empty() ? value : before(value.substr(1), value[0]);
}

bool is_known_to_iconv(std::string_view charset) {
  try {
    TextDecoder::tolerant_of(charset);
    return true;
  } catch (const Error&) {
    return false;
  }
}

/// The encoding of a document that has no byte-order mark. https://www.w3.org/TR/xml/#sec-guessing
std::string encoding_of(std::string_view start) {
  constexpr std::string_view kDeclarationInEbcdic = "\x4c\x6f\xa7\x94";
  const std::string readable =
      start.starts_with(kDeclarationInEbcdic)
          ? std::string(TextDecoder::tolerant_of("IBM037").decode(start, true))
          : std::string(start);
  const std::string name = lower_case(declared_encoding(readable));
  // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
  if (name.empty() || name == "utf8" || name.starts_with("utf-16") || contains(name, '/'))
    return "UTF-8";
  const std::string declared(declared_encoding(readable));
  return is_known_to_iconv(declared)
             ? declared
             : std::string(html::encoding_for_label(name).value_or(declared));
}

/// libxml2 would take some other starts for the sign of an encoding, and decode the text again.
bool may_start_document(std::string_view text) {
  if (text.starts_with(utf8::kByteOrderMark)) return true;
  return !text.empty() && (text[0] == '<' || is_space(text[0])) &&
         !contains(text.substr(0, 4), '\0');
}

}  // namespace

/// Turns the bytes of a document into UTF-8 whose lines end with a line feed alone. libxml2's push
/// parser would keep carriage returns in CDATA sections.
class XmlDecoder {
 public:
  void decode(std::string_view bytes, bool is_last, std::string& text) {
    constexpr size_t kLongestDeclaration = 1024;
    if (decoder_) return append_lines(decoder_->decode(bytes, is_last), text);
    start_ += bytes;
    if (start_.size() < kLongestDeclaration && !is_last) return;
    decoder_.emplace(encoding_of(std::string_view(start_).substr(0, kLongestDeclaration)));
    append_lines(decoder_->decode(std::exchange(start_, {}), is_last), text);
  }

 private:
  void append_lines(std::string_view decoded, std::string& text) {
    while (!decoded.empty()) {
      if (std::exchange(follows_return_, false) && decoded[0] == '\n') decoded.remove_prefix(1);
      text += take_front(decoded, before(decoded, '\r').size());
      if (decoded.empty()) break;
      decoded.remove_prefix(1);
      text += '\n';
      follows_return_ = true;
    }
  }

  std::string start_;
  std::optional<TextDecoder> decoder_;
  bool follows_return_ = false;
};

/// Turns offsets in a text into lines and columns. It only moves forward, and forgets the text that
/// it has passed.
class PositionCounter {
 public:
  void append(std::string_view text) { text_.erase(0, std::exchange(passed_, 0)).append(text); }

  Position move_to(uint64_t offset) {
    if (offset > offset_) pass(std::min<uint64_t>(offset - offset_, text_.size() - passed_));
    return position_;
  }

  /// Moves on from the end of a tag to the first character that is not white space.
  Position move_to_text(uint64_t end_of_tag) {
    move_to(end_of_tag);
    if (offset_ == end_of_tag && text_[passed_] == '>') pass(1);
    pass(std::min(text_.find_first_not_of(" \t\n", passed_), text_.size()) - passed_);
    return position_;
  }

 private:
  void pass(size_t size) {
    position_ = position_after(position_, {text_.data() + passed_, size});
    passed_ += size;
    offset_ += size;
  }

  std::string text_;
  size_t passed_ = 0;
  uint64_t offset_ = 0;
  Position position_ = kStartOfText;
};

class XmlParser::State {
 public:
  State(XmlHandler& handler, size_t piece_size, bool may_use_thread)
      : handler_(handler), piece_size_(piece_size), may_use_thread_(may_use_thread) {}

  void feed(std::string_view bytes, bool is_last) {
    constexpr size_t kOpeningSize = 8192;
    do {
      const std::string_view part = take_front(bytes, std::min(bytes.size(), kUsualLargeSize));
      decoder_.decode(part, is_last, decoded_);
      if (submitted_count_ == 0) {
        if (decoded_.size() < kOpeningSize && !is_last) continue;
        opening_ = decoded_.substr(0, kOpeningSize);
        if (is_last && trim(decoded_).empty())
          throw syntax_error("the input is empty", kStartOfText);
        if (!may_start_document(opening_))
          throw syntax_error("the input does not start as XML does", kStartOfText);
      }
      submit_whole_pieces();
    } while (!bytes.empty());
    if (!is_last) return;
    submit(decoded_, true);
    while (replayed_count_ < submitted_count_) replay_oldest();
  }

  Position position() {
    return event_->kind == XmlEvents::Kind::text ? positions_.move_to_text(event_->offset)
                                                 : positions_.move_to(event_->offset);
  }

  std::string_view opening() const { return opening_; }

 private:
  struct Piece {
    std::string text;
    XmlEvents events;
    std::future<void> parsed;
  };

  /// A namespace declaration of an open element.
  struct NamespaceScope {
    const xmlChar* prefix;
    const xmlChar* iri;
    size_t depth;
  };

  /// Where the text is cut depends on the text alone. No cut is within a character.
  void submit_whole_pieces() {
    constexpr size_t kMostContinuationBytes = 3;
    std::string_view rest = decoded_;
    while (rest.size() > piece_size_ + kMostContinuationBytes) {
      size_t size = piece_size_;
      while (size < piece_size_ + kMostContinuationBytes && utf8::is_continuation(rest[size]))
        ++size;
      submit(take_front(rest, size), false);
    }
    decoded_.erase(0, decoded_.size() - rest.size());
  }

  /// The replay lags by as many pieces with a thread as without, so that both give the same
  /// statements before an input fails.
  void submit(std::string_view text, bool is_last) {
    if (submitted_count_ - replayed_count_ == pieces_.size()) replay_oldest();
    Piece& piece = pieces_[submitted_count_++ % pieces_.size()];
    piece.text = text;
    const auto task = std::make_shared<std::packaged_task<void()>>([this, &piece, is_last] {
      piece.events.list.clear();
      piece.events.texts.reset();
      recorder_.parse(piece.text, is_last, piece.events);
    });
    piece.parsed = task->get_future();
    const bool is_only_piece = is_last && submitted_count_ == 1;
    if (!may_use_thread_ || is_only_piece) return (*task)();
    parsing_.submit([task](parallel::Worker&) { (*task)(); });
  }

  void replay_oldest() {
    Piece& piece = pieces_[replayed_count_++ % pieces_.size()];
    positions_.append(piece.text);
    piece.parsed.get();
    for (const XmlEvents::Event& event : piece.events.list) replay(*(event_ = &event));
    positions_.move_to(piece.events.parsed_size);
  }

  /// libxml2 does not split a name such as `e:1` or `e:`, which XML namespaces forbid. Some
  /// programs write them for a predicate that does not end in an XML name.
  XmlName name_in(const XmlEvents::Event& event) {
    const std::string_view local = text_of(event.local);
    if (event.prefix || !contains(local, ':'))
      return {text_of(event.prefix), local, text_of(event.namespace_iri)};
    const std::string_view prefix = before(local, ':');
    for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
      if (text_of(scope->prefix) == prefix) return {prefix, after(local, ':'), text_of(scope->iri)};
    }
    throw syntax_error(concat("the prefix of ", quote(local), " is not declared"), position());
  }

  void replay(const XmlEvents::Event& event) {
    using enum XmlEvents::Kind;
    switch (event.kind) {
      case namespace_declaration:
        scopes_.push_back({event.prefix, event.namespace_iri, depth_});
        return handler_.declare_namespace(text_of(event.prefix), text_of(event.namespace_iri));
      case attribute: return attributes_.push_back({name_in(event), event.text});
      case element_start:
        handler_.start_element(name_in(event), attributes_);
        ++depth_;
        return attributes_.clear();
      case element_end:
        --depth_;
        while (!scopes_.empty() && scopes_.back().depth == depth_) scopes_.pop_back();
        return handler_.end_element();
      case text: return handler_.add_text(event.text);
      case comment: return handler_.add_comment(event.text);
      case instruction:
        return handler_.add_instruction(before(event.text, ' '), after(event.text, ' '));
      case external_entity: return handler_.skip_external_entity(event.text);
      case syntax_error: throw rdfxml::syntax_error(event.text, position());
      case expansion_limit:
        throw Error(ErrorCode::limit_exceeded,
                    concat("the entities expand to more than ",
                           std::to_string(XmlRecorder::kExpansionFactor),
                           " times the size of the text; if you trust the input, expand them "
                           "first with xmllint --noent --huge"),
                    position());
    }
  }

  XmlHandler& handler_;
  size_t piece_size_;
  bool may_use_thread_;
  XmlDecoder decoder_;
  /// The text that is in no piece yet.
  std::string decoded_;
  std::string opening_;
  XmlRecorder recorder_;
  /// A ring of the pieces that are submitted and not yet replayed.
  std::array<Piece, 4> pieces_;
  uint64_t submitted_count_ = 0;
  uint64_t replayed_count_ = 0;
  PositionCounter positions_;
  const XmlEvents::Event* event_ = nullptr;
  std::vector<XmlAttribute> attributes_;
  std::vector<NamespaceScope> scopes_;
  size_t depth_ = 0;
  /// With one job, it runs the tasks one after another. It is the last member, since its destructor
  /// waits for them.
  parallel::OrderedMap parsing_{1};
};

XmlParser::XmlParser(XmlHandler& handler, size_t piece_size, bool may_use_thread)
    : state_(std::make_unique<State>(handler, piece_size, may_use_thread)) {}

XmlParser::~XmlParser() = default;

void XmlParser::feed(std::string_view bytes) { state_->feed(bytes, false); }

void XmlParser::finish() { state_->feed({}, true); }

Position XmlParser::position() { return state_->position(); }

std::string_view XmlParser::opening() const { return state_->opening(); }

}  // namespace rjl::rdfxml
