#pragma once

#include "plugin/librdf/features.h"
#include "plugin/librdf/intake.h"
#include "plugin/librdf/librdf_private.h"

namespace rjl::librdf {

/// One of our librdf parsers. No function throws.
class Parser : protected plugin::Diversion {
 public:
  explicit Parser(librdf_parser* handle);
  Parser(const Parser&) = delete;
  ~Parser() override;

  virtual int load(const Input& input, librdf_model* model);
  virtual librdf_stream* stream(const Input& input);

  virtual raptor_term* get_feature(raptor_uri* feature);
  virtual int set_feature(raptor_uri* feature, raptor_term* value);
  /// The caller frees it.
  char* accept_header() const;

  /// The namespaces of the last document.
  virtual int namespace_count() const;
  virtual const char* namespace_prefix(int number) const;
  virtual raptor_uri* namespace_uri(int number) const;

 protected:
  /// Begins a call, with a new report. False if memory has run out.
  bool open_intake(const Input& input, librdf_model* model);

  bool has_feature(std::string_view option) const { return features_.has(option); }

  void start(const formats::Syntax& syntax, const parser::Download& download) noexcept override;
  bool read(std::string_view bytes) override;

  librdf_parser* handle_;
  World world_;
  std::shared_ptr<plugin::WorldState> shared_;
  std::unique_ptr<Intake> intake_;

 private:
  void take(const Input& input);
  void download(const Input& input);
  UriFilter filter() const;
  bool set_raptor_option(raptor_option id, const std::string& text);
  std::optional<std::string> feature_text(raptor_uri* feature) const;
  const Report::Namespace* namespace_at(int number) const;

  /// The Raptor parser for the same syntax. It holds Raptor's own options, and downloads for us.
  ParserHandle raptor_parser_;
  Features features_{plugin::Use::parser};
  std::shared_ptr<Report> report_;
};

/// Gives a factory the callbacks for objects of this class, or of one that is derived from it.
void set_parser_callbacks(ParserFactory& factory, decltype(ParserFactory::init) init);

}  // namespace rjl::librdf
