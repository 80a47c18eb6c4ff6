#pragma once

#include <deque>
#include <variant>

#include "core/io/destination.h"
#include "core/pipeline/input.h"
#include "core/pipeline/loaders.h"
#include "core/pipeline/monitor.h"

namespace rjl::pipeline {

/// What is to be read.
struct Reading {
  const Options& options;
  /// Files, folders, URLs, or `-` for standard input.
  std::vector<std::string> names;
  formats::Use use = formats::Use::reading_statements;
  /// The syntax of an input, if it is not simply to be guessed.
  std::function<const formats::Syntax&(const Input&)> choose_syntax = {};
  /// Gives a better message for an input that could not be parsed, or else nothing.
  std::function<std::string(const Input&)> advise = {};
  /// Where the result goes, if that might be among the inputs.
  const Destination* destination = nullptr;
};

/// One document among the inputs.
struct Entry {
  /// For messages. A member of an archive is ARCHIVE/MEMBER.
  std::string name;
  /// Counts from 1 if there may be several, and is otherwise 0.
  size_t number = 0;
  /// Whether the output replaces the file that this is, or is in.
  bool is_replaced = false;
  std::shared_ptr<load::Loader> loader = {};
  /// Null if it could not be opened. `failure` then says why.
  std::unique_ptr<Input> input = {};
  const formats::Syntax* syntax = nullptr;
  std::optional<Error> failure = {};
};

/// Goes through the documents that some names stand for. A folder or an archive stands for those in
/// it, in the order of their paths.
class Inputs {
 public:
  /// Throws if the destination is written straight into a file that is named.
  Inputs(const Reading& reading, Monitor& monitor);

  /// Absent at the end.
  std::optional<Entry> next();

  /// For contexts that the options name.
  load::Loader& loader() { return *loader_; }
  /// Tells of the files in folders and archives that were no documents, if there were any.
  std::optional<Diagnostic> passed_over() const;

  /// Runs `read`, and lets Reading::advise explain a failure to parse the entry.
  void with_advice(const Entry& entry, FunctionRef<void()> read) const;

 private:
  struct OpenFolder {
    std::string path;
    /// Those of folders end with a slash.
    std::deque<std::string> names;
  };
  struct OpenArchive {
    Entry whole;
    std::shared_ptr<const Archive> archive;
    size_t next = 0;
  };

  std::optional<Entry> step();
  std::optional<Entry> step_in(OpenFolder& folder);
  std::optional<Entry> step_in(OpenArchive& open);
  std::optional<Entry> open_path(const std::string& name, bool is_named);
  void open_folder(const std::string& path);
  void open_archive(Entry whole);
  std::optional<Entry> examine(Entry entry, bool is_named, FunctionRef<void(Entry&)> open);
  std::nullopt_t pass_over(const std::string& name);

  const Reading& reading_;
  Monitor& monitor_;
  Loading loading_;
  std::shared_ptr<SharedLoader> loader_ = std::make_shared<SharedLoader>(loading_);
  size_t next_name_ = 0;
  std::deque<std::variant<OpenFolder, OpenArchive>> open_;
  size_t count_ = 0;
  size_t count_before_name_ = 0;
  size_t passed_over_ = 0;
  std::string first_passed_over_;
};

}  // namespace rjl::pipeline
