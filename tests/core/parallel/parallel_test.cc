// The ordered map, and the number of jobs.
#include <filesystem>

#include "core/parallel/job_count.h"
#include "core/parallel/ordered_map.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

namespace rjl::test {
namespace {

/// Each number writes itself, and every third also runs an action. The number 700 throws.
std::string transcript_of_range(size_t jobs, size_t count) {
  std::string text;
  parallel::OrderedMap map(jobs, [&](std::string_view bytes, bool) { text += bytes; });
  try {
    map.for_each_range(count, 1, [&](parallel::Worker& worker, parallel::Range range) {
      if (range.first % 3 == 0) worker.in_order([&] { text += '!'; });
      if (range.first >= 700) throw Error(ErrorCode::internal_error, std::to_string(range.first));
      worker.output().write(std::to_string(range.first), " ");
    });
  } catch (const Error& error) {
    text += error.diagnostic().detail;
  }
  return text;
}

TEST(jobs, an_ordered_map_commits_bytes_actions_and_the_first_error_in_order) {
  CHECK_EQUAL("!0 1 2 !3 ", transcript_of_range(1, 4));
  CHECK(transcript_of_range(1, 900).ends_with("!699 700"));
  for (const size_t count : {0, 4, 600, 900})
    CHECK_EQUAL(transcript_of_range(1, count), transcript_of_range(5, count));
}

TEST(jobs, submitted_tasks_are_committed_in_order) {
  std::vector<int> order;
  parallel::OrderedMap map(3);
  for (int i = 0; i < 500; ++i) {
    map.submit([&order, i](parallel::Worker& worker) {
      worker.in_order([&order, i] { order.push_back(i); });
    });
  }
  map.finish();
  CHECK_EQUAL(500, order.size());
  CHECK(std::ranges::is_sorted(order));
}

TEST(jobs, the_tightest_cgroup_quota_counts) {
  const Scratch scratch;
  for (const char* folder : {"a/b", "cpu,cpuacct"})
    std::filesystem::create_directories(scratch.path(folder));
  const auto cores = [&](const char* memberships) {
    return parallel::cgroup_core_count(memberships, scratch.path()).value_or(0);
  };
  scratch.write("a/b/cpu.max", "max 100000\n");
  CHECK_EQUAL(0, cores("0::/a/b\n"));
  scratch.write("a/cpu.max", "250000 100000\n");
  scratch.write("cpu.max", "800000 100000\n");
  CHECK_EQUAL(3, cores("0::/a/b\n"));
  CHECK_EQUAL(8, cores("0::/\n"));
  scratch.write("cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  scratch.write("cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  CHECK_EQUAL(0, cores("5:cpuset:/x\n4:cpu,cpuacct:/docker/1f\n"));
  scratch.write("cpu,cpuacct/cpu.cfs_quota_us", "50000\n");
  CHECK_EQUAL(1, cores("5:cpuset:/x\n4:cpu,cpuacct:/docker/1f\n"));
}

}  // namespace
}  // namespace rjl::test
