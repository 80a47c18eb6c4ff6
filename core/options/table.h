#pragma once

#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/options/options.h"

namespace rjl {

/// Where an option is offered besides `raptor-jsonld` and the C++ API.
enum class OptionScope {
  reading,
  writing,
  both,
  /// Nowhere else: Raptor either has its own way to do this, or cannot do it.
  processor,
  /// It is one of Raptor's own options, and keeps Raptor's name.
  raptor,
};

struct Option {
  using Field = std::variant<bool Options::*, std::optional<bool> Options::*, size_t Options::*,
                             std::string Options::*, std::optional<std::string> Options::*,
                             ProcessingMode Options::*, RdfDirection Options::*, Embed Options::*,
                             ArefDialect Options::*, HashAlgorithm Options::*>;

  /// The name in the style of the W3C API, such as "useNativeTypes".
  std::string_view name;
  OptionScope scope;
  Stages stages;
  Field field;
  /// The placeholder for the value in help, such as "FILE". Empty for a switch.
  std::string_view argument;
  std::string_view help;

  bool is_switch() const { return argument.empty(); }
  bool is_offered_to_raptor() const { return scope < OptionScope::processor; }
  /// The name as `rapper -f` takes it.
  std::string raptor_name() const;
  /// The help, with the default where there is a fixed one.
  std::string description() const;
  /// Throws if the value does not suit the option. A prefix is added to the earlier ones.
  void set(Options& options, std::string_view value) const;
  /// As set(), for an option that one command line has already given. A context is then added to
  /// the earlier ones.
  void repeat(Options& options, std::string_view value) const;
};

std::span<const Option> option_table();

/// Takes the name in any of its forms: useNativeTypes, jsonldUseNativeTypes or --use-native-types.
/// Throws if there is no such option.
const Option& option_named(std::string_view name);

}  // namespace rjl
