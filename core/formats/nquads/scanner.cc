// https://www.w3.org/TR/turtle/#terminals
#include "core/formats/nquads/scanner.h"

#include "core/base/utf8.h"

namespace rjl::rdf {
namespace {

/// The character for two escapes of UTF-16 at the start of `text`, such as \uD83D\uDE00.
std::optional<char32_t> surrogate_pair_at(std::string_view text) {
  if (text.size() < 12 || !text.starts_with("\\u") || text.substr(6, 2) != "\\u") return {};
  const uint64_t high = parse_unsigned(text.substr(2, 4), 16).value_or(0);
  const uint64_t low = parse_unsigned(text.substr(8, 4), 16).value_or(0);
  if (high >> 10 != 0x36 || low >> 10 != 0x37) return {};
  return 0x10000 + ((high & 0x3ff) << 10 | (low & 0x3ff));
}

}  // namespace

std::string_view TermScanner::read_tag() {
  const char* const first = ++at_;
  while (is_alphanumeric(*at_) || *at_ == '-') ++at_;
  if (at_ == first) fail("a language tag");
  return {first, at_};
}

OptionalText TermScanner::read_unusual_iri(bool& is_invalid) {
  if (peek(1) == '<') fail("an IRI");
  const OptionalText iri = read_delimited(">", Delimited::iri);
  if (iri && !is_well_formed_iri(*iri)) is_invalid = true;
  return iri;
}

OptionalText TermScanner::read_delimited(std::string_view closer, Delimited kind) {
  const char* const opener = std::exchange(at_, at_ + closer.size());
  const signed char quote = closer[0];
  const auto is_special = [quote](auto c) {
    return (c == quote) | (c == '\\') | (c == '\n') | (c == '\r');
  };
  unescaped_.clear();
  for (const char* plain = at_; (at_ = find(at_, is_special)) != end_;) {
    const std::string_view text(plain, at_);
    if (*at_ == '\\') {
      check_encoding(text);
      unescaped_ += text;
      read_escape(kind);
      plain = at_;
    } else if (rest().starts_with(closer)) {
      check_encoding(text);
      at_ += closer.size();
      return unescaped_.empty() ? text : arena_.join(unescaped_, text);
    } else if (kind == Delimited::long_string) {
      ++at_;
    } else if (*at_ == '\r' && !is_strict_) {
      if (kind == Delimited::string && !rest().starts_with("\r\n"))
        tolerate(R"(a raw carriage return in a string; write \r)");
      ++at_;
    } else {
      fail(concat("'", closer, "'"));
    }
  }
  at_ = opener;
  return {};
}

void TermScanner::read_escape(Delimited kind) {
  constexpr std::string_view kLetters = "tbnrf\"'\\";
  constexpr std::string_view kMeanings = "\t\b\n\r\f\"'\\";
  const char letter = peek(1);
  if (contains(kLetters, letter) && !(kind == Delimited::iri && is_strict_)) {
    unescaped_ += kMeanings[kLetters.find(letter)];
    at_ += 2;
    return;
  }
  const size_t digits = letter == 'u' ? 4 : 8;
  const auto code = rest().size() > digits + 2 && to_lower(letter) == 'u'
                        ? parse_unsigned(rest().substr(2, digits), 16)
                        : std::nullopt;
  if (!code)
    fail(kind == Delimited::iri ? R"(an escape such as \u00E9)" : R"(an escape such as \\)");
  if (!utf8::is_scalar_value(*code)) {
    if (const auto paired = surrogate_pair_at(rest()); paired && !is_strict_) {
      tolerate(R"(a surrogate pair; write the character as \U and eight digits)");
      at_ += 12;
      return utf8::append(unescaped_, *paired);
    }
    refuse(concat(rest().substr(0, digits + 2),
                  R"( is no character; write one beyond U+FFFF as \U and eight digits)"));
  }
  utf8::append(unescaped_, *code);
  at_ += digits + 2;
}

void TermScanner::check_encoding(std::string_view text) {
  if (utf8::is_valid(text)) return;
  at_ = text.data();
  while (utf8::decode(rest()).length > 0) at_ += utf8::decode(rest()).length;
  fail("UTF-8");
}

void TermScanner::tolerate(std::string_view problem) {
  if (!checker_ || !checker_->would_hint(Hint::nonstandard_syntax, problem)) return;
  checker_->hint_once_for(problem, Hint::nonstandard_syntax,
                          concat("strict parsers of ", syntax_, " refuse ", problem),
                          current_position());
}

void TermScanner::refuse_rdf_1_2(std::string_view expected) {
  if (rest().starts_with("<<<<<<<")) refuse("this marks a merge conflict; resolve it");
  struct Feature {
    std::string_view start;
    std::string_view name;
    /// Whether a typo gives the same characters.
    bool may_be_stray = false;
  };
  constexpr Feature kFeatures[] = {
      {"<<(", "a triple term"},
      {"<<", "a reified triple or a triple term", true},
      {"{|", "an annotation"},
      {"~", "a reifier", true},
      {"VERSION", "a version directive"},
      {"@version", "a version directive"},
  };
  for (const Feature& feature : kFeatures) {
    if (!rest().starts_with(feature.start)) continue;
    if (feature.may_be_stray) {
      refuse(concat("expected ", expected, ", but found ", quote(feature.start),
                    "; correct it if it is a typo. As the start of ", feature.name,
                    " it is RDF 1.2, which is not supported"));
    }
    throw Error(ErrorCode::loading_document_failed,
                concat(feature.name, " is RDF 1.2, which is not supported; write it as RDF 1.1"),
                current_position());
  }
}

void TermScanner::fail(std::string_view expected) {
  if (is_at_end()) refuse(concat("the input is cut off where ", expected, " should follow"));
  refuse_rdf_1_2(expected);
  if (*at_ == '\n' || *at_ == '\r')
    refuse(concat("expected ", expected, ", but found the line cut off"));
  // The message stops where the text may have been cut, so that it is the same for any pieces.
  const char* const stop = std::find_if(at_, end_, [](char c) { return is_space(c) || c == '>'; });
  const std::string_view found(at_, stop == at_ || *stop == '>' ? stop + 1 : stop);
  if (!utf8::is_valid(found))
    refuse("these bytes are not UTF-8; convert a legacy code page with iconv");
  refuse(concat("expected ", expected, ", but found ", quote(found)));
}

void TermScanner::refuse(std::string_view problem, ErrorCode code) {
  throw Error(code, concat("invalid ", syntax_, ": ", problem), current_position());
}

}  // namespace rjl::rdf
