#include "core/formats/rdfxml/xml_events.h"

#include <libxml/entities.h>

#include "core/base/shared_library.h"

namespace rjl::rdfxml {
namespace {

struct Libxml {
  SharedLibrary library{XML_SONAME, "to read RDF/XML"};
  RJL_FUNCTION(xmlInitParser);
  RJL_FUNCTION(xmlCreatePushParserCtxt);
  RJL_FUNCTION(xmlCtxtUseOptions);
  RJL_FUNCTION(xmlParseChunk);
  RJL_FUNCTION(xmlFreeParserCtxt);
  RJL_FUNCTION(xmlNewDoc);
  RJL_FUNCTION(xmlFreeDoc);
  RJL_FUNCTION(xmlCreateIntSubset);
  RJL_FUNCTION(xmlAddDocEntity);
  RJL_FUNCTION(xmlGetDocEntity);
  RJL_FUNCTION(xmlGetParameterEntity);

  Libxml() { xmlInitParser(); }
};

const Libxml& libxml() {
  static const Libxml kLibxml;
  return kLibxml;
}

const xmlChar* xml_text(const char* text) { return reinterpret_cast<const xmlChar*>(text); }

std::string_view text_between(const xmlChar* start, const xmlChar* end) {
  return {reinterpret_cast<const char*>(start), static_cast<size_t>(end - start)};
}

template <class T>
T* allocated(T* object) {
  if (!object) throw std::bad_alloc();
  return object;
}

/// libxml2 goes on after its other errors that are not fatal, and loses nothing. For one, it
/// complains of a namespace that is an IRI but no URI.
bool ends_document(const xmlError& error) {
  return error.level == XML_ERR_FATAL || error.code == XML_WAR_UNDECLARED_ENTITY ||
         error.code == XML_NS_ERR_UNDEFINED_NAMESPACE;
}

}  // namespace

void XmlRecorder::Free::operator()(xmlParserCtxt* context) const {
  libxml().xmlFreeParserCtxt(context);
}

void XmlRecorder::Free::operator()(xmlDoc* document) const { libxml().xmlFreeDoc(document); }

template <auto kMember, class... Arguments>
void XmlRecorder::callback(void* self, Arguments... arguments) {
  auto& recorder = *static_cast<XmlRecorder*>(self);
  if (recorder.has_failed_) return;
  try {
    (recorder.*kMember)(arguments...);
  } catch (...) {
    recorder.exception_ = std::current_exception();
    recorder.has_failed_ = true;
  }
}

/// libxml2 looks an entity up each time that it expands it, also within another entity.
template <bool kIsParameter>
xmlEntity* XmlRecorder::find_entity(void* self, const xmlChar* name) {
  // An expansion takes time even if the entity is empty.
  constexpr uint64_t kCostOfReference = 64;
  auto& recorder = *static_cast<XmlRecorder*>(self);
  xmlDoc* const document = recorder.document_.get();
  xmlEntity* const entity = kIsParameter ? libxml().xmlGetParameterEntity(document, name)
                                         : libxml().xmlGetDocEntity(document, name);
  if (entity) callback<&XmlRecorder::count_expansion>(self, kCostOfReference + entity->length);
  if (!recorder.has_failed_) return entity;
  return kIsParameter ? recorder.empty_parameter_entity_ : recorder.empty_entity_;
}

/// There is no callback that would load an external subset or resolve an entity.
xmlSAXHandler XmlRecorder::callbacks() {
  xmlSAXHandler sax{};
  sax.initialized = XML_SAX2_MAGIC;
  sax.startElementNs = callback<&XmlRecorder::start_element>;
  sax.endElementNs = callback<&XmlRecorder::end_element>;
  sax.characters = sax.ignorableWhitespace = sax.cdataBlock = callback<&XmlRecorder::add_text>;
  sax.comment = callback<&XmlRecorder::add_comment>;
  sax.processingInstruction = callback<&XmlRecorder::add_instruction>;
  sax.entityDecl = callback<&XmlRecorder::declare_entity>;
  sax.getEntity = find_entity<false>;
  sax.getParameterEntity = find_entity<true>;
  sax.serror = callback<&XmlRecorder::note_error>;
  return sax;
}

XmlRecorder::XmlRecorder() : document_(allocated(libxml().xmlNewDoc(xml_text("1.0")))) {
  allocated(libxml().xmlCreateIntSubset(document_.get(), xml_text("RDF"), nullptr, nullptr));
  // No document can refer to this name, since it has a space.
  const auto add_empty = [this](xmlEntityType type) {
    return allocated(libxml().xmlAddDocEntity(document_.get(), xml_text("no text"), type, nullptr,
                                              nullptr, xml_text("")));
  };
  empty_entity_ = add_empty(XML_INTERNAL_GENERAL_ENTITY);
  empty_parameter_entity_ = add_empty(XML_INTERNAL_PARAMETER_ENTITY);
  xmlSAXHandler sax = callbacks();
  context_.reset(allocated(libxml().xmlCreatePushParserCtxt(&sax, this, nullptr, 0, nullptr)));
  // Without a document, libxml2 would make one, and declare the entities a second time in it.
  context_->myDoc = document_.get();
  // XML_PARSE_HUGE allows texts of over 10 MB. It also turns off libxml2's limit on entities.
  libxml().xmlCtxtUseOptions(
      context_.get(), XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
}

/// libxml2 scans an unfinished tag, comment or CDATA section again for each piece that it is given.
/// Holding text back until it doubles that part keeps the time linear.
void XmlRecorder::parse(std::string_view text, bool is_last, XmlEvents& events) {
  events_ = &events;
  if (has_failed_) return;
  const bool holds = !is_last && held_.size() + text.size() < pushed_size_ - offset();
  if (holds || !held_.empty()) held_ += text;
  if (!holds) push(held_.empty() ? text : std::string_view(std::exchange(held_, {})), is_last);
  if (exception_) std::rethrow_exception(exception_);
  events.parsed_size = offset();
}

void XmlRecorder::push(std::string_view text, bool is_last) {
  constexpr size_t kLargestPush = size_t{1} << 29;
  do {
    const std::string_view part = take_front(text, std::min(text.size(), kLargestPush));
    pushed_size_ += part.size();
    libxml().xmlParseChunk(context_.get(), part.data(), static_cast<int>(part.size()),
                           is_last && text.empty());
  } while (!text.empty() && !has_failed_);
  const bool has_stopped = context_->disableSAX || !context_->wellFormed;
  if (!has_failed_ && (has_stopped || (is_last && (depth_ > 0 || !has_root_))))
    fail(Kind::syntax_error, "the XML is not well-formed");
}

/// Within an entity, this is the end of the reference to it.
uint64_t XmlRecorder::offset() const {
  if (context_->inputNr < 1) return pushed_size_;
  const xmlParserInput& input = *context_->inputTab[0];
  return pushed_size_ - std::min<uint64_t>(input.end - input.cur, pushed_size_);
}

/// libxml2 reports a start tag at its end. No `<` can stand within the tag.
uint64_t XmlRecorder::offset_of_tag() const {
  const xmlParserInput& input = *context_->inputTab[0];
  const uint64_t end = offset();
  const size_t size = std::min<uint64_t>(input.cur - input.base, end - end_of_markup_);
  const auto* const start = static_cast<const xmlChar*>(memrchr(input.cur - size, '<', size));
  return start ? end - (input.cur - start) : end;
}

inline void XmlRecorder::record(Kind kind, uint64_t offset, std::string_view text) {
  events_->list.push_back({kind, offset, nullptr, nullptr, nullptr, events_->texts.copy(text)});
}

void XmlRecorder::fail(Kind kind, std::string_view message) {
  record(kind, offset(), message);
  has_failed_ = true;
}

void XmlRecorder::start_element(const xmlChar* local, const xmlChar* prefix, const xmlChar* iri,
                                int namespace_count, const xmlChar** namespaces,
                                int attribute_count, int default_count,
                                const xmlChar** attributes) {
  const uint64_t start = offset_of_tag();
  end_of_markup_ = offset();
  for (; namespace_count > 0; --namespace_count, namespaces += 2) {
    events_->list.push_back(
        {Kind::namespace_declaration, start, namespaces[0], nullptr, namespaces[1], {}});
  }
  // An attribute is its local name, its prefix, its namespace, and the two ends of its value. Those
  // that the DTD supplies come last, and repeat text as entities do.
  for (; attribute_count > 0; --attribute_count, attributes += 5) {
    const std::string_view value = text_between(attributes[3], attributes[4]);
    if (attribute_count <= default_count) count_expansion(value.size());
    if (has_failed_) return;
    events_->list.push_back({Kind::attribute, start, attributes[1], attributes[0], attributes[2],
                             events_->texts.copy(value)});
  }
  events_->list.push_back({Kind::element_start, start, prefix, local, iri, {}});
  has_root_ = true;
  ++depth_;
}

void XmlRecorder::end_element(const xmlChar* /*local*/, const xmlChar* /*prefix*/,
                              const xmlChar* /*iri*/) {
  end_of_markup_ = offset();
  events_->list.push_back({Kind::element_end, end_of_markup_, nullptr, nullptr, nullptr, {}});
  --depth_;
}

void XmlRecorder::add_text(const xmlChar* text, int size) {
  record(Kind::text, end_of_markup_, text_between(text, text + size));
}

void XmlRecorder::add_comment(const xmlChar* text) {
  end_of_markup_ = offset();
  record(Kind::comment, end_of_markup_, text_of(text));
}

void XmlRecorder::add_instruction(const xmlChar* target, const xmlChar* data) {
  end_of_markup_ = offset();
  record(Kind::instruction, end_of_markup_, concat(text_of(target), ' ', text_of(data)));
}

/// An external entity is declared as an empty internal one, so libxml2 never learns where it is.
void XmlRecorder::declare_entity(const xmlChar* name, int type, const xmlChar* /*public_id*/,
                                 const xmlChar* /*system_id*/, xmlChar* content) {
  const bool is_parameter =
      type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
  const bool is_internal =
      type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_INTERNAL_GENERAL_ENTITY;
  // The first declaration counts, and those of `amp` and the like come before all.
  if (is_parameter ? libxml().xmlGetParameterEntity(document_.get(), name)
                   : libxml().xmlGetDocEntity(document_.get(), name))
    return;
  if (!is_internal) record(Kind::external_entity, offset_of_tag(), text_of(name));
  end_of_markup_ = offset();
  allocated(libxml().xmlAddDocEntity(
      document_.get(), name,
      is_parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY, nullptr, nullptr,
      is_internal && content ? content : xml_text("")));
}

void XmlRecorder::count_expansion(uint64_t size) {
  expanded_size_ += size;
  if (expanded_size_ > kFreeExpansion + kExpansionFactor * offset())
    fail(Kind::expansion_limit, {});
}

void XmlRecorder::note_error(const xmlError* error) {
  if (error->code == XML_ERR_NO_MEMORY) throw std::bad_alloc();
  if (!ends_document(*error)) return;
  // libxml2 calls a missing end "extra content".
  if (error->code == XML_ERR_DOCUMENT_END && (depth_ > 0 || !has_root_))
    return fail(Kind::syntax_error, "the input is cut off before the end of its root element");
  const std::string_view message = before(error->message ? error->message : "", '\n');
  if (contains(message, "not proper UTF-8"))
    return fail(Kind::syntax_error,
                "these bytes are not UTF-8, or no character of XML; if the input has another "
                "encoding, declare it");
  fail(Kind::syntax_error, printable(message));
}

}  // namespace rjl::rdfxml
