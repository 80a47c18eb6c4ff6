#include "tests/hosts/bindings.h"

#include "tests/support/test.h"

namespace rjl::test {
namespace {

/// Without package lists apt knows only what is installed, which would prove nothing.
bool apt_offers(const std::string& package) {
  return run({"sh", "-c", R"(apt-cache madison "$0" | grep -q .)", package}).status == 0;
}

}  // namespace

void require_binding(const Words& probe, const std::string& package) {
  if (run(probe).status == 0) return;
  if (apt_offers("librdf0") && !apt_offers(package))
    skip(concat("this distribution has no package ", package));
  require(probe, package);
}

}  // namespace rjl::test
