#pragma once

#include "core/formats/table.h"
#include "core/io/source.h"
#include "core/load/fetcher.h"

namespace rjl::pipeline {

/// One file, download, member of an archive, standard input, or document from a host program, with
/// what is known about it. It can be read once.
class Input {
 public:
  /// Where an input comes from.
  struct Location {
    /// Reading an HTML page updates it with the page's <base>.
    load::Origin origin;
    /// The name whose ending is used to guess the syntax.
    std::string file_name = {};
    std::string media_type = {};
    std::string charset = {};
    bool is_download = false;
    /// Applies to a download, and to all that is within one.
    Source::Limit limit = {};
    /// Set for a member of an archive.
    std::optional<Source::ExpansionLimit> expansion_limit = {};
  };
  using Fetch = FunctionRef<load::Resource(const load::Request&)>;

  /// Reads the start of the bytes.
  Input(Location place, Source::Supply supply, std::shared_ptr<const File> file,
        const Options& options);
  /// For bytes that a host pushes to source().
  Input(const load::Origin& origin, const formats::Transport& transport, const Options& options)
      : location_{origin, std::string(before(before(origin.url, '#'), '?')), transport.media_type,
                  transport.charset},
        options_(options),
        source_(transport.file) {
    guard_source();
  }
  /// For a document that a program has parsed.
  Input(const load::Origin& origin, const json::Value& parsed, const Options& options)
      : location_{origin}, options_(options), parsed_(parsed) {}

  /// Opens what a user names: a file, a URL, or `-` for standard input. `accept` is the header for
  /// a server. `on_read`, if set, is given the size of each piece, before decompression.
  static std::unique_ptr<Input> open(const std::string& name, std::string_view accept,
                                     const Options& options, Fetch fetch,
                                     const std::function<void(size_t)>& on_read = {});

  const Location& place() const { return location_; }
  const load::Origin& origin() const { return location_.origin; }
  load::Origin& origin() { return location_.origin; }
  const std::optional<json::Value>& parsed() const { return parsed_; }
  Source& source() { return source_; }
  formats::Transport transport() const {
    return {location_.media_type, location_.charset, source_.plain_file(), is_replaced};
  }

  /// The decompressed start, which is all of a small input.
  std::string_view start() const { return start_; }
  /// Whether reading has failed already within the start.
  bool has_failed() const { return source_.has_failed(); }
  /// Whether the input is large enough for several threads.
  bool is_large() const { return start_.size() > large_size(); }
  /// How the input can be split among workers.
  formats::Splitting splitting() const;

  formats::Sample sample() const;
  /// Guesses, and takes JSON-LD where nothing fits. Throws for a download of an unrelated type.
  const formats::Syntax& syntax_for(formats::Use use) const;

  /// With several jobs, a large compressed input is decompressed on another thread.
  void read_to(const ByteSink& sink);

  /// Whoever opens the input sets this before it is read.
  const formats::Syntax* syntax = &formats::default_syntax();
  /// Counts from 1 if there may be several inputs, and is otherwise 0.
  size_t number = 0;
  /// Whether the output will take its place.
  bool is_replaced = false;

 private:
  void guard_source();
  size_t large_size() const { return 4 * options_.large_size; }

  Location location_;
  const Options& options_;
  Source source_;
  std::string_view start_;
  std::optional<json::Value> parsed_;
};

/// The origin of a document at `url`, with the base that the options ask for.
load::Origin origin_under(const Options& options, std::string_view url);

}  // namespace rjl::pipeline
