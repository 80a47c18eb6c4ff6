#pragma once

#include "core/formats/table.h"
#include "core/io/source.h"
#include "core/load/fetcher.h"

namespace rjl::pipeline {

/// The bytes of one file, download, member of an archive or standard input, with what is known
/// about them. They can be read once.
class Input {
 public:
  /// Where an input comes from.
  struct Place {
    /// Reading an HTML page updates it with the page's <base>.
    load::Origin origin;
    /// What its ending is taken from.
    std::string file_name = {};
    std::string media_type = {};
    std::string charset = {};
    bool is_download = false;
    /// Applies to a download, and to all that is within one.
    Source::Limit limit = {};
  };
  using Fetch = FunctionRef<load::Resource(const load::Request&)>;

  /// Reads the start of the bytes.
  Input(Place place, Source::Supply supply, std::shared_ptr<const File> file,
        const Options& options);

  /// Opens what a user names: a file, a URL, or `-` for standard input. `on_read`, if set, is given
  /// the size of each piece, before unpacking.
  static std::unique_ptr<Input> open(const std::string& name, formats::Use use,
                                     const Options& options, Fetch fetch,
                                     const std::function<void(size_t)>& on_read = {});

  const Place& place() const { return place_; }
  const load::Origin& origin() const { return place_.origin; }
  Source& source() { return source_; }
  formats::Transport transport() const {
    return {place_.media_type, place_.charset, source_.plain_file()};
  }

  /// The unpacked start, which is all of a small input.
  std::string_view start() const { return start_; }
  /// Whether reading has failed already within the start.
  bool has_failed() const { return source_.has_failed(); }
  /// Whether it is worth several threads.
  bool is_large() const { return start_.size() > large_input_size(options_); }
  static size_t large_input_size(const Options& options) { return 4 * options.large_size; }

  formats::Sample sample() const;
  /// Guesses, and takes JSON-LD where nothing fits. Throws for a download of an unrelated type.
  const formats::Syntax& syntax_for(formats::Use use) const;

  /// With several jobs, a large packed input is unpacked on another thread.
  void read_to(const ByteSink& sink);
  /// Returns an array of the JSON-LD documents in the input.
  json::Value read_documents(const formats::Syntax& syntax, Reporter& reporter,
                             bool all_scripts_by_default, Arena& arena);

 private:
  Place place_;
  const Options& options_;
  Source source_;
  std::string_view start_;
};

/// The origin of a document at `url`, with the base that the options ask for.
load::Origin origin_under(const Options& options, std::string_view url);

}  // namespace rjl::pipeline
