#pragma once

#include <array>
#include <optional>
#include <string>

namespace rjl::html {

enum class Dialect { html, xml };

/// The only attributes that are ever looked at.
enum class Attribute { type, id, href, charset, http_equiv, content, encoding, color, face, size };
inline constexpr std::array<std::string_view, 10> kAttributeNames = {
    "type", "id", "href", "charset", "http-equiv", "content", "encoding", "color", "face", "size"};

struct Tag {
  /// In HTML, in lower case. In XML, without its prefix.
  std::string name;
  bool is_end = false;
  bool is_self_closing = false;
  /// As they are written, with their character references.
  std::array<std::optional<std::string>, kAttributeNames.size()> attributes;

  const std::optional<std::string>& operator[](Attribute attribute) const {
    return attributes[static_cast<size_t>(attribute)];
  }
};

/// How the text after a start tag is read.
enum class Content { markup, raw_text, script, plain_text };

}  // namespace rjl::html
