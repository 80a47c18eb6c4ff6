#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace rjl::parallel {

/// One job for each core that the process may use, within the CPU quota of its cgroup.
size_t default_job_count();

/// As many of the wanted jobs as the limits on open files and on address space leave room for, and
/// at least one. So a run that fits with one job also fits with more.
size_t affordable_job_count(size_t wanted);

/// How many cores the tightest CPU quota amounts to, rounded up. `memberships` is the text of
/// /proc/self/cgroup, and `mount` is where the cgroups are mounted. Absent if there is no quota.
std::optional<size_t> cgroup_core_count(const std::string& memberships, const std::string& mount);

}  // namespace rjl::parallel
