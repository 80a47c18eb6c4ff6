#pragma once

#include <yaml.h>

#include <memory>
#include <new>
#include <string_view>

namespace rjl::yaml {

/// libyaml's parser over a text, which must outlive it.
struct ParserState : yaml_parser_t {
  explicit ParserState(std::string_view text) : yaml_parser_t{} {
    if (!yaml_parser_initialize(this)) throw std::bad_alloc();
    yaml_parser_set_input_string(
        this, reinterpret_cast<const unsigned char*>(text.data() ? text.data() : ""), text.size());
  }
  ParserState(const ParserState&) = delete;
  ~ParserState() { yaml_parser_delete(this); }
};

/// Visits the tokens until `visit` returns false, the text is no longer YAML, or brackets nest
/// deeper than `max_depth`. Each token costs libyaml as much as the brackets around it are many.
template <class Visit>
void scan_tokens(std::string_view text, size_t max_depth, Visit visit) {
  ParserState state(text);
  size_t depth = 0;
  for (yaml_token_t token; depth <= max_depth && yaml_parser_scan(&state, &token);) {
    const std::unique_ptr<yaml_token_t, void (*)(yaml_token_t*)> owner(&token, yaml_token_delete);
    switch (token.type) {
      case YAML_STREAM_END_TOKEN: return;
      case YAML_FLOW_SEQUENCE_START_TOKEN:
      case YAML_FLOW_MAPPING_START_TOKEN: ++depth; break;
      case YAML_FLOW_SEQUENCE_END_TOKEN:
      case YAML_FLOW_MAPPING_END_TOKEN: depth -= depth > 0; break;
      default: break;
    }
    if (!visit(token)) return;
  }
}

}  // namespace rjl::yaml
