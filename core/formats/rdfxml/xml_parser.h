#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "core/base/error.h"
#include "core/base/text.h"

namespace rjl::rdfxml {

inline constexpr std::string_view kXmlNamespace = "http://www.w3.org/XML/1998/namespace";

/// The name of an element or an attribute. A part that it lacks is empty.
struct XmlName {
  std::string_view prefix;
  std::string_view local;
  std::string_view namespace_iri;

  std::string qualified() const {
    return prefix.empty() ? std::string(local) : concat(prefix, ':', local);
  }
};

struct XmlAttribute {
  XmlName name;
  std::string_view value;
};

/// Receives the content of an XML document, with its entities expanded. The arguments of a call are
/// valid only during that call.
class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  /// Is called before the start of the element that has the declaration.
  virtual void declare_namespace(std::string_view prefix, std::string_view iri) = 0;
  virtual void start_element(const XmlName& name, std::span<const XmlAttribute> attributes) = 0;
  virtual void end_element() = 0;
  /// A text may come in several parts.
  virtual void add_text(std::string_view text) = 0;
  virtual void add_comment(std::string_view text) = 0;
  virtual void add_instruction(std::string_view target, std::string_view data) = 0;
  /// The document declares an entity in another file. It is taken to be empty.
  virtual void skip_external_entity(std::string_view name) = 0;
};

/// Parses XML with libxml2. It reads nothing but the bytes that it is fed.
///
/// libxml2 only records events, which are replayed to the handler a few pieces of text later. So no
/// exception crosses C, and libxml2 can work on another thread. The handler is always called on the
/// caller's thread.
class XmlParser {
 public:
  /// The text is parsed in pieces of about `piece_size` bytes.
  XmlParser(XmlHandler& handler, size_t piece_size, bool may_use_thread);
  XmlParser(const XmlParser&) = delete;
  ~XmlParser();

  void feed(std::string_view bytes);
  void finish();

  /// Where the tag or the text starts that the handler is being given.
  Position position();
  /// The first few thousand bytes of the text, in UTF-8.
  std::string_view opening() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// The error for an input that is not well-formed, or breaks the grammar.
inline Error syntax_error(std::string_view problem, Position position) {
  return {ErrorCode::loading_document_failed, concat("invalid RDF/XML: ", problem), position};
}

}  // namespace rjl::rdfxml
