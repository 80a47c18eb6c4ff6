#pragma once

#include <raptor-jsonld/processor.h>

#include "tests/support/world.h"

// The C++ API in the terms of the other tests.
namespace rjl::test {

/// `options` are name=value words. Warnings are passed over.
raptor_jsonld::Processor processor_with(std::string_view options);

/// The text that `call` gives, or the error of the API that it throws.
Result result_of(const std::function<std::string()>& call);

std::string nquads_of(const std::vector<raptor_jsonld::Quad>& quads);
std::vector<raptor_jsonld::Quad> quads_in(std::string_view nquads);

}  // namespace rjl::test
