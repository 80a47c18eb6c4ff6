#include "plugin/librdf/features.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/options/words.h"
#include "plugin/raptor/world.h"

namespace rjl::librdf {
namespace {

using OptionText = std::optional<std::string>;

OptionText as_text(bool value) { return value ? "1" : "0"; }
OptionText as_text(size_t value) { return std::to_string(value); }
OptionText as_text(const std::string& value) { return value; }

template <class Choice>
requires std::is_enum_v<Choice> OptionText as_text(Choice /*value*/) { return std::nullopt; }

template <class T>
OptionText as_text(const std::optional<T>& value) {
  return value ? as_text(*value) : std::nullopt;
}

}  // namespace

std::string_view option_name_in(raptor_uri* feature) {
  const std::string_view uri = text_of(feature);
  return uri.starts_with(plugin::kOptionUriStart) ? uri.substr(plugin::kOptionUriStart.size()) : "";
}

bool is_our_option(std::string_view name) {
  return name.starts_with("jsonld") || name.starts_with("aref");
}

std::string value_in(const raptor_term& value) {
  if (value.type == RAPTOR_TERM_TYPE_URI) return std::string(text_of(value.value.uri));
  if (value.type == RAPTOR_TERM_TYPE_LITERAL)
    return std::string(text_of(value.value.literal.string));
  throw Error(ErrorCode::invalid_option, "the value of a feature must be a literal or a URI");
}

raptor_term* feature_value(raptor_world* world, FunctionRef<OptionText()> find) {
  raptor_term* value = nullptr;
  plugin::guarded(world, nullptr, [&] {
    if (const OptionText text = find())
      value = raptor_new_term_from_counted_literal(world, bytes_of(*text), text->size(), nullptr,
                                                   nullptr, 0);
  });
  return value;
}

Features::Features(plugin::Role role) : role_(role), environment_words_(words_in_environment()) {}

std::string Features::set(std::string_view name, const std::string& value) {
  std::string word = plugin::checked_word(name, value.c_str(), role_);
  values_[&option_named(name)] = value;
  return word;
}

bool Features::has(std::string_view name) const {
  const auto given = values_.find(&option_named(name));
  return given != values_.end() && !given->second.empty();
}

std::optional<std::string> Features::get(std::string_view name) const {
  for (const Option& option : option_table()) {
    if (option.raptor_name() != name || !plugin::applies_to(option, role_)) continue;
    const Options in_force = options();
    if (auto text = std::visit([&](auto field) { return as_text(in_force.*field); }, option.field))
      return text;
    if (const auto given = values_.find(&option); given != values_.end()) return given->second;
  }
  return std::nullopt;
}

Options Features::options() const {
  std::string words;
  for (const auto& [option, value] : values_) words += option_word(option->name, value);
  return plugin::options_from(environment_words_, words);
}

}  // namespace rjl::librdf
