#include "core/parallel/job_count.h"

#include <sched.h>
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <thread>

#include "core/base/text.h"
#include "core/parallel/thread_pool.h"

namespace rjl::parallel {
namespace {

/// The start of a small file, or nothing if it cannot be read.
std::string start_of_file(const std::string& path) {
  std::FILE* const file = std::fopen(path.c_str(), "re");
  if (!file) return {};
  std::array<char, 4096> bytes{};
  const size_t size = std::fread(bytes.data(), 1, bytes.size(), file);
  std::fclose(file);
  return {bytes.data(), size};
}

/// Version 2 of cgroups has the quota and its period in one file, and version 1 in two.
std::optional<size_t> cores_allowed_in(const std::string& folder, bool is_version_2) {
  const std::string text = is_version_2 ? start_of_file(folder + "/cpu.max")
                                        : concat(start_of_file(folder + "/cpu.cfs_quota_us"), " ",
                                                 start_of_file(folder + "/cpu.cfs_period_us"));
  const auto quota = parse_unsigned(trim(before(text, ' ')));
  const auto period = parse_unsigned(trim(after(text, ' ')));
  if (!quota || !period || *period == 0) return std::nullopt;
  return std::max<uint64_t>((*quota + *period - 1) / *period, 1);
}

uint64_t soft_limit(decltype(RLIMIT_AS) resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY ? limit.rlim_cur
                                                                             : UINT64_MAX;
}

}  // namespace

std::optional<size_t> cgroup_core_count(const std::string& memberships, const std::string& mount) {
  std::optional<size_t> fewest;
  for (const std::string_view line : split(memberships, '\n')) {
    const std::string_view controllers = before(after(line, ':'), ':');
    const bool is_version_2 = line.starts_with("0::");
    if (!is_version_2 && !contains(concat(",", controllers, ","), ",cpu,")) continue;
    // The quota of any ancestor applies too. In a container, only the top folder may exist.
    for (std::string_view path = after(after(line, ':'), ':');;
         path = path.substr(0, path.rfind('/'))) {
      const auto cores = cores_allowed_in(concat(mount, "/", controllers, path), is_version_2);
      if (cores) fewest = std::min(*cores, fewest.value_or(SIZE_MAX));
      if (!contains(path, '/')) break;
    }
  }
  return fewest;
}

size_t default_job_count() {
  cpu_set_t allowed;
  const size_t cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                           ? CPU_COUNT(&allowed)
                           : std::max(std::thread::hardware_concurrency(), 1U);
  if (cores == 1) return 1;
  return std::min(
      cores,
      cgroup_core_count(start_of_file("/proc/self/cgroup"), "/sys/fs/cgroup").value_or(cores));
}

size_t affordable_job_count(size_t wanted) {
  // Beyond this, workers would only be blocked by the one that writes.
  constexpr uint64_t kMostJobs = 32;
  // A worker may have archives, temporary files and a context open.
  constexpr uint64_t kFilesForOneJob = 24;
  constexpr uint64_t kFilesForFurtherJob = 8;
  // A job may have one thread that reads and one that compresses. malloc reserves an arena for
  // each.
  constexpr uint64_t kMallocArenaSize = uint64_t{64} << 20;
  const uint64_t space_for_further_job = 2 * (thread_stack_size() + kMallocArenaSize);
  // The data needs as much room as with one job, so the further jobs get only this part of it.
  constexpr uint64_t kPartOfAddressSpace = 8;
  const uint64_t space = std::min(soft_limit(RLIMIT_AS), soft_limit(RLIMIT_DATA));
  const uint64_t files = std::max(soft_limit(RLIMIT_NOFILE), kFilesForOneJob);
  return std::min({uint64_t{wanted}, kMostJobs, 1 + (files - kFilesForOneJob) / kFilesForFurtherJob,
                   1 + space / kPartOfAddressSpace / space_for_further_job});
}

}  // namespace rjl::parallel
