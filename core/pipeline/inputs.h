#pragma once

#include <deque>
#include <set>
#include <variant>

#include "core/io/destination.h"
#include "core/pipeline/input.h"
#include "core/pipeline/loaders.h"

namespace rjl::pipeline {

enum class Severity { error, warning, hint };

/// Is told how the work goes. Only count_read() may be called from several threads at once.
class Monitor {
 public:
  using RunInOrder = std::function<void(std::function<void()>)>;

  virtual ~Monitor() = default;

  /// Messages are about this input from now on.
  virtual void begin_input(const std::string& /*name*/, bool /*is_one_of_several*/) {}
  /// Messages without a position are no longer about any one input.
  virtual void end_inputs() {}
  virtual void report(Severity /*severity*/, const Diagnostic& /*diagnostic*/) {}
  virtual void count_read(size_t /*bytes*/) {}

  /// A reporter whose messages come here, through `in_order` if that is given. See
  /// Reporter::set_error_handler() for `takes_errors`.
  Reporter make_reporter(const Options& options, bool takes_errors = false,
                         const RunInOrder& in_order = {});
};

/// What is to be read.
struct InputRequest {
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
  /// The syntax that the user has named, if any.
  const formats::Syntax* named_syntax = nullptr;
  /// Patterns for what to leave out of folders and archives. See is_excluded().
  std::vector<std::string> exclusions = {};
};

/// One document among the inputs.
struct Entry {
  /// For messages. A member of an archive is ARCHIVE/MEMBER.
  std::string name;
  /// Counts from 1 if there may be several, and is otherwise 0.
  size_t number = 0;
  /// Whether it is the first that is read from an archive, which may hold a file open.
  bool begins_archive = false;
  /// Whether the output replaces the file that this is, or is in.
  bool is_replaced = false;
  std::shared_ptr<load::Loader> loader = {};
  /// Null if it could not be opened. `failure` then says why.
  std::unique_ptr<Input> input = {};
  std::optional<Error> failure = {};
};

/// Goes through the documents that some names stand for. A folder or an archive stands for those in
/// it, in the order of their paths.
class Inputs {
 public:
  /// Throws if the destination is written straight into a file that is named.
  Inputs(const InputRequest& request, Monitor& monitor);

  /// Absent at the end.
  std::optional<Entry> next();

  /// The file or URL that holds the latest entry.
  std::string outermost_name(const Entry& latest) const;

  /// The session from which those of the inputs are derived. It reports nothing, and threads can
  /// share its loader.
  Session& session() { return session_; }
  /// Tells of the files in folders and archives that were no documents, if there were any.
  std::optional<Diagnostic> ignored_files() const;

  /// Runs `read`, and lets InputRequest::advise explain a failure to parse the entry.
  void with_advice(const Entry& entry, FunctionRef<void()> read) const;

 private:
  struct OpenFolder {
    std::string path;
    /// The names that are still to be read. Those of folders end with a slash.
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
  bool excludes(const std::string& path) const;
  std::nullopt_t ignore(const std::string& name);

  const InputRequest& request_;
  Monitor& monitor_;
  Caches caches_;
  Session session_;
  Loading loading_;
  std::shared_ptr<SharedLoader> loader_ = std::make_shared<SharedLoader>(loading_);
  size_t next_name_ = 0;
  std::deque<std::variant<OpenFolder, OpenArchive>> open_;
  /// The folders that the current name has led to.
  std::set<FileIdentity> visited_folders_;
  bool has_opened_archive_ = false;
  size_t count_ = 0;
  size_t count_before_name_ = 0;
  size_t ignored_count_ = 0;
  std::string first_ignored_;
};

}  // namespace rjl::pipeline
