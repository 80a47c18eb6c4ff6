#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/base/reporter.h"
#include "core/load/loader.h"

namespace rjl::html {

/// The JSON-LD scripts of an HTML page.
class Page {
 public:
  struct Choice {
    /// Its fragment, if it has one, names the script.
    std::string_view url;
    std::string_view profile;
    bool wants_all;
  };

  /// `charset` is what the transport said, if anything.
  Page(std::string bytes, std::string_view charset, size_t max_depth);

  /// The result lies in `arena` alone.
  json::Value read_scripts(const Choice& choice, Reporter& reporter, Arena& arena) const;

  /// Applies the page's <base>. It does not change what the page may load.
  void rebase(load::Origin& origin) const;

 private:
  struct Script {
    std::string id;
    std::string profile;
    std::string text;
    Position position;
  };

  void scan(std::string_view text);
  const Script& choose_script(const Choice& choice) const;
  json::Value read_script(const Script& script, Reporter& reporter, Arena& arena) const;

  size_t max_depth_;
  std::vector<Script> scripts_;
  std::optional<std::string> base_;
  std::string declared_charset_;
};

}  // namespace rjl::html
