// The JSON-LD 1.1 algorithms, RDFC-1.0 and aREF, on jsoncpp values. It needs no Raptor world.
#ifndef RAPTOR_JSONLD_PROCESSOR_H
#define RAPTOR_JSONLD_PROCESSOR_H

#include <json/value.h>

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#pragma GCC visibility push(default)

namespace raptor_jsonld {

/// what() starts with the code, and names the offending key or value.
class Error : public std::runtime_error {
 public:
  Error(std::string code, const std::string& message);
  ~Error() override;

  /// The error code: one from the specification, such as "invalid @id value", or one of ours, such
  /// as "limit exceeded".
  const std::string& code() const noexcept { return code_; }

 private:
  std::string code_;
};

/// Reports that data was dropped or altered.
struct Warning {
  std::string code;
  std::string message;
};

struct Term {
  enum class Kind { iri, blank, literal };

  Kind kind = Kind::iri;
  /// The IRI, the label without "_:", or the lexical form.
  std::string value;
  /// Empty for xsd:string and for a literal with a language.
  std::string datatype = {};
  std::string language = {};
};

struct Quad {
  Term subject;
  Term predicate;
  Term object;
  /// Absent for the default graph.
  std::optional<Term> graph = {};
};

struct RemoteDocument {
  Json::Value document;
  /// Where redirects led; empty if there were none.
  std::string url = {};
};

/// Gives the context at a URL, or throws. It replaces the built-in loader, with its catalog, its
/// cache and its rules of what may be loaded.
using Loader = std::function<RemoteDocument(const std::string& url)>;

/// Holds options, and the contexts that it has processed. Once it is set up, any number of threads
/// may call its const functions at once; the loader and the warning handler run on those threads.
///
/// Where a document, context or frame is a string, it is a URL to load. Failures are thrown as
/// Error, or as std::bad_alloc.
class Processor {
 public:
  Processor();
  Processor(Processor&&) noexcept;
  Processor& operator=(Processor&&) noexcept;
  ~Processor();

  /// Takes the names of the W3C API ("base", "useNativeTypes") and the others of the manual.
  Processor& set_option(const std::string& name, const std::string& value = "1");
  Processor& set_expand_context(const Json::Value& context);
  Processor& set_loader(Loader loader);
  /// Without a handler, each warning is thrown as an Error, so that no loss goes unnoticed.
  Processor& set_warning_handler(std::function<void(const Warning&)> handler);

  Json::Value expand(const Json::Value& document) const;
  Json::Value compact(const Json::Value& document, const Json::Value& context) const;
  /// With a null context, the result is in expanded form.
  Json::Value flatten(const Json::Value& document, const Json::Value& context = {}) const;
  Json::Value frame(const Json::Value& document, const Json::Value& frame) const;
  /// Returns each quad once. The results of two calls may use the same blank node labels.
  std::vector<Quad> to_rdf(const Json::Value& document) const;
  Json::Value from_rdf(const std::vector<Quad>& quads) const;

  /// Canonical N-Quads by RDFC-1.0, under the options "hash" and "maxCanonicalWork".
  std::string canonicalize(const std::vector<Quad>& quads) const;
  /// The label that canonicalize() gives each blank node, such as "c14n0" for "b1".
  std::map<std::string, std::string> canonical_labels(const std::vector<Quad>& quads) const;

  std::vector<Quad> decode_aref(const Json::Value& document) const;
  /// `prefixes` is null, or an object that maps prefixes to namespaces.
  Json::Value encode_aref(const std::vector<Quad>& quads, const Json::Value& prefixes = {}) const;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace raptor_jsonld

#pragma GCC visibility pop

#endif
