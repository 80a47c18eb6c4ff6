#include "core/pipeline/line_cutter.h"

#include "core/base/position.h"
#include "core/base/text.h"

namespace rjl::pipeline {

std::optional<LineCutter::Batch> LineCutter::next_batch(Team::Member& member, std::string& buffer) {
  Batch batch(*this, buffer);
  if (has_ended_) return std::nullopt;
  member.claim_next();
  batch.first_line_ = line_;
  batch.fill();
  return batch;
}

void LineCutter::Batch::fill() {
  std::string_view& rest = cutter_.rest_;
  buffer_.clear();
  while (buffer_.size() <= 2 * cutter_.batch_size_) {
    try {
      if (rest.empty()) rest = cutter_.source_.next();
    } catch (const Error&) {
      failure_ = std::current_exception();
    }
    cutter_.has_ended_ = rest.empty();
    const size_t cut =
        rest.find('\n', cutter_.batch_size_ - std::min<uint64_t>(size_, cutter_.batch_size_));
    const bool is_cut = cut != std::string_view::npos;
    const std::string_view taken = take_front(rest, is_cut ? cut + 1 : rest.size());
    buffer_ += taken;
    size_ += taken.size();
    cutter_.line_ += count_line_feeds(taken);
    if (is_cut || cutter_.has_ended_) return lock_.unlock();
  }
}

void LineCutter::Batch::read_to(const ByteSink& sink) {
  for (sink(buffer_); lock_.owns_lock(); sink(buffer_)) fill();
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace rjl::pipeline
