#include "core/load/look_up.h"

#include <netdb.h>

#include <future>
#include <thread>

#include "core/base/signals_blocked.h"
#include "core/load/address.h"

namespace rjl::load {

Zone look_up_in_system(const std::string& host) {
  Zone zone = Zone::public_web;
  addrinfo* found = nullptr;
  if (getaddrinfo(host.c_str(), nullptr, nullptr, &found) != 0) return zone;
  const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> owned(found, freeaddrinfo);
  for (; found; found = found->ai_next) zone = std::max(zone, zone_of_address(*found->ai_addr));
  return zone;
}

std::optional<Zone> look_up_within(std::chrono::milliseconds patience, const LookUp& look_up,
                                   const std::string& host) {
  std::packaged_task<Zone()> task([look_up, host] { return look_up(host); });
  std::future<Zone> answer = task.get_future();
  {
    const SignalsBlocked blocked;
    std::thread(std::move(task)).detach();
  }
  if (answer.wait_for(patience) != std::future_status::ready) return std::nullopt;
  return answer.get();
}

}  // namespace rjl::load
