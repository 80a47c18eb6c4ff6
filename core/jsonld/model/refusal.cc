#include "core/jsonld/model/refusal.h"

#include "core/base/text.h"
#include "core/json/writer.h"

namespace rjl::jsonld {

void refuse(ErrorCode code, const json::Value& offender, std::string_view rule) {
  throw Error(code, concat(json::describe(offender), ": ", rule), offender.position());
}

void refuse(ErrorCode code, const json::Member& offender, std::string_view rule) {
  refuse(code, offender.key_as_value(), rule);
}

}  // namespace rjl::jsonld
