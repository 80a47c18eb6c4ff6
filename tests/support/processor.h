#pragma once

#include <raptor-jsonld/processor.h>

#include "tests/support/world.h"

// Adapts the C++ API to the option words, Results and N-Quads that the other tests use.
namespace rjl::test {

/// `options` are name=value words. Warnings are ignored.
raptor_jsonld::Processor processor_with(std::string_view options);

/// A Result with the text that `call` returns, or with the raptor_jsonld::Error that it throws.
Result result_of(const std::function<std::string()>& call);

std::string nquads_of(const std::vector<raptor_jsonld::Quad>& quads);
std::vector<raptor_jsonld::Quad> quads_in(std::string_view nquads);

}  // namespace rjl::test
