#pragma once

#include <string>

#include "core/base/output.h"
#include "core/json/value.h"

namespace rjl::json {

enum class Layout {
  /// Indented, with short runs of scalars kept on one line.
  indented,
  /// With no spaces.
  one_line,
};

/// Writes JSON text in UTF-8: whole values, or an array or object piece by piece.
class Writer {
 public:
  explicit Writer(Output& output, Layout layout = Layout::indented)
      : output_(output), layout_(layout) {}
  /// An indent of 0 gives one line.
  Writer(Output& output, size_t indent)
      : output_(output), layout_(indent ? Layout::indented : Layout::one_line), indent_(indent) {}

  /// Leaves out the chunks of large arrays that other workers write. The texts of all chunks must
  /// then go through a ChunkJoiner.
  void share_arrays(parallel::ChunkAssigner& chunks);

  void write(const Value& value);
  void write_members(const Value& object);
  void write_key(std::string_view key);
  void open_object() { open('{'); }
  void close_object() { close('}'); }
  void open_array() { open('['); }
  void close_array() { close(']'); }

 private:
  void open(char bracket);
  void close(char bracket);
  void begin_entry();
  void break_line();
  bool fits_on_line(const Value& value) const;
  void write_on_line(const Value& value);

  Output& output_;
  Layout layout_;
  size_t indent_ = 2;
  parallel::ChunkAssigner* chunks_ = nullptr;
  size_t depth_ = 0;
  bool has_entries_ = false;
  bool follows_key_ = false;
  size_t key_width_ = 0;
};

/// A Writer that starts a chunk cannot know whether the open array has an item yet, and assumes so.
/// This takes back the comma or the line break where that was wrong.
class ChunkJoiner {
 public:
  std::string_view join(std::string_view text, bool starts_chunk);

 private:
  bool follows_bracket_ = false;
};

/// A string in double quotes, with the escapes that JSON and N-Quads share.
void write_quoted(Output& output, std::string_view text);

std::string to_text(const Value& value, Layout layout = Layout::one_line);

/// The start of a value's text. It is more than a message shows, but cheap even for a large value.
std::string start_of_text(const Value& value);

/// A value as a message shows it.
std::string describe(const Value& value);

/// The text of a value in the JSON Canonicalization Scheme.
std::string canonical_text(const Value& value);

}  // namespace rjl::json
