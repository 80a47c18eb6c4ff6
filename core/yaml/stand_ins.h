#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace rjl::yaml {

/// libyaml follows YAML 1.1, and so misreads three things in YAML 1.2: U+0085, U+2028 and U+2029,
/// which it takes for line breaks; a `?` or `:` that starts a word, as in `[?x]`; and JSON's
/// escaped surrogate pairs. This class hides each such character behind a *stand-in*, a private-use
/// character, and restores it in the parsed scalars. The swap is one for one, so lines and columns
/// stay right.
class StandIns {
 public:
  explicit StandIns(std::string_view text);

  /// What libyaml is to read.
  std::string_view text() const { return swaps_.empty() ? original_ : swapped_; }

  /// A scalar's text as it was meant. Valid until the next call.
  std::string_view restore(std::string_view scalar, bool is_double_quoted);

 private:
  struct Swap {
    std::string_view original;
    std::string stand_in;
  };

  std::string_view original_;
  std::string swapped_;
  std::vector<Swap> swaps_;
  std::string restored_;
};

}  // namespace rjl::yaml
