#include "cli/rdfxml/markup_watch.h"

#include "core/base/text.h"
#include "core/base/utf8.h"

namespace rjl::cli::rdfxml {

void MarkupWatch::feed(std::string_view bytes) {
  for (const char c : decoder_.decode(bytes, false)) {
    take(c);
    if (c == '\n') position_ = {position_.line + 1, 0};
    position_.column += !utf8::is_continuation(c);
  }
}

void MarkupWatch::take(char c) {
  latest_[0] = latest_[1];
  latest_[1] = latest_[2];
  latest_[2] = c;
  if (!closer_.empty()) {
    if (c != closer_.back() || !latest_.ends_with(closer_)) return;
    closer_ = {};
    if (!markup_.empty() && !markup_.starts_with("<!")) end_attribute();
  } else if (!markup_.empty()) {
    take_in_markup(c);
  } else if (c == '<') {
    markup_ = c;
    markup_position_ = position_;
  }
}

void MarkupWatch::take_in_markup(char c) {
  constexpr size_t kLongestKept = 256;
  constexpr std::pair<std::string_view, std::string_view> kSections[] = {
      {"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}};
  if (c == '"' || c == '\'') {
    closer_ = c == '"' ? "\"" : "'";
    return;
  }
  if (c == '>' || (c == '[' && markup_.starts_with("<!DOCTYPE"))) return end_markup();
  if (markup_.size() < kLongestKept) markup_ += is_space(c) ? ' ' : c;
  if (markup_[1] != '!' && markup_[1] != '?') return;
  for (const auto& [opener, closer] : kSections) {
    if (markup_ != opener) continue;
    closer_ = closer;
    markup_.clear();
  }
}

void MarkupWatch::end_attribute() {
  constexpr std::string_view kSyntaxNames[] = {"about",    "ID",        "nodeID", "resource",
                                               "datatype", "parseType", "bagID"};
  const std::string_view name = trim(before(after(markup_, ' '), '='));
  if (name == "xml:lang") {
    sets_language_ = latest_[1] != latest_[2];
  } else if (property_attribute_.empty() && contains(name, ':') && !name.starts_with("xml") &&
             name != "rdf:type" && !before(markup_, ' ').ends_with("RDF") &&
             std::ranges::find(kSyntaxNames, after(name, ':')) == std::end(kSyntaxNames)) {
    property_attribute_ = name;
  }
  markup_.resize(before(markup_, ' ').size());
}

void MarkupWatch::end_start_tag() {
  const bool has_language = std::exchange(sets_language_, {}).value_or(has_language_.back());
  if (has_language && !property_attribute_.empty())
    reporter_.warn(Loss::language_of_attribute, property_attribute_, markup_position_);
  property_attribute_.clear();
  if (latest_[1] == '/') return;
  if (has_language_.size() > max_depth_)
    throw limit_error("the nesting depth", max_depth_, "maxDepth", markup_position_);
  has_language_.push_back(has_language);
}

void MarkupWatch::end_markup() {
  if (markup_.starts_with("<!ENTITY")) {
    std::string_view name = trim(after(markup_, ' '));
    if (name.starts_with('%')) name = trim(name.substr(1));
    const std::string_view source = trim(after(name, ' '));
    if (source.starts_with("SYSTEM") || source.starts_with("PUBLIC"))
      reporter_.warn(Loss::external_entity, before(name, ' '), markup_position_);
  } else if (markup_.starts_with("</")) {
    if (has_language_.size() > 1) has_language_.pop_back();
  } else if (!markup_.starts_with("<!")) {
    end_start_tag();
  }
  markup_.clear();
}

}  // namespace rjl::cli::rdfxml
