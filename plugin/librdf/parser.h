#pragma once

#include "plugin/librdf/features.h"
#include "plugin/librdf/librdf_private.h"
#include "plugin/librdf/parse_call.h"

namespace rjl::librdf {

/// One of our librdf parsers. No function throws.
class LibrdfParser : protected plugin::Interceptor {
 public:
  explicit LibrdfParser(librdf_parser* handle);
  LibrdfParser(const LibrdfParser&) = delete;
  ~LibrdfParser() override;

  virtual int load(const InputArgument& input, librdf_model* model);
  virtual librdf_stream* stream(const InputArgument& input);

  virtual raptor_term* get_feature(raptor_uri* feature);
  virtual int set_feature(raptor_uri* feature, raptor_term* value);
  /// The caller frees the result.
  char* accept_header() const;

  /// The namespaces of the last document.
  virtual int namespace_count() const;
  virtual const char* namespace_prefix(int number) const;
  virtual raptor_uri* namespace_uri(int number) const;

 protected:
  /// Begins a call, with a new report. Returns false if memory has run out.
  bool begin_call(const InputArgument& input, librdf_model* model);

  bool has_feature(std::string_view option) const { return features_.has(option); }

  void start(const formats::Syntax& syntax, const parser::Download& download) noexcept override;
  bool read(std::string_view bytes) override;

  librdf_parser* handle_;
  World world_;
  std::shared_ptr<plugin::WorldState> shared_;
  std::unique_ptr<ParseCall> call_;

 private:
  void take(const InputArgument& input);
  void download(const InputArgument& input);
  UriFilter filter() const;
  bool set_raptor_option(raptor_option id, const std::string& text);
  std::optional<std::string> feature_text(raptor_uri* feature) const;
  const ParseReport::Namespace* namespace_at(int number) const;

  /// The Raptor parser for the same syntax. It holds Raptor's own options, and downloads for us.
  ParserHandle raptor_parser_;
  Features features_{plugin::Role::parser};
  std::shared_ptr<ParseReport> report_;
};

/// Gives a factory the callbacks for objects of this class, or of one that is derived from it.
void set_parser_callbacks(ParserFactory& factory, decltype(ParserFactory::init) init);

}  // namespace rjl::librdf
