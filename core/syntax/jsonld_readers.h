#pragma once

#include <functional>
#include <memory>

#include "core/jsonld/context/environment.h"
#include "core/rdf/blank_labels.h"
#include "core/rdf/term.h"

namespace rjl::jsonld {

struct ReaderSetup {
  Environment environment;
  load::Origin origin;
  rdf::BlankLabels labels;
  rdf::Sink& sink;
  /// What the transport said; may be empty.
  std::string charset = {};
  /// Hears of an error that spoils only one line, after which reading goes on. Without it, the
  /// error is thrown.
  std::function<void(const Error&)> on_bad_line = {};
};

/// One JSON-LD document, read record by record.
std::unique_ptr<rdf::Reader> make_document_reader(const ReaderSetup& setup);
/// One document to a line.
std::unique_ptr<rdf::Reader> make_lines_reader(const ReaderSetup& setup);
/// The JSON-LD scripts of an HTML page.
std::unique_ptr<rdf::Reader> make_html_reader(const ReaderSetup& setup);

/// The labels that the option blankPrefix asks for, or else those private to `stem`.
rdf::BlankLabels labels_for(const Options& options, std::string_view stem);

}  // namespace rjl::jsonld
