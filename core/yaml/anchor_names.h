#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace rjl::yaml {

/// In YAML 1.2, the name of an anchor runs up to a space, a comma or a bracket. libyaml ends it at
/// the first character that is not a letter, a digit, `-` or `_`, and may take the rest for the
/// value. This class gives it `_` for each such character, and keeps the true names.
class AnchorNames {
 public:
  AnchorNames(std::string_view text, size_t max_depth);

  /// What libyaml is to read. Every character keeps its line and column.
  std::string_view text() const { return names_.empty() ? original_ : plain_; }

  /// The true name of the next anchor or alias, which libyaml has read as `parsed`. Empty if that
  /// name has a quote or a backslash, or is an anchor's and ends with a colon: only a slip gives
  /// those.
  std::string_view next(std::string_view parsed) {
    return taken_ < names_.size() ? names_[taken_++] : parsed;
  }

 private:
  std::string_view original_;
  std::string plain_;
  std::vector<std::string_view> names_;
  size_t taken_ = 0;
};

}  // namespace rjl::yaml
