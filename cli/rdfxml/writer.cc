
#include <map>

#include "c_interop/raptor_handles.h"
#include "cli/rdfxml/raptor.h"
#include "core/base/byte_block.h"
#include "core/base/utf8.h"
#include "core/rdf/blank_node_scope.h"
#include "core/rdf/iri.h"
#include "core/rdf/statement_check.h"
#include "core/rdf/statement_spool.h"
#include "core/rdf/vocabulary.h"

namespace rjl::cli::rdfxml {
namespace {

using OwnedTerm = Owned<raptor_term, &Raptor::raptor_free_term>;

bool is_xml_text(std::string_view text) {
  const auto is_control = [](auto c) {
    return ((c & -32) == 0) & (c != '\t') & (c != '\n') & (c != '\r');
  };
  return !has_byte(text, is_control) && !contains(text, "\ufffe") && !contains(text, "\uffff");
}

bool is_xml_name(std::string_view text) {
  constexpr int kXml10 = 10;
  return !text.empty() && raptor().raptor_xml_name_check(bytes_of(text), text.size(), kXml10);
}

/// Whether a namespace may have a prefix of our choice. Those of XML and RDF are reserved, and so
/// is any that starts like that of RDF.
bool is_free_namespace(std::string_view iri) {
  return !iri.starts_with(rdf::kRdfNamespace) && iri != "http://www.w3.org/2000/xmlns/" &&
         iri != "http://www.w3.org/XML/1998/namespace";
}

/// Whether the IRI splits into a namespace and a name that is read back as this predicate.
/// https://www.w3.org/TR/rdf-syntax-grammar/#propertyElementURIs
bool can_be_element(std::string_view iri) {
  constexpr std::string_view kSyntaxNames[] = {
      "RDF",      "ID",          "about", "parseType", "resource",        "nodeID",
      "datatype", "Description", "li",    "aboutEach", "aboutEachPrefix", "bagID"};
  size_t at = iri.find_last_of(":/#") + 1;
  while (at < iri.size() && (utf8::is_continuation(iri[at]) || !is_xml_name(iri.substr(at)))) ++at;
  if (at == iri.size()) return false;
  if (iri.substr(0, at) != rdf::kRdfNamespace) return is_free_namespace(iri.substr(0, at));
  return std::ranges::find(kSyntaxNames, iri.substr(at)) == std::end(kSyntaxNames);
}

/// Passes statements that RDF/XML can hold to Raptor's plain serializer.
class RaptorSerializer : public rdf::Sink {
 public:
  RaptorSerializer(Output& output, const std::map<std::string, std::string>& prefixes)
      : output_(output) {
    static constexpr raptor_iostream_handler kHandler{2,           nullptr, nullptr, write_byte,
                                                      write_bytes, nullptr, nullptr, nullptr};
    stream_.reset(
        required(raptor().raptor_new_iostream_from_handler(turn_.world(), this, &kHandler)));
    serializer_.reset(required(raptor().raptor_new_serializer(turn_.world(), "rdfxml")));
    for (const auto& [name, iri] : prefixes) {
      raptor().raptor_serializer_set_namespace(serializer_.get(), new_uri(turn_, iri).get(),
                                               bytes_of(name));
    }
    pass_on(
        raptor().raptor_serializer_start_to_iostream(serializer_.get(), nullptr, stream_.get()));
  }

  void add(const rdf::Quad& quad) override {
    const OwnedTerm subject = new_term(quad.subject);
    const OwnedTerm predicate = new_term(quad.predicate);
    const OwnedTerm object = new_term(quad.object);
    raptor_statement statement{turn_.world(),   -1,           subject.get(),
                               predicate.get(), object.get(), nullptr};
    pass_on(raptor().raptor_serializer_serialize_statement(serializer_.get(), &statement));
  }

  void finish() { pass_on(raptor().raptor_serializer_serialize_end(serializer_.get())); }

 private:
  static int write_bytes(void* self, const void* bytes, size_t size, size_t count) {
    auto& serialization = *static_cast<RaptorSerializer*>(self);
    try {
      serialization.written_.append(static_cast<const char*>(bytes), size * count);
    } catch (const std::bad_alloc&) {
      serialization.is_out_of_memory_ = true;
    }
    return static_cast<int>(count);
  }

  static int write_byte(void* self, int byte) {
    const char c = static_cast<char>(byte);
    write_bytes(self, &c, 1, 1);
    return 0;
  }

  void pass_on(int status) {
    if (is_out_of_memory_) throw std::bad_alloc();
    if (status != 0) throw Error(ErrorCode::writing_failed, "Raptor could not write RDF/XML");
    output_.write(written_);
    written_.clear();
  }

  OwnedTerm new_term(const rdf::Term& term) {
    if (term.is_literal()) return new_literal(term);
    if (term.is_iri()) {
      return OwnedTerm(required(
          raptor().raptor_new_term_from_uri(turn_.world(), new_uri(turn_, term.text).get())));
    }
    const Arena::Scope scope(arena_);
    const std::string_view label = labels_.for_written(term.text, arena_, {});
    return OwnedTerm(required(
        raptor().raptor_new_term_from_counted_blank(turn_.world(), bytes_of(label), label.size())));
  }

  OwnedTerm new_literal(const rdf::Term& literal) {
    // Raptor would write an rdf:XMLLiteral as raw markup, which need not be well-formed and is read
    // back in another lexical form. A final null hides the datatype from it, and is not written.
    const OwnedUri datatype =
        literal.datatype.empty() ? nullptr : new_uri(turn_, concat(literal.datatype, '\0'));
    const std::string language(literal.language);
    return OwnedTerm(required(raptor().raptor_new_term_from_counted_literal(
        turn_.world(), bytes_of(literal.text.empty() ? "" : literal.text), literal.text.size(),
        datatype.get(), bytes_of(language), static_cast<unsigned char>(language.size()))));
  }

  const RaptorLock turn_;
  Output& output_;
  std::string written_;
  bool is_out_of_memory_ = false;
  /// The blank node labels that are written are XML names, whatever the original labels were.
  rdf::BlankLabels labels_ = rdf::BlankLabels::private_to("");
  Arena arena_;
  Owned<raptor_iostream, &Raptor::raptor_free_iostream> stream_;
  Owned<raptor_serializer, &Raptor::raptor_free_serializer> serializer_;
};

/// The statements are buffered in a spool, since the prefixes have to be written first and may come
/// last.
class RdfXmlWriter : public rdf::Writer {
 public:
  explicit RdfXmlWriter(const formats::WriterSetup& setup)
      : reporter_(setup.environment.reporter), output_(setup.output) {}

  void add(const rdf::Quad& quad) override {
    if (quad.is_unchecked) rdf::check_statement(quad, reporter_);
    if (const OptionalText obstacle = obstacle_in(quad))
      return reporter_.warn(Loss::not_in_rdfxml, *obstacle, quad.position);
    rdf::Term object = quad.object;
    object.language = rdf::split_direction(object.language).language;
    if (object.language != quad.object.language)
      reporter_.warn(Loss::direction_in_rdfxml, object.text, quad.position);
    for (const std::string_view iri : {quad.subject.is_iri() ? quad.subject.text : "",
                                       object.is_iri() ? object.text : object.datatype}) {
      // Readers resolve these even if they are absolute.
      if (contains(iri, "/.") && rdf::resolve_iri(iri, iri) != iri)
        reporter_.warn(Loss::unreadable_iri, iri, quad.position);
    }
    statements_.add(rdf::without_graph_name(
        {quad.subject, quad.predicate, object, quad.graph, quad.position}, reporter_));
  }

  /// Raptor declares ns0 wherever it needs a prefix.
  void declare_prefix(std::string_view name, std::string_view iri) override {
    constexpr size_t kMostPrefixes = 1000;
    if (prefixes_.size() < kMostPrefixes && is_xml_name(name) && name != "ns0" &&
        !lower_case(name).starts_with("xml") && rdf::is_well_formed_iri(iri) && is_xml_text(iri) &&
        is_free_namespace(iri))
      prefixes_.emplace(name, iri);
  }

  void finish() override {
    RaptorSerializer serialization(output_, prefixes_);
    statements_.replay(serialization);
    serialization.finish();
    output_.flush();
  }

 private:
  /// The text that keeps the statement out of RDF/XML, if there is any.
  static OptionalText obstacle_in(const rdf::Quad& quad) {
    for (const rdf::Term* term : {&quad.subject, &quad.predicate, &quad.object}) {
      if (term->is_iri() && !rdf::is_absolute(term->text)) return term->text;
      if (!term->is_blank() && !is_xml_text(term->text)) return term->text;
    }
    if (!quad.predicate.is_iri() || !rdf::is_well_formed_iri(quad.predicate.text) ||
        !can_be_element(quad.predicate.text))
      return quad.predicate.text;
    if (!is_xml_text(quad.object.datatype)) return quad.object.datatype;
    const std::string_view language = rdf::split_direction(quad.object.language).language;
    if (!quad.object.language.empty() && !rdf::is_well_formed_language(language))
      return quad.object.language;
    return {};
  }

  Reporter& reporter_;
  Output& output_;
  std::map<std::string, std::string> prefixes_;
  rdf::StatementSpool statements_;
};

}  // namespace

std::unique_ptr<rdf::Writer> make_writer(const formats::WriterSetup& setup) {
  return std::make_unique<RdfXmlWriter>(setup);
}

}  // namespace rjl::cli::rdfxml
