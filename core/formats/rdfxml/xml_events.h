#pragma once

#include <libxml/parser.h>

#include <exception>
#include <optional>

#include "core/base/arena.h"
#include "core/formats/rdfxml/xml_parser.h"

namespace rjl::rdfxml {

/// What libxml2 has reported for one piece of a text. Offsets count bytes from the start of the
/// whole text.
struct XmlEvents {
  enum class Kind : uint8_t {
    namespace_declaration,
    /// An attribute comes before the start of its element.
    attribute,
    element_start,
    element_end,
    text,
    comment,
    instruction,
    external_entity,
    syntax_error,
    expansion_limit,
  };

  struct Event {
    Kind kind;
    uint64_t offset;
    /// The names are in libxml2's dictionary, and live as long as the recorder. Any may be null.
    const xmlChar* prefix;
    const xmlChar* local;
    const xmlChar* namespace_iri;
    std::string_view text;
  };

  std::vector<Event> list;
  Arena texts;
  /// No later event starts before this offset.
  uint64_t parsed_size = 0;
};

/// Runs libxml2's SAX2 push parser, and records its events. Nothing is recorded after an error. All
/// settings are those of one parser context, so other users of libxml2 are not affected.
class XmlRecorder {
 public:
  /// Entities may expand to this many bytes, and to this multiple of the text so far on top.
  static constexpr uint64_t kFreeExpansion = uint64_t{16} << 20;
  static constexpr uint64_t kExpansionFactor = 20;

  XmlRecorder();
  XmlRecorder(const XmlRecorder&) = delete;

  /// `text` is UTF-8, whatever it declares.
  void parse(std::string_view text, bool is_last, XmlEvents& events);

 private:
  using Kind = XmlEvents::Kind;

  struct Free {
    void operator()(xmlParserCtxt* context) const;
    void operator()(xmlDoc* document) const;
  };

  template <auto kMember, class... Arguments>
  static void callback(void* self, Arguments... arguments);
  template <bool kIsParameter>
  static xmlEntity* find_entity(void* self, const xmlChar* name);
  static xmlSAXHandler callbacks();

  void start_element(const xmlChar* local, const xmlChar* prefix, const xmlChar* iri,
                     int namespace_count, const xmlChar** namespaces, int attribute_count,
                     int default_count, const xmlChar** attributes);
  void end_element(const xmlChar* local, const xmlChar* prefix, const xmlChar* iri);
  void add_text(const xmlChar* text, int size);
  void add_comment(const xmlChar* text);
  void add_instruction(const xmlChar* target, const xmlChar* data);
  void declare_entity(const xmlChar* name, int type, const xmlChar* public_id,
                      const xmlChar* system_id, xmlChar* content);
  void note_error(const xmlError* error);
  void count_expansion(uint64_t size);

  void push(std::string_view text, bool is_last);
  uint64_t offset() const;
  uint64_t offset_of_tag() const;
  void record(Kind kind, uint64_t offset, std::string_view text);
  void fail(Kind kind, std::string_view message);

  /// Holds the entities.
  std::unique_ptr<xmlDoc, Free> document_;
  std::unique_ptr<xmlParserCtxt, Free> context_;
  /// Stands for every entity after a failure, so that an expansion in progress ends soon.
  xmlEntity* empty_entity_ = nullptr;
  xmlEntity* empty_parameter_entity_ = nullptr;
  XmlEvents* events_ = nullptr;
  /// Text that libxml2 has not been given yet.
  std::string held_;
  uint64_t pushed_size_ = 0;
  uint64_t end_of_markup_ = 0;
  uint64_t expanded_size_ = 0;
  size_t depth_ = 0;
  bool has_root_ = false;
  bool has_failed_ = false;
  std::exception_ptr exception_;
};

inline std::string_view text_of(const xmlChar* text) {
  return text ? reinterpret_cast<const char*>(text) : "";
}

}  // namespace rjl::rdfxml
