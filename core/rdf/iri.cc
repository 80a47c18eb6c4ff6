// https://www.rfc-editor.org/rfc/rfc3986#section-5.2
#include "core/rdf/iri.h"

#include "core/base/byte_block.h"

namespace rjl::rdf {
namespace {

constexpr size_t kNowhere = std::string_view::npos;

OptionalText cut_from(std::string_view& text, char mark) {
  const size_t at = text.find(mark);
  if (at == kNowhere) return {};
  return std::exchange(text, text.substr(0, at)).substr(at + 1);
}

std::string_view folder_of(std::string_view path) { return path.substr(0, path.rfind('/') + 1); }

/// Removes the last segment, and its slash, from the path that starts at `path_at`.
void drop_last_segment(std::string& text, size_t path_at) {
  const size_t slash = std::string_view(text).substr(path_at).rfind('/');
  text.resize(path_at + (slash == kNowhere ? 0 : slash));
}

// Section 5.2.4. The output buffer is the part of `kept` from `path_at` on.
void append_without_dot_segments(std::string& kept, size_t path_at, std::string_view path) {
  while (!path.empty()) {
    const std::string_view segment = path.substr(0, path.find('/', 1));
    path.remove_prefix(segment.size());
    if (segment == "." || segment == "..") {
      path.remove_prefix(!path.empty());
    } else if (segment == "/." || segment == "/..") {
      if (segment == "/..") drop_last_segment(kept, path_at);
      if (path.empty()) kept += '/';
    } else {
      kept += segment;
    }
  }
}

std::string without_dot_segments(std::string_view path) {
  std::string kept;
  append_without_dot_segments(kept, 0, path);
  return kept;
}

// Section 5.3
std::string compose(const IriParts& parts) {
  std::string iri;
  if (parts.scheme) iri.append(*parts.scheme) += ':';
  if (parts.authority) iri.append("//") += *parts.authority;
  iri += parts.path;
  if (parts.query) iri.append("?") += *parts.query;
  if (parts.fragment) iri.append("#") += *parts.fragment;
  return iri;
}

// Section 5.2.2
std::string resolve_against(const IriParts& from, std::string_view reference) {
  IriParts target = split_iri(reference);
  const bool has_own_authority = target.scheme || target.authority;
  std::string path;
  if (has_own_authority || target.path.starts_with('/')) {
    path = without_dot_segments(target.path);
  } else if (target.path.empty()) {
    path = from.path;
    if (!target.query) target.query = from.query;
  } else {
    const bool is_bare_host = from.authority && from.path.empty();
    path = without_dot_segments(concat(is_bare_host ? "/" : folder_of(from.path), target.path));
  }
  if (!has_own_authority) target.authority = from.authority;
  if (!target.scheme) target.scheme = from.scheme;
  target.path = path;
  return compose(target);
}

std::string relative_path(std::string_view path, std::string_view base_path) {
  std::string climb;
  std::string_view folder = folder_of(base_path);
  while (!path.starts_with(folder)) {
    folder = folder_of(folder.substr(0, folder.size() - 1));
    climb += "../";
  }
  path.remove_prefix(folder.size());
  const bool would_mislead = path.empty() || contains(before(path, '/'), ':');
  return concat(climb.empty() && would_mislead ? "./" : climb, path);
}

/// Matches the characters that no IRI may hold, and also `#`, which an IRI may hold only once.
constexpr auto kIsSuspect = [](auto c) {
  return ((c >= 0) & (c <= '#') & (c != '!')) | ((c | 2) == '>') | ((c | 2) == '^') | (c == '`') |
         ((c >= '{') & (c != '~'));
};

// Sections 6.2.2.1 and 6.2.2.2
std::string with_normal_escapes(std::string_view text) {
  std::string normal;
  while (!text.empty()) {
    const std::string decoded = percent_decode(text.substr(0, text[0] == '%' ? 3 : 1));
    const bool is_escape = text[0] == '%' && text.size() >= 3 && decoded.size() == 1;
    if (is_escape && !is_alphanumeric(decoded[0]) && !contains("-._~", decoded[0])) {
      append_percent_encoded(normal, decoded[0]);
    } else {
      normal += is_escape ? decoded[0] : text[0];
    }
    text.remove_prefix(is_escape ? 3 : 1);
  }
  return normal;
}

// Sections 6.2.2.1 and 6.2.3
std::string normal_authority(std::string_view authority, std::string_view scheme) {
  const size_t host_at = authority.rfind('@') + 1;
  std::string host = lower_case(authority.substr(host_at));
  if (host.ends_with(':') || (scheme == "http" && host.ends_with(":80")) ||
      (scheme == "https" && host.ends_with(":443")))
    host.resize(host.rfind(':'));
  return concat(authority.substr(0, host_at), host);
}

}  // namespace

bool is_well_formed_iri(std::string_view iri) {
  if (!is_absolute(iri)) return false;
  const char* const end = iri.data() + iri.size();
  const char* const first = find_byte(iri.data(), iri.data(), end, kIsSuspect);
  return first == end ||
         (*first == '#' && find_byte(iri.data(), first + 1, end, kIsSuspect) == end);
}

bool is_well_formed_language(std::string_view tag) {
  constexpr size_t kLongestSubtag = 8;
  constexpr size_t kLongestTag = 255;
  size_t length = 0;
  bool is_first_subtag = true;
  for (const char c : tag) {
    if (c == '-' && length > 0) {
      length = 0;
      is_first_subtag = false;
    } else if (!(is_first_subtag ? is_letter(c) : is_alphanumeric(c)) ||
               ++length > kLongestSubtag) {
      return false;
    }
  }
  return length > 0 && tag.size() <= kLongestTag;
}

IriParts split_iri(std::string_view iri) {
  IriParts parts;
  parts.fragment = cut_from(iri, '#');
  parts.query = cut_from(iri, '?');
  if (const std::string_view scheme = scheme_of(iri); !scheme.empty()) {
    parts.scheme = scheme;
    iri.remove_prefix(scheme.size() + 1);
  }
  if (iri.starts_with("//")) {
    parts.authority = before(iri.substr(2), '/');
    iri.remove_prefix(2 + parts.authority->size());
  }
  parts.path = iri;
  return parts;
}

std::string resolve_iri(std::string_view reference, std::string_view base) {
  return base.empty() ? std::string(reference) : resolve_against(split_iri(base), reference);
}

void BaseIri::find_parts() {
  const IriParts parts = split_iri(text_);
  authority_at_ = parts.scheme ? parts.scheme->size() + 1 : 0;
  path_at_ = authority_at_ + (parts.authority ? parts.authority->size() + 2 : 0);
  query_at_ = path_at_ + parts.path.size();
  fragment_at_ = query_at_ + (parts.query ? parts.query->size() + 1 : 0);
  may_have_dot_segments_ = true;
}

std::string BaseIri::resolve(std::string_view reference) const {
  if (text_.empty()) return std::string(reference);
  const std::string_view text = text_;
  IriParts parts;
  if (authority_at_ > 0) parts.scheme = text.substr(0, authority_at_ - 1);
  if (path_at_ > authority_at_)
    parts.authority = text.substr(0, path_at_).substr(authority_at_ + 2);
  parts.path = text.substr(0, query_at_).substr(path_at_);
  if (fragment_at_ > query_at_) parts.query = text.substr(0, fragment_at_).substr(query_at_ + 1);
  return resolve_against(parts, reference);
}

void BaseIri::move_to(std::string_view reference) {
  const IriParts target = split_iri(reference);
  if (text_.empty() || target.scheme || target.authority) {
    text_ = target.scheme ? std::string(reference) : resolve(reference);
    return find_parts();
  }
  if (!target.path.empty()) replace_path(target.path);
  text_.resize(target.query ? query_at_ : fragment_at_);
  if (target.query) text_.append("?") += *target.query;
  fragment_at_ = text_.size();
  if (target.fragment) text_.append("#") += *target.fragment;
}

// Sections 5.2.3 and 5.2.4, in place
void BaseIri::replace_path(std::string_view path) {
  text_.resize(path.starts_with('/') ? path_at_ : query_at_);
  const std::string_view old_path = std::string_view(text_).substr(path_at_);
  const bool has_authority = path_at_ > authority_at_;
  std::string rest(path);
  if (old_path.empty()) {
    if (has_authority && !path.starts_with('/')) rest.insert(0, "/");
  } else if (may_have_dot_segments_) {
    rest.insert(0, folder_of(old_path));
    text_.resize(path_at_);
  } else {
    if (contains(old_path, '/')) rest.insert(0, "/");
    drop_last_segment(text_, path_at_);
  }
  append_without_dot_segments(text_, path_at_, rest);
  may_have_dot_segments_ = false;
  query_at_ = fragment_at_ = text_.size();
  // The start of a new path can look like an authority or a scheme, and is then read as one.
  const std::string_view start = std::string_view(text_).substr(path_at_, rest.size());
  if (!has_authority && (start.starts_with("//") || (path_at_ == 0 && is_absolute(start))))
    find_parts();
}

std::string relative_iri(std::string_view iri, std::string_view base) {
  const IriParts target = split_iri(iri);
  const IriParts from = split_iri(base);
  if (!target.scheme || target.scheme != from.scheme || target.authority != from.authority) {
    return std::string(iri);
  }
  const bool same_path = target.path == from.path;
  const bool only_fragment = same_path && target.query == from.query && target.fragment;
  const std::string path =
      only_fragment || (same_path && target.query) ? "" : relative_path(target.path, from.path);
  std::string reference =
      compose({{}, {}, path, only_fragment ? OptionalText() : target.query, target.fragment});
  if (resolve_iri(reference, base) != iri) return std::string(iri);
  return reference;
}

// Section 6.2
std::string normalize_url(std::string_view url) {
  const IriParts parts = split_iri(url);
  if (!parts.scheme || parts.authority->empty()) return std::string(url);
  const std::string scheme = lower_case(*parts.scheme);
  const std::string authority = normal_authority(*parts.authority, scheme);
  const std::string path = parts.path.empty() ? "/" : without_dot_segments(parts.path);
  return with_normal_escapes(compose(
      {std::string_view(scheme), std::string_view(authority), path, parts.query, parts.fragment}));
}

void append_percent_encoded(std::string& text, char byte) {
  text += '%';
  for (const char digit : hexadecimal(static_cast<unsigned char>(byte), 2)) text += to_upper(digit);
}

std::string encode_illegal_iri_characters(std::string_view iri) {
  const size_t fragment_at = iri.find('#');
  std::string encoded;
  for (size_t at = 0; at < iri.size(); ++at) {
    if (at != fragment_at && kIsSuspect(static_cast<signed char>(iri[at]))) {
      append_percent_encoded(encoded, iri[at]);
    } else {
      encoded += iri[at];
    }
  }
  return encoded;
}

std::optional<std::string> repaired_iri(std::string_view iri) {
  std::string repaired = encode_illegal_iri_characters(trim(iri));
  return repaired == iri ? std::nullopt : std::optional(std::move(repaired));
}

std::string percent_decode(std::string_view text) {
  std::string decoded;
  while (!text.empty()) {
    const auto byte =
        text[0] == '%' && text.size() >= 3 ? parse_unsigned(text.substr(1, 2), 16) : std::nullopt;
    decoded += byte ? static_cast<char>(*byte) : text[0];
    text.remove_prefix(byte ? 3 : 1);
  }
  return decoded;
}

}  // namespace rjl::rdf
