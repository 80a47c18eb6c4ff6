#pragma once

#include <functional>

#include "core/base/output.h"
#include "core/rdf/writers.h"

// Writers that canonicalize by RDFC-1.0. They label all blank nodes before they give any output.
namespace rjl::canon {

std::unique_ptr<rdf::Writer> make_nquads_writer(const Options& options, Reporter& reporter,
                                                Output& output);

/// Each label of the input with its canonical one, both without `_:`, in order of issue.
using LabelMap = std::vector<std::pair<std::string_view, std::string>>;

std::unique_ptr<rdf::Writer> make_label_mapper(const Options& options, Reporter& reporter,
                                               std::function<void(const LabelMap&)> use);

}  // namespace rjl::canon
