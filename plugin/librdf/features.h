#pragma once

#include <map>
#include <optional>

#include "core/base/function_ref.h"
#include "plugin/librdf/functions.h"
#include "plugin/raptor/raptor_options.h"

namespace rjl::librdf {

/// set_feature returns this for a feature that does not exist.
inline constexpr int kNoSuchFeature = -1;

/// The name in the URI of an option: "jsonldCatalog", or "noNet". Empty for any other URI.
std::string_view option_name_in(raptor_uri* feature);
/// This checks the start of the name alone, so that a mistyped option gets an error and is not just
/// ignored.
bool is_our_option(std::string_view name);

/// The text of a literal or a URI. Throws for a blank node.
std::string value_in(const raptor_term& value);
/// Makes the result of get_feature from the text that `find` gives. Returns null if there is none.
raptor_term* feature_value(raptor_world* world, FunctionRef<std::optional<std::string>()> find);

/// Our options on one parser or serializer. librdf calls options *features*, and names them by
/// URIs.
class Features {
 public:
  explicit Features(plugin::Role role);

  /// Sets an option, and returns its word (see core/options/words.h). Throws if the option does not
  /// apply, or the value does not suit it.
  std::string set(std::string_view name, const std::string& value);
  /// Whether set() has given the option a value that is not empty.
  bool has(std::string_view name) const;
  /// The value in force. An option without a fixed default has none until it is set here.
  std::optional<std::string> get(std::string_view name) const;

  /// The options from RAPTOR_JSONLD_OPTIONS, overridden by set().
  Options options() const;

 private:
  plugin::Role role_;
  std::string environment_words_;
  std::map<const Option*, std::string> values_;
};

}  // namespace rjl::librdf
