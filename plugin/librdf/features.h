#pragma once

#include <map>
#include <optional>

#include "plugin/librdf/functions.h"
#include "plugin/raptor_options.h"

namespace rjl::librdf {

/// What set_feature gives for a feature that does not exist.
inline constexpr int kNoSuchFeature = -1;

/// The name in the URI of an option: "jsonldCatalog", or "noNet". Empty for any other URI.
std::string_view option_name_in(raptor_uri* feature);
/// True also for a name that starts as ours do, but is misspelled.
bool is_our_option(std::string_view name);

/// The text of a literal or a URI. Throws for a blank node.
std::string value_in(const raptor_term& value);
raptor_term* feature_value(raptor_world* world, std::string_view text);

/// Our options on one parser or serializer.
class Features {
 public:
  explicit Features(plugin::Use use);

  /// Gives the word for it. Throws if the option does not apply, or the value does not suit it.
  std::string set(std::string_view name, const std::string& value);
  /// The value in force. An option without a fixed default has none until it is set here.
  std::optional<std::string> get(std::string_view name) const;

  /// RAPTOR_JSONLD_OPTIONS, then the earlier words, then what was set here.
  Options options(std::string_view earlier_words = {}) const;

 private:
  plugin::Use use_;
  std::string environment_words_;
  std::map<const Option*, std::string> values_;
};

}  // namespace rjl::librdf
