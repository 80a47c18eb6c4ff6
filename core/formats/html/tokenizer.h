#pragma once

#include "core/base/position.h"
#include "core/formats/html/tag.h"

namespace rjl::html {

/// Finds the tags in text that arrives in pieces, without keeping the text that it passes over. Any
/// encoding will do in which markup is ASCII.
class Tokenizer {
 public:
  enum class Token {
    /// The text so far is used up.
    none,
    tag,
    /// A run of text may come as several tokens.
    text,
    cdata,
    cdata_start,
  };

  explicit Tokenizer(Dialect dialect) : is_xml_(dialect == Dialect::xml), allows_cdata_(is_xml_) {}

  void append(std::string_view text, bool is_last);
  Token next();
  /// Removes what has not been read yet, so that it can be decoded in another way.
  std::string take_rest();

  const Tag& tag() const { return tag_; }
  std::string_view text() const { return text_; }
  /// The position just after the last token.
  Position position();

  // After a tag, the caller uses these to say how the text that follows is to be read.
  void expect(Content content);
  void set_allows_cdata(bool allows) { allows_cdata_ = allows; }
  void set_wants_text(bool wants) { wants_text_ = wants; }

 private:
  enum class State {
    data,
    raw_text,
    plain_text,
    script,
    escaped_script,
    double_escaped_script,
    cdata,
    comment,
    bogus_comment,
    xml_instruction,
    xml_declaration,
    xml_literal,
    tag_name,
    before_attribute,
    attribute_name,
    after_attribute_name,
    before_value,
    quoted_value,
    unquoted_value,
  };

  // Each of these reads a little, and gives Token::none unless that completes a token.
  Token step();
  Token read_data();
  Token read_declaration();
  Token read_raw_text();
  Token read_script();
  Token read_cdata();
  Token read_comment();
  Token read_xml_declaration();
  Token read_tag_name();
  Token read_before_attribute();
  Token read_attribute_name();
  Token read_after_attribute_name();
  Token read_before_value();
  Token read_value(size_t length, size_t closer_length);
  Token skip_past(std::string_view closer, State then);
  Token begin_tag(bool is_end);
  Token end_tag(size_t length);
  Token enter(State state, size_t skipped);
  Token pass(size_t length, Token kind = Token::text);

  std::string_view take(size_t length);
  char peek(size_t offset) const { return offset < rest_.size() ? rest_[offset] : '\0'; }
  bool is_name_start(char c) const;
  bool is_at_tag(std::string_view opener, std::string_view name) const;
  void append_to_name(std::string& name, std::string_view part) const;

  bool is_xml_;
  bool allows_cdata_;
  bool wants_text_ = false;
  bool is_last_ = false;
  State state_ = State::data;

  std::string buffer_;
  std::string_view rest_ = buffer_;
  /// The offset in the buffer up to which `position_` has been counted.
  size_t counted_ = 0;
  Position position_ = kStartOfText;

  Tag tag_;
  bool keeps_attributes_ = false;
  std::string attribute_name_;
  /// Null while a value is not wanted.
  std::string* value_ = nullptr;
  char quote_ = '"';
  std::string_view text_;
};

}  // namespace rjl::html
