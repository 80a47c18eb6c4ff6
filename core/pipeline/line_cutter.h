#pragma once

#include "core/base/team.h"
#include "core/io/source.h"

namespace rjl::pipeline {

/// Deals out an input to the members of a team, in batches of whole lines. A batch ends with the
/// first line that brings it over `batch_size` bytes.
class LineCutter {
 public:
  class Batch {
   public:
    uint32_t first_line() const { return first_line_; }
    /// Throws if the source has failed within this batch, after the bytes before the failure.
    void read_to(const ByteSink& sink);

   private:
    friend class LineCutter;
    Batch(LineCutter& cutter, std::string& buffer)
        : cutter_(cutter), lock_(cutter.mutex_), buffer_(buffer) {}

    void fill();

    LineCutter& cutter_;
    /// Held until the end of the batch has been found. A long line is read piece by piece
    /// meanwhile.
    std::unique_lock<std::mutex> lock_;
    std::string& buffer_;
    uint32_t first_line_ = 0;
    uint64_t size_ = 0;
    std::exception_ptr failure_;
  };

  LineCutter(Source& source, size_t batch_size) : source_(source), batch_size_(batch_size) {}

  /// Claims a turn for the next batch, which uses `buffer`. Absent at the end.
  std::optional<Batch> next_batch(Team::Member& member, std::string& buffer);

 private:
  Source& source_;
  size_t batch_size_;
  std::mutex mutex_;
  std::string_view rest_;
  uint32_t line_ = 1;
  bool has_ended_ = false;
};

}  // namespace rjl::pipeline
